package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsc;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Transposes by a counting sort. The rows are cut into one part for each worker, and each part counts its entries in every
 * column, which tells it where to put them.
 */
public final class Transpose {
    /** Each part costs a counter for every column. The result does not depend on their number. */
    private static final int MAX_PARTS = 16;

    private Transpose() {}

    public static Csr of(Csr a, Executor executor) {
        return byColumns(BlockCsr.of(a), executor).transpose().toCsr(executor);
    }

    /** Writes the values of {@code a} into a matrix that already has the pattern of its transpose. */
    public static void copyValues(Csr a, Csr transpose) {
        int[] next = transpose.start().clone();
        int[] column = a.column();
        double[] from = a.value();
        double[] to = transpose.value();
        for (int k = 0; k < column.length; k++) {
            to[next[column[k]]++] = from[k];
        }
    }

    /** Returns the symmetric matrix of which the square matrix {@code a} is either triangle. */
    public static Csr mirrorTriangle(Csr a) {
        int above = -1;
        int below = -1;
        for (int i = a.rows() - 1; i >= 0; i--) {
            if (a.start()[i] < a.start()[i + 1]) {
                above = a.column()[a.start()[i + 1] - 1] > i ? i : above;
                below = a.column()[a.start()[i]] < i ? i : below;
            }
        }
        if (above >= 0 && below >= 0) {
            throw new IllegalArgumentException("only one triangle can be mirrored, but row " + above
                    + " has an entry above the diagonal and row " + below + " has one below it");
        }
        Csr upper = below >= 0 ? of(a, Executor.SERIAL) : a;
        return mirrored(BlockCsr.of(upper), Executor.SERIAL).toCsr(Executor.SERIAL);
    }

    static BlockCsc byColumns(BlockCsr m, Executor executor) {
        return new BlockCsc(transpose(m, false, executor));
    }

    /**
     * Returns the matrix, symmetric to the last bit, whose upper triangle this is. Unless it is scalar, every diagonal
     * block must be stored.
     */
    static BlockCsr mirrored(BlockCsr upper, Executor executor) {
        return transpose(upper, true, executor);
    }

    private static BlockCsr transpose(BlockCsr m, boolean mirror, Executor executor) {
        int part = Math.max(1, Executor.chunks(m.rows(), Math.min(MAX_PARTS, executor.workers())));
        int[][] next = new int[Executor.chunks(m.rows(), part)][];
        executor.ranges(m.rows(), part, (from, to, worker) -> {
            int[] count = new int[m.columns()];
            int[] column = m.column();
            for (int k = m.start()[from], end = m.start()[to]; k < end; k++) {
                count[column[k]]++;
            }
            next[from / part] = count;
        });
        int[] start = new int[m.columns() + 1];
        long total = 0;
        for (int j = 0; j < m.columns(); j++) {
            for (int[] count : next) {
                int blocks = count[j];
                count[j] = (int) total;
                total += blocks;
            }
            if (mirror && m.length(j) > 0) {
                // The transpose has already counted the diagonal block, if there is one.
                total += m.length(j) - (m.column()[m.start()[j]] == j ? 1 : 0);
            }
            start[j + 1] = (int) total;
        }
        double[] value = new double[Csr.checkedSize(total * m.height() * m.width(), "entries")];
        BlockCsr t = new BlockCsr(m.columns(), m.rows(), m.width(), m.height(), start, new int[(int) total], value);
        executor.ranges(m.rows(), part, (from, to, worker) -> {
            if (m.isScalar()) {
                placeScalars(m, t, from, to, next[from / part]);
            } else {
                placeBlocks(m, t, from, to, next[from / part], !mirror);
            }
        });
        if (mirror) {
            executor.ranges(m.rows(), m.grain(), (from, to, worker) -> placeUpper(m, t, from, to));
        }
        return t;
    }

    private static void placeScalars(BlockCsr m, BlockCsr t, int from, int to, int[] next) {
        int[] start = m.start();
        int[] column = m.column();
        for (int i = from; i < to; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                int slot = next[column[k]]++;
                t.column()[slot] = i;
                t.value()[slot] = m.value()[k];
            }
        }
    }

    /** Places each block transposed, or else {@code whole} as in {@link BlockCsc}. */
    private static void placeBlocks(BlockCsr m, BlockCsr t, int from, int to, int[] next, boolean whole) {
        double[] source = m.value();
        double[] target = t.value();
        for (int i = from; i < to; i++) {
            int sourceStride = m.stride(i);
            for (int k = m.start()[i]; k < m.start()[i + 1]; k++) {
                int j = m.column()[k];
                int slot = next[j]++;
                t.column()[slot] = i;
                int targetStride = whole ? 1 : t.stride(j);
                int step = whole ? m.width() : 1;
                int d = whole ? m.height() * m.width() * slot : t.at(j, slot);
                for (int r = 0, s = m.at(i, k); r < m.height(); r++, s += sourceStride, d += step) {
                    for (int c = 0; c < m.width(); c++) {
                        target[d + c * targetStride] = source[s + c];
                    }
                }
            }
        }
    }

    /** Copies each scalar row from its diagonal entry on, which overwrites half of the transposed diagonal block. */
    private static void placeUpper(BlockCsr upper, BlockCsr full, int from, int to) {
        for (int i = from; i < to; i++) {
            int first = upper.start()[i];
            int diagonal = full.start()[i + 1] - upper.length(i);
            System.arraycopy(upper.column(), first, full.column(), diagonal, upper.length(i));
            for (int r = 0; r < upper.height(); r++) {
                System.arraycopy(
                        upper.value(),
                        upper.at(i, first) + r * upper.stride(i) + r,
                        full.value(),
                        full.at(i, diagonal) + r * full.stride(i) + r,
                        upper.stride(i) - r);
            }
        }
    }
}
