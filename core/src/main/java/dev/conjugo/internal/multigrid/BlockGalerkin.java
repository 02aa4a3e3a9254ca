package dev.conjugo.internal.multigrid;

import java.util.Arrays;

/** The block rows of the upper triangle of R A P, as {@link ScalarGalerkin} makes the scalar ones. */
final class BlockGalerkin implements RowBuffer.Source {
    private final NodeMatrix r;
    private final NodeMatrix a;
    private final NodeMatrix p;
    private final int bandwidth;
    private final int[] lastColumn;
    private final int size;
    private final int modes;

    /** The blocks of one row of R A, and of R A P, each transposed. */
    private final BlockSums ra;

    private final BlockSums rap;
    private final double[] block;
    private int[] pairs = new int[0];

    /** {@code lastColumn} is that of each row of P, and tells which columns of R A cannot reach the upper triangle. */
    BlockGalerkin(NodeMatrix r, NodeMatrix a, NodeMatrix p, int bandwidth, int[] lastColumn) {
        this.r = r;
        this.a = a;
        this.p = p;
        this.bandwidth = bandwidth;
        this.lastColumn = lastColumn;
        this.size = p.height();
        this.modes = p.width();
        this.ra = new BlockSums(size * modes);
        this.rap = new BlockSums(modes * modes);
        this.block = new double[size * modes];
    }

    @Override
    public int write(int row, RowBuffer out) {
        rap.clear(p.columns());
        rap.at(row);
        if (r.length(row) > 0) {
            int base = Math.max(0, r.column()[r.start()[row]] - bandwidth);
            ra.clear((int) Math.min(a.rows(), r.column()[r.start()[row + 1] - 1] + 1L + bandwidth) - base);
            for (int k = r.start()[row]; k < r.start()[row + 1]; k++) {
                timesA(row, k, base);
            }
            for (int rank = 0; rank < ra.count; rank++) {
                timesP(row, rank, base);
            }
        }
        int length = rap.count;
        out.reserve(length);
        System.arraycopy(rap.key, 0, out.column, out.used, length);
        Arrays.sort(out.column, out.used, out.used + length);
        for (int k = 0; k < length; k++) {
            int at = rap.at(out.column[out.used + k]);
            for (int u = 0, to = modes * (modes * out.used + k); u < modes; u++, to += modes * length) {
                for (int v = 0; v < modes; v++) {
                    out.value[to + v] = rap.value[at + modes * v + u];
                }
            }
        }
        return length;
    }

    private void timesA(int row, int k, int base) {
        int stride = r.stride(row);
        for (int u = 0, at = r.at(row, k); u < modes; u++, at += stride) {
            for (int c = 0; c < size; c++) {
                block[modes * c + u] = r.value()[at + c];
            }
        }
        int i = r.column()[k];
        int count = 0;
        reservePairs(a.stride(i));
        for (int e = a.start()[i], end = a.start()[i + 1]; e < end; e++) {
            int j = a.column()[e];
            if (lastColumn[j] >= row) {
                count = pair(count, a.at(i, e), ra.at(j - base), size);
            }
        }
        BlockKernels.addTransposed(a, i, pairs, count, block, 0, modes, ra.value);
    }

    private void timesP(int row, int rank, int base) {
        int j = base + ra.key[rank];
        int count = 0;
        reservePairs(p.stride(j));
        for (int e = p.start()[j + 1] - 1; e >= p.start()[j] && p.column()[e] >= row; e--) {
            count = pair(count, p.at(j, e), rap.at(p.column()[e]), modes);
        }
        BlockKernels.addTransposed(p, j, pairs, count, ra.value, block.length * rank, modes, rap.value);
    }

    private void reservePairs(int columns) {
        if (pairs.length < 2 * columns) {
            pairs = new int[4 * columns];
        }
    }

    private int pair(int count, int from, int to, int columns) {
        for (int c = 0; c < columns; c++) {
            pairs[count + 2 * c] = from + c;
            pairs[count + 2 * c + 1] = to + modes * c;
        }
        return count + 2 * columns;
    }
}
