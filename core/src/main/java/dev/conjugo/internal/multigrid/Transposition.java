package dev.conjugo.internal.multigrid;

import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;

/** Transposes in parallel: each slab of rows counts its blocks in every column, which tells it where to put them. */
final class Transposition {
    /** Each slab costs a counter for every column. The result does not depend on their number. */
    private static final int MAX_SLABS = 16;

    private Transposition() {}

    static NodeMatrix of(NodeMatrix m, Loop loop) {
        return transpose(m, false, loop);
    }

    /** Returns the matrix, symmetric to the last bit, whose upper triangle this is. Every diagonal block is stored. */
    static NodeMatrix mirrored(NodeMatrix upper, Loop loop) {
        return transpose(upper, true, loop);
    }

    private static NodeMatrix transpose(NodeMatrix m, boolean mirror, Loop loop) {
        int slab = Math.max(1, Loop.chunks(m.rows(), Math.min(MAX_SLABS, loop.workers())));
        int[][] next = new int[Loop.chunks(m.rows(), slab)][];
        loop.ranges(m.rows(), slab, (from, to, worker) -> {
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
        NodeMatrix t = new NodeMatrix(m.columns(), m.rows(), m.width(), m.height(), start, new int[(int) total], value);
        loop.ranges(m.rows(), slab, (from, to, worker) -> {
            if (m.isScalar()) {
                placeScalars(m, t, from, to, next[from / slab]);
            } else {
                placeBlocks(m, t, from, to, next[from / slab]);
            }
        });
        if (mirror) {
            loop.ranges(m.rows(), m.grain(), (from, to, worker) -> placeUpper(m, t, from, to));
        }
        return t;
    }

    private static void placeScalars(NodeMatrix m, NodeMatrix t, int from, int to, int[] next) {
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

    private static void placeBlocks(NodeMatrix m, NodeMatrix t, int from, int to, int[] next) {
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
    private static void placeUpper(NodeMatrix upper, NodeMatrix full, int from, int to) {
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
