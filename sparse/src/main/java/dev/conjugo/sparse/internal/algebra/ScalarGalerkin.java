package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;

/** The rows of the upper triangle of R A P for a scalar P. Each is (R A) P, so no intermediate matrix is stored. */
final class ScalarGalerkin implements RowBuffer.RowWriter {
    private final Galerkin plan;
    private final BlockCsr a;
    private final SparseAccumulator ra = new SparseAccumulator();
    private final SparseAccumulator rap = new SparseAccumulator();

    ScalarGalerkin(Galerkin plan, BlockCsr a) {
        this.plan = plan;
        this.a = a;
    }

    @Override
    public int write(int row, RowBuffer out) {
        BlockCsr r = plan.r;
        ra.begin(plan.windowStart(row), plan.windowEnd(row));
        for (int k = r.start()[row], end = r.start()[row + 1]; k < end; k++) {
            ra.addRow(r.value()[k], a, r.column()[k]);
        }
        rap.begin(0, plan.p.columns());
        rap.add(row, 0);
        timesP(row);
        return rap.writeTo(out);
    }

    /** Multiplies the row of R A by the columns of P from {@code row} on, and records its pattern in the plan. */
    private void timesP(int row) {
        int[] start = plan.p.start();
        int[] column = plan.p.column();
        double[] value = plan.p.value();
        int[] pattern = new int[ra.size()];
        int useful = 0;
        for (int t = 0; t < pattern.length; t++) {
            int j = ra.column(t);
            double factor = ra.take(t);
            int last = start[j + 1] - 1;
            int e = last;
            for (int first = start[j]; e >= first && column[e] >= row; e--) {
                rap.add(column[e], factor * value[e]);
            }
            pattern[e < last ? useful++ : pattern.length - 1 - t + useful] = j;
        }
        plan.raPattern[row] = pattern;
        plan.useful[row] = useful;
    }
}
