package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import java.util.Arrays;

/** The block rows of the upper triangle of R A P. Each is (R A) P, with one index lookup for a whole block. */
final class BlockGalerkin implements RowBuffer.RowWriter {
    private final Galerkin plan;
    private final BlockCsr r;
    private final BlockCsr a;
    private final BlockCsr p;
    private final int[] lastColumn;
    private final int size;
    private final int width;

    /** The blocks of one row of R A, and of R A P, each transposed. */
    private final BlockAccumulator ra;

    private final BlockAccumulator rap;
    private final double[] block;
    private int[] pairs = new int[0];

    BlockGalerkin(Galerkin plan, BlockCsr a) {
        this.plan = plan;
        this.r = plan.r;
        this.a = a;
        this.p = plan.p;
        this.lastColumn = plan.lastColumn;
        this.size = p.height();
        this.width = p.width();
        this.ra = new BlockAccumulator(size * width);
        this.rap = new BlockAccumulator(width * width);
        this.block = new double[size * width];
    }

    @Override
    public int write(int row, RowBuffer out) {
        rap.clear(p.columns());
        rap.at(row);
        int base = plan.windowStart(row);
        ra.clear(plan.windowEnd(row) - base);
        for (int k = r.start()[row]; k < r.start()[row + 1]; k++) {
            timesA(row, k, base);
        }
        for (int rank = 0; rank < ra.count; rank++) {
            timesP(row, rank, base);
        }
        int length = rap.count;
        out.reserve(length);
        System.arraycopy(rap.key, 0, out.column, out.used, length);
        Arrays.sort(out.column, out.used, out.used + length);
        for (int k = 0; k < length; k++) {
            int at = rap.at(out.column[out.used + k]);
            for (int u = 0, to = width * (width * out.used + k); u < width; u++, to += width * length) {
                for (int v = 0; v < width; v++) {
                    out.value[to + v] = rap.value[at + width * v + u];
                }
            }
        }
        return length;
    }

    private void timesA(int row, int k, int base) {
        int stride = r.stride(row);
        for (int u = 0, at = r.at(row, k); u < width; u++, at += stride) {
            for (int c = 0; c < size; c++) {
                block[width * c + u] = r.value()[at + c];
            }
        }
        int i = r.column()[k];
        int[] column = a.column();
        int[] list = pairsFor(a.length(i));
        int count = 0;
        for (int e = a.start()[i], end = a.start()[i + 1], at = a.at(i, e); e < end; e++, at += size) {
            if (lastColumn[column[e]] >= row) {
                list[count++] = at;
                list[count++] = ra.at(column[e] - base);
            }
        }
        BlockKernels.addTransposed(a, i, list, count, block, 0, width, ra.value);
    }

    private void timesP(int row, int rank, int base) {
        int j = base + ra.key[rank];
        int[] list = pairsFor(p.length(j));
        int count = 0;
        for (int e = p.start()[j + 1] - 1; e >= p.start()[j] && p.column()[e] >= row; e--) {
            list[count++] = p.at(j, e);
            list[count++] = rap.at(p.column()[e]);
        }
        BlockKernels.addTransposed(p, j, list, count, ra.value, block.length * rank, width, rap.value);
    }

    private int[] pairsFor(int blocks) {
        if (pairs.length < 2 * blocks) {
            pairs = new int[4 * blocks];
        }
        return pairs;
    }
}
