package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.multigrid.Transfer.Copied;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The levels of smoothed aggregation (Vaněk, Mandel and Brezina, 1996), and the transfers between them. Levels are added until one is
 * small enough to solve directly, or coarsening stalls.
 */
final class Hierarchy {
    enum Form {
        FULL,
        /** The finest level's P is left unsmoothed, and no transfer is copied to a layout. */
        LEAN,
        /** The finest level has one aggregate on each rank, and its P is left unsmoothed. */
        SUBDOMAINS
    }

    /** A level that keeps more than this share of the unknowns costs more than it gives. */
    private static final double STALLED = 0.8;

    /** A coarse level gathers onto fewer ranks until each has about this many nodes. With fewer, an aggregate has no room, and a message costs more than the arithmetic. It is above {@link #COARSEST}, so one rank holds the last level. */
    private static final int NODES_PER_RANK = 400;

    /** The most rows that are solved directly. The factorisation grows with their cube. */
    private static final int COARSEST = 300;

    /** The most entries of a coarse matrix for each of the fine one's, beyond which P is left unsmoothed. */
    private static final double MAX_FILL = 1.5;

    /** The share of a level's rows that may lose their diagonal dominance before its coarsening is out of date. */
    private static final double OUTGROWN = 0.1;

    final List<Level> levels = new ArrayList<>();
    final List<Transfer> transfers = new ArrayList<>();
    private final double[] dominantAtSetUp;

    private final Engine engine;

    /** The modes of the last level, while levels are being added. */
    private NearNullSpace modes;

    Hierarchy(LinearSystem system, Form form) {
        Ranks ranks = system.space().ranks();
        boolean grid = system.isGrid();
        Level level = Level.finest(system, form == Form.SUBDOMAINS ? 1 : system.nodeSize());
        levels.add(level);
        engine = system.space().engine();
        if (form == Form.SUBDOMAINS) {
            modes = NearNullSpace.CONSTANT;
            level = add(level, Aggregates.runs(level.blocks(), Math.max(1, level.rows())), null, Copied.NEITHER);
        } else if (isSmall(level) && level.isSpread()) {
            modes = NearNullSpace.of(List.of(), level.blocks().height(), level.space());
            level = add(level, Aggregates.runs(level.blocks(), 1), null, Copied.NEITHER); // P = I only gathers it.
        } else {
            modes = NearNullSpace.of(system, level.blocks().height());
        }
        while (!isSmall(level)) {
            BlockCsr a = level.blocks();
            boolean finest = transfers.isEmpty();
            CoarseningParameters coarsening = CoarseningParameters.of(modes, grid);
            Strength strength = new Strength(a, level.scaling(), modes, coarsening, level.executor());
            Aggregates aggregates = GreedyAggregation.of(
                    a, level.bandwidth(), strength, finest ? coarsening.enough : 0, level.executor());
            double unknowns = ranks.sum(aggregates.count()) * modes.count();
            if (unknowns == 0 || unknowns > STALLED * (double) level.summary().rows()) {
                break;
            }
            boolean lean = form == Form.LEAN;
            Copied copied = lean ? Copied.NEITHER : grid || level.triangle() == null ? Copied.BOTH : Copied.SCALAR_P;
            level = add(level, aggregates, lean && finest ? null : coarsening, copied);
        }
        modes = NearNullSpace.CONSTANT;
        dominantAtSetUp = new double[levels.size()];
        Arrays.setAll(dominantAtSetUp, l -> levels.get(l).weights().dominantShare());
    }

    static boolean isSmall(Level level) {
        return level.summary().rows() <= COARSEST;
    }

    /** Adds the level of these aggregates. P = (I − ω W A) T, unless there is no {@code smoothing} or it would make that level too dense. */
    private Level add(Level level, Aggregates aggregates, @Nullable CoarseningParameters smoothing, Copied copied) {
        TentativeProlongator t = new TentativeProlongator(aggregates, level, modes);
        NodeMap.Mapped p = withGhostRows(
                level, t, smoothing == null ? t.matrix(level) : SmoothedProlongator.of(level, t, smoothing));
        Galerkin galerkin = galerkin(level, p.blocks());
        if (smoothing != null
                && level.space().ranks().sum(galerkin.expectedEntries(level.blocks()))
                        > MAX_FILL * (double) level.summary().nonzeros()) {
            p = withGhostRows(level, t, t.matrix(level));
            galerkin = galerkin(level, p.blocks());
        }
        Transfer transfer =
                new Transfer(galerkin, p.columns(), copied, level.space().engine());
        Level coarse = level.coarsened(transfer, engine); // R A P
        modes = t.modesOn(p.columns());
        transfers.add(transfer);
        levels.add(coarse);
        return coarse;
    }

    private static NodeMap.Mapped withGhostRows(Level level, TentativeProlongator t, BlockCsr p) {
        return level.nodes().withGhostRows(p, t.coarseNodes, NODES_PER_RANK, level.executor());
    }

    /** The product outlives the level's values, so it must not hold the level. */
    private static Galerkin galerkin(Level level, BlockCsr p) {
        Engine engine = level.space().engine();
        int entries = level.entries();
        return new Galerkin(
                p,
                level.blocks().rows(),
                level.nodes().ghosts() > 0 ? p.rows() : level.bandwidth(),
                () -> engine.kernelsFor(entries).products().blockProducts(),
                level.executor());
    }

    /**
     * Keeps the transfers, and recomputes the levels for new values. It returns false if many rows that were left to the smoother now need a coarse correction, as when a time step has grown a great deal.
     */
    boolean refresh(LinearSystem system) {
        levels.set(0, levels.get(0).withValuesOf(system));
        for (int l = 1; l < levels.size(); l++) {
            levels.set(l, levels.get(l).refilled(levels.get(l - 1), transfers.get(l - 1), system.executor()));
        }
        for (int l = 0; l < levels.size(); l++) {
            Level level = levels.get(l);
            if (!isSmall(level) && dominantAtSetUp[l] - level.weights().nearlyDominantShare() > OUTGROWN) {
                return false;
            }
        }
        return true;
    }
}
