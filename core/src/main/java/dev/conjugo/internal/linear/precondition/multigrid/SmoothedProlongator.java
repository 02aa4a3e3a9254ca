package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;

/** P = (I − ω W A) T: one step of the smoother's ℓ₁-Jacobi on the tentative prolongator. */
final class SmoothedProlongator {
    /** A little above the classical 4/3, as the ℓ₁ weights err on the safe side. */
    private static final double OMEGA = 1.55;

    private SmoothedProlongator() {}

    static BlockCsr of(Level level, TentativeProlongator t, Executor executor) {
        BlockCsr a = level.blocks();
        double[] weight = level.smoother().weight;
        NearNullSpace modes = t.coarseNearNullSpace;
        return RowBuffer.collect(
                a.rows(),
                t.aggregates.count,
                a.height(),
                modes.count(),
                a.grain(),
                executor,
                () -> modes.isConstant()
                        ? new ScalarProlongator(a, t.aggregates, weight, OMEGA)
                        : new BlockProlongator(a, t, weight, OMEGA));
    }
}
