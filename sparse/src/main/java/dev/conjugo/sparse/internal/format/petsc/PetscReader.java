package dev.conjugo.sparse.internal.format.petsc;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads what PETSc's binary viewer writes: objects one after another, each a class number and then big-endian numbers. The file does not say how wide its scalars are, so other ones than real doubles show only in where an object ends.
 */
public final class PetscReader {
    private static final int VECTOR = 1_211_214;
    private static final int MATRIX = 1_211_216;
    private static final int INDEX_SET = 1_211_218;

    /** What a matrix has for its number of entries if it is stored dense. */
    private static final int DENSE = -1;

    private static final int BATCH = 8192;
    private static final String OTHER_SCALARS =
            "; it may be damaged, or from a PETSc with complex, single or quadruple scalars, which are not supported";

    private final InputStream in;
    private final int indexBytes;
    private final ByteBuffer buffer = ByteBuffer.allocate(BATCH * Double.BYTES);
    private final List<double[]> vectors = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Grid matrix;

    private PetscReader(InputStream in, int indexBytes) {
        this.in = new BufferedInputStream(in);
        this.indexBytes = indexBytes;
    }

    /** Returns whether a file's first bytes, given as Latin-1, are a matrix's or a vector's class number in 32 or 64 bits. */
    public static boolean recognises(String signature) {
        int at = indexBytes(signature) - Integer.BYTES;
        return signature.startsWith("\0\022{P", at) || signature.startsWith("\0\022{N", at);
    }

    private static int indexBytes(String signature) {
        return signature.startsWith("\0\0\0\0") ? Long.BYTES : Integer.BYTES;
    }

    /** Reads the first matrix with the first vector as its right-hand side or, if there is no matrix, the vectors as columns. */
    public static Contents read(InputStream in, String signature) throws IOException {
        PetscReader reader = new PetscReader(in, indexBytes(signature));
        for (long objects = 0, numbers = 0; reader.hasMore(); objects++) {
            numbers += reader.readObject();
            Limits.requireSubstance(objects << 10, numbers, 0);
        }
        return reader.contents();
    }

    private boolean hasMore() throws IOException {
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    /** Returns how many numbers it held. */
    private int readObject() throws IOException {
        long kind = whole();
        if (kind == VECTOR) {
            vectors.add(values(Limits.size(whole(), "vector elements", 0)));
            return vectors.get(vectors.size() - 1).length;
        }
        if (kind == INDEX_SET) {
            return indices(Limits.size(whole(), "indices", 0), Csr.MAX_SIZE, "an index").length;
        }
        if (kind != MATRIX) {
            throw new Malformed("expected a PETSc matrix or vector, or the end of the file" + OTHER_SCALARS);
        }
        int rows = Limits.size(whole(), "rows", 0);
        int columns = Limits.size(whole(), "columns", 0);
        long entries = whole();
        int count = Limits.size(entries == DENSE ? (long) rows * columns : entries, "entries", 0);
        Grid grid =
                entries == DENSE ? new Grid.Dense(rows, columns, values(count), false) : sparse(rows, columns, count);
        if (matrix == null) {
            matrix = grid;
        } else if (warnings.isEmpty()) {
            warnings.add("the file holds several matrices, and only the first was read");
        }
        return count;
    }

    private Grid sparse(int rows, int columns, int entries) throws IOException {
        Limits.requireBacked(Math.max(rows, columns), "rows or columns", entries, 0);
        int[] lengths = indices(rows, columns, "a row's length");
        long sum = Arrays.stream(lengths).asLongStream().sum();
        if (sum != entries) {
            throw new Malformed("expected " + entries + " entries, as the header says, but the rows have " + sum);
        }
        int[] column = indices(entries, columns - 1, "a column index");
        double[] value = values(entries);
        int[] start = new int[rows + 1];
        System.arraycopy(lengths, 0, start, 1, rows);
        Csr.accumulate(start);
        return new Grid.Sparse(new Entries(rows, columns, Compression.expand(start), column, value).assemble(warnings));
    }

    private long whole() throws IOException {
        fill(1, indexBytes);
        return nextWhole();
    }

    private long nextWhole() {
        return indexBytes == Long.BYTES ? buffer.getLong() : buffer.getInt();
    }

    private int[] indices(int count, int most, String name) throws IOException {
        int[] index = {};
        for (int k = 0; k < count; k++) {
            if (k % BATCH == 0) {
                int end = k + fill(count - k, indexBytes);
                index = end <= index.length ? index : Arrays.copyOf(index, Limits.capacity(end, count, Integer.BYTES));
            }
            long found = nextWhole();
            if (found < 0 || found > most) {
                throw new Malformed("expected " + name + " from 0 to " + most + ", but found " + found);
            }
            index[k] = (int) found;
        }
        return index;
    }

    private double[] values(int count) throws IOException {
        double[] value = {};
        for (int k = 0; k < count; k++) {
            if (k % BATCH == 0) {
                int end = k + fill(count - k, Double.BYTES);
                value = end <= value.length ? value : Arrays.copyOf(value, Limits.capacity(end, count, Double.BYTES));
            }
            value[k] = buffer.getDouble();
            if (!Double.isFinite(value[k])) {
                throw new Malformed("expected finite values, but counting from 0, value " + k + " is " + value[k]);
            }
        }
        return value;
    }

    /** Buffers a batch of the numbers that are left, and returns its size. */
    private int fill(int left, int bytes) throws IOException {
        int batch = Math.min(BATCH, left);
        if (in.readNBytes(buffer.array(), 0, batch * bytes) < batch * bytes) {
            throw new Malformed("the file ends inside a PETSc object" + OTHER_SCALARS);
        }
        buffer.clear();
        return batch;
    }

    private Contents contents() throws Malformed {
        if (matrix == null) {
            return Contents.of("PETSc binary", columns());
        }
        int rows = matrix instanceof Grid.Dense dense
                ? dense.rows()
                : matrix.toCsr().rows();
        boolean fits = !vectors.isEmpty() && vectors.get(0).length == rows;
        if (vectors.size() > (fits ? 1 : 0)) {
            warnings.add(
                    fits
                            ? "the file holds " + vectors.size()
                                    + " vectors, and only the first was taken as a right-hand side"
                            : "the file's vector is ignored: its length is not the matrix's number of rows");
        }
        return new Contents(
                "PETSc binary", matrix, false, fits ? List.of(vectors.get(0)) : List.of(), List.of(), warnings);
    }

    private Grid columns() throws Malformed {
        int rows = vectors.get(0).length;
        double[] value = new double[Limits.size((long) rows * vectors.size(), "values", 0)];
        for (int j = 0; j < vectors.size(); j++) {
            if (vectors.get(j).length != rows) {
                throw new Malformed(
                        "expected vectors of one length, but found " + rows + " and " + vectors.get(j).length);
            }
            System.arraycopy(vectors.get(j), 0, value, j * rows, rows);
        }
        return new Grid.Dense(rows, vectors.size(), value, true);
    }
}
