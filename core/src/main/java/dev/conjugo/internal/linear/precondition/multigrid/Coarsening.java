package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/** The way from one level to the next: the aggregates, and the transfers P and R = Pᵀ on their fast layouts. */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Coarsening(
        int[] aggregateOf,
        Galerkin galerkin,
        NearNullSpace coarseNearNullSpace,
        Layout prolongation,
        ParallelMatrix restriction) {

    /** A level that keeps more than this share of the unknowns costs more than it gives. */
    private static final double STALLED = 0.8;

    /** The most entries of a coarse matrix for each of the fine one's, beyond which P is left unsmoothed. */
    private static final double MAX_FILL = 1.5;

    /** The strength that counts as strong. More follows anisotropy better, and makes denser levels. */
    private static final double SCALAR_THRESHOLD = 0.15;

    private static final double BLOCK_THRESHOLD = 0.04;

    /** Nodes from which an aggregate of the finest level stops growing. Below it the stencils are wide enough. */
    private static final int ENOUGH_SCALARS = 20;

    private static final int ENOUGH_BLOCKS = 12;

    /** The damping in P = (I − ω W A) T: a little above the classical 4/3, as the ℓ₁ weights err on the safe side. */
    private static final double OMEGA = 1.55;

    /** Returns the coarsening of a level, or null if it has stalled. */
    static @Nullable Coarsening of(Level level, NearNullSpace modes, boolean finest) {
        BlockCsr a = level.nodes();
        Engine engine = level.space().engine();
        Executor executor = engine.executor();
        Aggregates aggregates = aggregate(a, level.bandwidth(), level.scaling(), modes, finest, executor);
        if (aggregates.count == 0 || (double) aggregates.count * modes.count() > STALLED * level.rows()) {
            return null;
        }
        TentativeProlongator t = new TentativeProlongator(aggregates, a.height(), modes, executor);
        double[] weight = level.smoother().weight;
        BlockCsr p = RowBuffer.collect(
                a.rows(),
                aggregates.count,
                a.height(),
                modes.count(),
                a.grain(),
                executor,
                () -> modes.isConstant()
                        ? new ScalarProlongator(a, aggregates, weight, OMEGA)
                        : new BlockProlongator(a, t, weight, OMEGA));
        Galerkin galerkin = new Galerkin(p, level.bandwidth(), executor);
        if (galerkin.expectedEntries(a) > MAX_FILL * a.value().length) {
            galerkin = new Galerkin(t.matrix(a.height(), executor), level.bandwidth(), executor);
        }
        return new Coarsening(
                aggregates.of,
                galerkin,
                t.coarseNearNullSpace,
                Layouts.choose(galerkin.p.toCsr(executor), false, executor),
                laidOut(galerkin.r, engine));
    }

    static Aggregates aggregate(
            BlockCsr a, int bandwidth, Scaling scaling, NearNullSpace modes, boolean finest, Executor executor) {
        double threshold = a.isScalar() ? SCALAR_THRESHOLD : BLOCK_THRESHOLD;
        Strength strength = new Strength(a, scaling, modes.isConstant(), threshold, executor);
        int enough = !finest ? 0 : a.isScalar() ? ENOUGH_SCALARS : ENOUGH_BLOCKS;
        return new Aggregates(a, bandwidth, strength, enough, executor);
    }

    private static ParallelMatrix laidOut(BlockCsr transfer, Engine engine) {
        Csr csr = transfer.toCsr(engine.executor());
        return new ParallelMatrix(csr, false, engine.sizedFor(ParallelMatrix.work(csr)));
    }
}
