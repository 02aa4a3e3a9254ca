package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The levels of smoothed aggregation (Vaněk, Mandel and Brezina, 1996), and the transfers between them. Levels are added until one is
 * small enough to solve directly, or coarsening stalls.
 */
final class Hierarchy {
    /** The most rows that are solved directly. The factorisation grows with their cube. */
    static final int COARSEST = 300;

    /** The most entries of a coarse matrix for each of the fine one's, beyond which P is left unsmoothed. */
    private static final double MAX_FILL = 1.5;

    /** The share of a level's rows that may lose their diagonal dominance before its coarsening is out of date. */
    private static final double OUTGROWN = 0.1;

    final List<Level> levels = new ArrayList<>();
    final List<Transfer> transfers = new ArrayList<>();
    private final double[] dominantAtSetUp;

    /** A lean hierarchy leaves the finest level's P unsmoothed, and copies no transfer to a layout. */
    Hierarchy(LinearSystem system, boolean lean) {
        boolean grid = system.sparsity().isGrid();
        Level level = Level.finest(system);
        NearNullSpace modes = NearNullSpace.of(system, level.blocks().height());
        levels.add(level);
        while (level.rows() > COARSEST) {
            BlockCsr a = level.blocks();
            boolean finest = transfers.isEmpty();
            CoarseningParameters coarsening = CoarseningParameters.of(modes, grid);
            Strength strength = new Strength(a, level.scaling(), modes, coarsening, level.executor());
            Aggregates aggregates = GreedyAggregation.of(
                    a, level.bandwidth(), strength, finest ? coarsening.enough : 0, level.executor());
            if (aggregates.count() == 0
                    || (double) aggregates.count() * modes.count() > Multigrid.STALLED * level.rows()) {
                break;
            }
            TentativeProlongator t = new TentativeProlongator(aggregates, a.height(), modes, level.executor());
            Galerkin p = lean && finest ? unsmoothed(level, t) : smoothed(level, t, coarsening);
            transfers.add(Transfer.of(
                    p,
                    !lean && (grid || level.triangle() == null),
                    level.space().engine()));
            level = level.coarsened(p, system.space().engine()); // R A P
            modes = t.coarseNearNullSpace;
            levels.add(level);
        }
        dominantAtSetUp = new double[levels.size()];
        Arrays.setAll(dominantAtSetUp, l -> levels.get(l).weights().dominantShare());
    }

    /** P = (I − ω W A) T, unless that would make the next level too dense. */
    private static Galerkin smoothed(Level level, TentativeProlongator t, CoarseningParameters coarsening) {
        Galerkin p = galerkin(level, SmoothedProlongator.of(level, t, coarsening));
        return p.expectedEntries(level.blocks()) > MAX_FILL * level.entries() ? unsmoothed(level, t) : p;
    }

    private static Galerkin unsmoothed(Level level, TentativeProlongator t) {
        return galerkin(level, t.matrix(level.blocks().height(), level.executor()));
    }

    /** The product outlives the level's values, so it must not hold the level. */
    private static Galerkin galerkin(Level level, BlockCsr p) {
        Engine engine = level.space().engine();
        int entries = level.entries();
        return new Galerkin(
                p,
                level.bandwidth(),
                () -> engine.kernelsFor(entries).products().blockProducts(),
                level.executor());
    }

    /**
     * Keeps the transfers, and recomputes the levels for new values. It returns false if many rows that were left to the smoother now need a coarse correction, as when a time step has grown a great deal.
     */
    boolean refresh(LinearSystem system) {
        levels.set(0, levels.get(0).withValuesOf(system));
        for (int l = 1; l < levels.size(); l++) {
            levels.set(
                    l,
                    levels.get(l)
                            .refilled(levels.get(l - 1), transfers.get(l - 1).galerkin(), system.executor()));
        }
        for (int l = 0; l < levels.size(); l++) {
            Level level = levels.get(l);
            if (level.rows() > COARSEST && dominantAtSetUp[l] - level.weights().nearlyDominantShare() > OUTGROWN) {
                return false;
            }
        }
        return true;
    }
}
