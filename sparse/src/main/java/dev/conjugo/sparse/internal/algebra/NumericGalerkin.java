package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;

/**
 * The numeric phase of {@link ScalarGalerkin} alone, for new values of A. With both patterns known there is nothing to
 * mark, list or sort. The terms are summed in the same order, so equal values give equal bits.
 */
final class NumericGalerkin implements RowBuffer.RowWriter {
    private final Galerkin plan;
    private final BlockCsr a;
    private final BlockCsr previous;
    private final double[] coarse;
    private double[] fine = new double[0];

    /** {@code previous} is the whole product for other values. */
    NumericGalerkin(Galerkin plan, BlockCsr a, BlockCsr previous) {
        this.plan = plan;
        this.a = a;
        this.previous = previous;
        this.coarse = new double[previous.columns()];
    }

    @Override
    public int write(int row, RowBuffer out) {
        int base = plan.windowStart(row);
        int span = plan.windowEnd(row) - base;
        if (span > fine.length) {
            fine = new double[span + span / 4];
        }
        timesA(row, base);
        timesP(row, base);
        int[] column = previous.column();
        int end = previous.start()[row + 1];
        int first = end - 1;
        while (column[first] > row) {
            first--;
        }
        out.reserve(end - first);
        for (int k = first, to = out.used; k < end; k++, to++) {
            out.column[to] = column[k];
            out.value[to] = coarse[column[k]];
            coarse[column[k]] = 0;
        }
        return end - first;
    }

    private void timesA(int row, int base) {
        BlockCsr r = plan.r;
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        double[] sum = fine;
        for (int k = r.start()[row], last = r.start()[row + 1]; k < last; k++) {
            int i = r.column()[k];
            double factor = r.value()[k];
            for (int e = start[i], end = start[i + 1]; e < end; e++) {
                sum[column[e] - base] += factor * value[e];
            }
        }
    }

    private void timesP(int row, int base) {
        int[] start = plan.p.start();
        int[] column = plan.p.column();
        double[] value = plan.p.value();
        double[] sum = coarse;
        int[] raPattern = plan.raPattern[row];
        for (int t = 0, useful = plan.useful[row]; t < useful; t++) {
            int j = raPattern[t];
            double factor = fine[j - base];
            int first = start[j];
            int e = start[j + 1] - 1;
            do {
                sum[column[e]] += factor * value[e];
            } while (--e >= first && column[e] >= row);
        }
        for (int j : raPattern) {
            fine[j - base] = 0;
        }
    }
}
