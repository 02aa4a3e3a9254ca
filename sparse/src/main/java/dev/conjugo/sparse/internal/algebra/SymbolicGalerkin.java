package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import java.util.Arrays;

/** The symbolic phase of {@link BlockGalerkin}: which blocks a row of R A P has, and which blocks of R A they come from. */
final class SymbolicGalerkin {
    private final Galerkin plan;
    private final BlockCsr a;
    private final SparseAccumulator columns = new SparseAccumulator();

    SymbolicGalerkin(Galerkin plan, BlockCsr a) {
        this.plan = plan;
        this.a = a;
    }

    /** Records both patterns of this row in the plan. */
    void analyse(int row) {
        BlockCsr r = plan.r;
        columns.begin(plan.windowStart(row), plan.windowEnd(row));
        for (int k = r.start()[row]; k < r.start()[row + 1]; k++) {
            int i = r.column()[k];
            columns.mark(a.column(), a.start()[i], a.start()[i + 1]);
        }
        int[] ra = reachingUpperTriangle(row, columns.takePattern());
        BlockCsr p = plan.p;
        columns.begin(row, p.columns());
        columns.add(row, 0);
        for (int j : ra) {
            columns.mark(p.column(), plan.firstUpper(j, row), p.start()[j + 1]);
        }
        int[] rap = columns.takePattern();
        Arrays.sort(rap);
        plan.raPattern[row] = ra;
        plan.rapPattern[row] = rap;
    }

    private int[] reachingUpperTriangle(int row, int[] pattern) {
        int kept = 0;
        for (int j : pattern) {
            pattern[kept] = j;
            kept += plan.lastColumn[j] >= row ? 1 : 0;
        }
        return Arrays.copyOf(pattern, kept);
    }
}
