package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.csr.BlockCsr;

/** P = (I − ω W A) T: one step of ℓ₁-Jacobi on the tentative prolongator. */
final class SmoothedProlongator {
    private SmoothedProlongator() {}

    static BlockCsr of(Level level, TentativeProlongator t, CoarseningParameters coarsening) {
        BlockProducts products =
                level.space().engine().kernelsFor(level.entries()).products().blockProducts();
        BlockCsr a = level.blocks();
        double[] weights = level.weights().values();
        NearNullSpace modes = t.coarseNearNullSpace;
        return RowBuffer.collect(
                a.rows(),
                t.aggregates.count(),
                a.height(),
                modes.count(),
                a.grain(),
                level.executor(),
                () -> modes.isConstant()
                        ? new ScalarProlongator(level, weights, t.aggregates, coarsening)
                        : new BlockProlongator(level, weights, t, coarsening, products));
    }
}
