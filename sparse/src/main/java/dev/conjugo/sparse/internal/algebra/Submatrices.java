package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes matrices apart by lists of indices, and puts them together from blocks. */
public final class Submatrices {
    private static final int GRAIN = 2048;

    private Submatrices() {}

    /** Returns B with B(i, j) = A(rows[i], columns[j]). Indices may repeat, and come in any order. */
    public static Csr select(Csr a, int[] rows, int[] columns, Executor executor) {
        int[] place = new int[columns.length + 1];
        Arrays.setAll(place, j -> j);
        Csr copies = Transpose.of(
                new Csr(columns.length, a.columns(), place, columns, new double[columns.length]), executor);
        RowBuffer.RowWriter writer = (i, out) -> {
            int at = out.used;
            for (int k = a.start()[rows[i]]; k < a.start()[rows[i] + 1]; k++) {
                int j = a.column()[k];
                out.reserve(at - out.used + copies.length(j));
                for (int c = copies.start()[j]; c < copies.start()[j + 1]; c++, at++) {
                    out.column[at] = copies.column()[c];
                    out.value[at] = a.value()[k];
                }
            }
            Compression.sortRow(out.column, out.value, out.used, at);
            return at - out.used;
        };
        return RowBuffer.collect(rows.length, columns.length, 1, 1, GRAIN, executor, () -> writer)
                .toCsr(executor);
    }

    /**
     * Returns the matrix of these blocks, where null is a block of zeros.
     *
     * @throws IllegalArgumentException naming the block, if their sizes disagree or leave one open
     */
    public static Csr assemble(@Nullable Csr[][] blocks) {
        int[] top = offsets(blocks, true);
        int[] left = offsets(blocks, false);
        long entries = 0;
        for (@Nullable Csr[] row : blocks) {
            for (Csr block : row) {
                entries += block == null ? 0 : block.entries();
            }
        }
        int rows = top[blocks.length];
        Csr whole = Csr.allocate(
                rows, left[left.length - 1], new int[rows + 1], Csr.checkedSize(entries, "entries"), Executor.SERIAL);
        for (int r = 0, at = 0; r < blocks.length; r++) {
            for (int i = 0; i < top[r + 1] - top[r]; i++) {
                for (int c = 0; c < blocks[r].length; c++) {
                    Csr block = blocks[r][c];
                    if (block != null) {
                        for (int k = block.start()[i]; k < block.start()[i + 1]; k++, at++) {
                            whole.column()[at] = left[c] + block.column()[k];
                            whole.value()[at] = block.value()[k];
                        }
                    }
                }
                whole.start()[top[r] + i + 1] = at;
            }
        }
        return whole;
    }

    /** Returns where each block row, or block column, starts, and then where the last ends. */
    private static int[] offsets(@Nullable Csr[][] blocks, boolean ofRows) {
        int width = blocks.length == 0 ? 0 : blocks[0].length;
        String kind = ofRows ? "row" : "column";
        int[] sizes = new int[(ofRows ? blocks.length : width) + 1];
        Arrays.fill(sizes, 1, sizes.length, -1);
        for (int r = 0; r < blocks.length; r++) {
            if (blocks[r].length != width) {
                throw new IllegalArgumentException(
                        "blocks[" + r + "] has " + blocks[r].length + " blocks, but blocks[0] has " + width);
            }
            for (int c = 0; c < width; c++) {
                Csr block = blocks[r][c];
                int at = 1 + (ofRows ? r : c);
                int size = block == null ? sizes[at] : ofRows ? block.rows() : block.columns();
                if (sizes[at] >= 0 && size != sizes[at]) {
                    throw new IllegalArgumentException("blocks[" + r + "][" + c + "] has " + size + " " + kind
                            + "s, but an earlier block of its block " + kind + " has " + sizes[at]);
                }
                sizes[at] = size;
            }
        }
        for (int at = 1; at < sizes.length; at++) {
            if (sizes[at] < 0) {
                throw new IllegalArgumentException(
                        "blocks has only nulls in block " + kind + " " + (at - 1) + ", so its size is unknown");
            }
        }
        Csr.accumulate(sizes);
        return sizes;
    }
}
