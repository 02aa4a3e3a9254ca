package dev.conjugo.sparse.internal.format.numpy;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads what {@code scipy.sparse.save_npz} writes, or one dense array from {@code numpy.savez}. */
public final class NpzReader {
    private final Archive archive;
    private final boolean vector;
    private final int rows;
    private final int columns;
    private final double[] data;

    private NpzReader(Archive archive) throws Malformed {
        int[] shape = archive.indices("shape");
        if (shape.length != 1 && shape.length != 2) {
            throw new Malformed("expected a sparse array of 1 or 2 dimensions, but it has " + shape.length);
        }
        this.archive = archive;
        vector = shape.length == 1;
        rows = Limits.size(shape[0], "rows", 0);
        columns = vector ? 1 : Limits.size(shape[1], "columns", 0);
        data = archive.values("data");
    }

    /** Returns whether a zip archive's member is one that a spreadsheet's file has. */
    public static boolean isOfWorkbook(String member) {
        return member.matches("\\[Content_Types].xml|mimetype|(_rels|docProps|xl)/.*");
    }

    public static Contents read(InputStream in) throws IOException {
        Archive archive = new Archive(in);
        if (archive.format().isEmpty()) {
            List<String> names = List.copyOf(archive.names());
            if (names.size() != 1 || Archive.INDEX_NAMES.contains(names.get(0))) {
                throw Malformed.expected(
                        0, "the arrays of scipy.sparse.save_npz, or a single dense array", String.join(", ", names));
            }
            return Contents.of("NumPy .npz", Npy.dense(archive.header(names.get(0)), archive.values(names.get(0))));
        }
        List<String> warnings = new ArrayList<>();
        Csr matrix = new NpzReader(archive).entries().assemble(warnings);
        return new Contents("SciPy .npz", new Grid.Sparse(matrix), false, List.of(), List.of(), warnings);
    }

    private Entries entries() throws Malformed {
        Entries entries = switch (archive.format()) {
            case "csr" -> compressed(!vector);
            case "csc" -> compressed(false);
            case "coo" -> coordinates();
            case "bsr" -> blocks();
            case "dia" -> diagonals();
            default -> throw Malformed.expected(0, "the format csr, csc, coo, bsr or dia", archive.format());
        };
        for (int k = 0; k < entries.value().length; k++) {
            if (!Double.isFinite(entries.value()[k])) {
                throw Npy.notFinite(entries.row()[k] + ", " + entries.column()[k], entries.value()[k]);
            }
        }
        return entries;
    }

    private Entries compressed(boolean byRows) throws Malformed {
        int[] major =
                majorIndices(byRows ? rows : columns, archive.header("data", 1).count());
        int[] minor = inRange("indices", archive.indices("indices"), major.length, byRows ? columns : rows);
        double[] value = data.length == major.length ? data : Arrays.copyOf(data, major.length);
        return new Entries(rows, columns, byRows ? major : minor, byRows ? minor : major, value);
    }

    /** Checks {@code indptr} and returns the row, or column, of each entry. Stored entries past its end are unused. */
    private int[] majorIndices(int size, int stored) throws Malformed {
        int[] start = archive.indices("indptr");
        requireLength("indptr", start.length, size + 1L);
        requireLength("indices", archive.indices("indices").length, stored);
        for (int i = 0; i <= size; i++) {
            if (i == 0 ? start[0] != 0 : start[i] < start[i - 1] || start[i] > stored) {
                throw new Malformed("expected 'indptr' to rise from 0 to at most " + stored + ", but element [" + i
                        + "] is " + start[i]);
            }
        }
        return Compression.expand(start);
    }

    private Entries coordinates() throws Malformed {
        int count = archive.header("data", 1).count();
        int[] row;
        int[] column = new int[count];
        if (archive.names().contains("coords")) {
            NpyHeader header = archive.header("coords", 2);
            requireLength("coords", header.shape().get(0), vector ? 1 : 2);
            requireLength("coords", header.shape().get(1), count);
            int[] coords = archive.indices("coords");
            row = new int[count];
            for (int k = 0; k < count; k++) {
                row[k] = coords[header.offset(0, k)];
                column[k] = vector ? 0 : coords[header.offset(1, k)];
            }
        } else {
            // SciPy sees a vector as a row.
            row = archive.indices(vector ? "col" : "row");
            column = archive.indices(vector ? "row" : "col");
            requireLength("row", archive.indices("row").length, count);
            requireLength("col", archive.indices("col").length, count);
        }
        return new Entries(
                rows, columns, inRange("row", row, count, rows), inRange("col", column, count, columns), data);
    }

    private Entries blocks() throws Malformed {
        NpyHeader header = archive.header("data", 3);
        int height = header.shape().get(1);
        int width = header.shape().get(2);
        if (height == 0 || width == 0 || rows % height != 0 || columns % width != 0) {
            throw new Malformed(
                    "expected blocks that tile " + rows + " x " + columns + ", but they are " + height + " x " + width);
        }
        int[] blockRow = majorIndices(rows / height, header.shape().get(0));
        int[] blockColumn = inRange("indices", archive.indices("indices"), blockRow.length, columns / width);
        Entries entries = allocate(blockRow.length * height * width);
        int k = 0;
        for (int block = 0; block < blockRow.length; block++) {
            for (int i = 0; i < height; i++) {
                for (int j = 0; j < width; j++) {
                    entries.row()[k] = blockRow[block] * height + i;
                    entries.column()[k] = blockColumn[block] * width + j;
                    entries.value()[k++] = data[header.offset(block, i, j)];
                }
            }
        }
        return entries;
    }

    /** Element [d, j] is entry (j - offsets[d], j). Zeros are padding, as is whatever falls outside the matrix. */
    private Entries diagonals() throws Malformed {
        NpyHeader header = archive.header("data", 2);
        int[] offsets = archive.indices("offsets");
        requireLength("offsets", offsets.length, header.shape().get(0));
        Entries all = allocate(data.length);
        int k = 0;
        for (int d = 0; d < offsets.length; d++) {
            long end = Math.min(Math.min(columns, header.shape().get(1)), (long) rows + offsets[d]);
            for (int j = Math.max(offsets[d], 0); j < end; j++) {
                all.row()[k] = j - offsets[d];
                all.column()[k] = j;
                all.value()[k] = data[header.offset(d, j)];
                k += all.value()[k] == 0 ? 0 : 1;
            }
        }
        return new Entries(
                rows,
                columns,
                Arrays.copyOf(all.row(), k),
                Arrays.copyOf(all.column(), k),
                Arrays.copyOf(all.value(), k));
    }

    private Entries allocate(int count) {
        return new Entries(rows, columns, new int[count], new int[count], new double[count]);
    }

    /** Returns the first {@code count} indices, once checked. */
    private static int[] inRange(String name, int[] index, int count, int size) throws Malformed {
        for (int k = 0; k < count; k++) {
            if (index[k] < 0 || index[k] >= size) {
                throw new Malformed(
                        "expected '" + name + "' from 0 to " + (size - 1) + ", but element [" + k + "] is " + index[k]);
            }
        }
        return index.length == count ? index : Arrays.copyOf(index, count);
    }

    private static void requireLength(String name, int length, long wanted) throws Malformed {
        if (length != wanted) {
            throw new Malformed("expected '" + name + "' to have length " + wanted + ", but found " + length);
        }
    }
}
