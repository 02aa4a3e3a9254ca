package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** Transposes in parallel: each slab of rows counts its blocks in every column, which tells it where to put them. */
final class Transpose {
    /** Each slab costs a counter for every column. The result does not depend on their number. */
    private static final int MAX_SLABS = 16;

    private Transpose() {}

    static BlockCsr of(BlockCsr m, Executor executor) {
        return transpose(m, false, executor);
    }

    /** Returns the matrix, symmetric to the last bit, whose upper triangle this is. Every diagonal block is stored. */
    static BlockCsr mirrored(BlockCsr upper, Executor executor) {
        return transpose(upper, true, executor);
    }

    private static BlockCsr transpose(BlockCsr m, boolean mirror, Executor executor) {
        int slab = Math.max(1, Executor.chunks(m.rows(), Math.min(MAX_SLABS, executor.workers())));
        int[][] next = new int[Executor.chunks(m.rows(), slab)][];
        executor.ranges(m.rows(), slab, (from, to, worker) -> {
            int[] count = new int[m.columns()];
            int[] column = m.column();
            for (int k = m.start()[from], end = m.start()[to]; k < end; k++) {
                count[column[k]]++;
            }
            next[from / slab] = count;
        });
        int[] start = new int[m.columns() + 1];
        long total = 0;
        for (int j = 0; j < m.columns(); j++) {
            for (int[] count : next) {
                int blocks = count[j];
                count[j] = (int) total;
                total += blocks;
            }
            total += mirror ? m.length(j) - 1 : 0;
            start[j + 1] = (int) total;
        }
        double[] value =
                new double[Csr.checkedSize(total * m.height() * m.width(), "the entries of a multigrid level")];
        BlockCsr t = new BlockCsr(m.columns(), m.rows(), m.width(), m.height(), start, new int[(int) total], value);
        executor.ranges(m.rows(), slab, (from, to, worker) -> {
            if (m.isScalar()) {
                placeScalars(m, t, from, to, next[from / slab]);
            } else {
                placeBlocks(m, t, from, to, next[from / slab]);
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

    private static void placeBlocks(BlockCsr m, BlockCsr t, int from, int to, int[] next) {
        double[] source = m.value();
        double[] target = t.value();
        for (int i = from; i < to; i++) {
            int sourceStride = m.stride(i);
            for (int k = m.start()[i]; k < m.start()[i + 1]; k++) {
                int j = m.column()[k];
                int slot = next[j]++;
                t.column()[slot] = i;
                int targetStride = t.stride(j);
                for (int r = 0, s = m.at(i, k), d = t.at(j, slot); r < m.height(); r++, s += sourceStride, d++) {
                    for (int c = 0; c < m.width(); c++) {
                        target[d + c * targetStride] = source[s + c];
                    }
                }
            }
        }
    }

    /** Each scalar row is copied from its diagonal entry on, over the transposed diagonal block. */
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
