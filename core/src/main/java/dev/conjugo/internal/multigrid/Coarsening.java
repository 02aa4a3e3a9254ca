package dev.conjugo.internal.multigrid;

import dev.conjugo.internal.space.Engine;
import dev.conjugo.internal.space.ParallelMatrix;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;
import org.jspecify.annotations.Nullable;

/** The way from one level to the next: the aggregates, and the transfers P and R = Pᵀ on their fast layouts. */
record Coarsening(Galerkin galerkin, Modes coarseModes, ParallelMatrix prolongation, ParallelMatrix restriction) {

    /** A level that keeps more than this share of the unknowns costs more than it gives. */
    private static final double STALLED = 0.8;

    /** The most entries of a coarse matrix for each of the fine one's, beyond which P is left unsmoothed. */
    private static final double MAX_FILL = 2;

    /** Returns the coarsening of a level, or null if it has stalled. */
    static @Nullable Coarsening of(Level level, Modes modes, int depth) {
        NodeMatrix a = level.nodes();
        Engine engine = level.space().engine();
        Loop loop = engine.loop();
        double threshold = modes.isConstant() ? 0.15 : 0.1;
        Strength strength = new Strength(a, level.scaling(), threshold, loop);
        Aggregates aggregates = new Aggregates(a, strength, depth == 0 ? 20 : 0, loop);
        if (aggregates.count == 0
                || (double) aggregates.count * modes.count()
                        > STALLED * level.csr().rows()) {
            return null;
        }
        Tentative t = new Tentative(aggregates, a.height(), modes, loop);
        double[] weight = level.smoother().weight;
        double omega = 4.0 / 3;
        NodeMatrix p = RowBuffer.collect(
                a.rows(),
                aggregates.count,
                a.height(),
                modes.count(),
                a.grain(),
                loop,
                () -> modes.isConstant()
                        ? new ScalarProlongation(a, aggregates, weight, omega)
                        : new BlockProlongation(a, t, weight, omega));
        Galerkin galerkin = new Galerkin(a, p, loop);
        if (galerkin.expectedEntries(a) > MAX_FILL * a.value().length) {
            galerkin = new Galerkin(a, t.matrix(a.height(), loop), loop);
        }
        return new Coarsening(galerkin, t.coarseModes, laidOut(galerkin.p, engine), laidOut(galerkin.r, engine));
    }

    private static ParallelMatrix laidOut(NodeMatrix transfer, Engine engine) {
        Csr csr = transfer.toCsr(engine.loop());
        return new ParallelMatrix(csr, false, engine.sizedFor(ParallelMatrix.work(csr)));
    }
}
