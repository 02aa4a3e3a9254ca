package dev.conjugo.internal.multigrid;

import dev.conjugo.internal.space.Engine;
import dev.conjugo.internal.space.ParallelMatrix;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;
import org.jspecify.annotations.Nullable;

/** The way from one level to the next: the aggregates, and the transfers P and R = Pᵀ on their fast layouts. */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Coarsening(
        int[] aggregateOf, Galerkin galerkin, Modes coarseModes, Layout prolongation, ParallelMatrix restriction) {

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
    static @Nullable Coarsening of(Level level, Modes modes, boolean finest) {
        NodeMatrix a = level.nodes();
        Engine engine = level.space().engine();
        Loop loop = engine.loop();
        Aggregates aggregates = aggregate(a, level.bandwidth(), level.scaling(), modes, finest, loop);
        if (aggregates.count == 0 || (double) aggregates.count * modes.count() > STALLED * level.rows()) {
            return null;
        }
        Tentative t = new Tentative(aggregates, a.height(), modes, loop);
        double[] weight = level.smoother().weight;
        NodeMatrix p = RowBuffer.collect(
                a.rows(),
                aggregates.count,
                a.height(),
                modes.count(),
                a.grain(),
                loop,
                () -> modes.isConstant()
                        ? new ScalarProlongation(a, aggregates, weight, OMEGA)
                        : new BlockProlongation(a, t, weight, OMEGA));
        Galerkin galerkin = new Galerkin(p, level.bandwidth(), loop);
        if (galerkin.expectedEntries(a) > MAX_FILL * a.value().length) {
            galerkin = new Galerkin(t.matrix(a.height(), loop), level.bandwidth(), loop);
        }
        return new Coarsening(
                aggregates.of,
                galerkin,
                t.coarseModes,
                Layouts.choose(galerkin.p.toCsr(loop), false, loop),
                laidOut(galerkin.r, engine));
    }

    static Aggregates aggregate(NodeMatrix a, int bandwidth, Scaling scaling, Modes modes, boolean finest, Loop loop) {
        double threshold = a.isScalar() ? SCALAR_THRESHOLD : BLOCK_THRESHOLD;
        Strength strength = new Strength(a, scaling, modes.isConstant(), threshold, loop);
        int enough = !finest ? 0 : a.isScalar() ? ENOUGH_SCALARS : ENOUGH_BLOCKS;
        return new Aggregates(a, bandwidth, strength, enough, loop);
    }

    private static ParallelMatrix laidOut(NodeMatrix transfer, Engine engine) {
        Csr csr = transfer.toCsr(engine.loop());
        return new ParallelMatrix(csr, false, engine.sizedFor(ParallelMatrix.work(csr)));
    }
}
