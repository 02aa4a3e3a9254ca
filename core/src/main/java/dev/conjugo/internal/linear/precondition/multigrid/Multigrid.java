package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.internal.linear.precondition.multigrid.VCycle.Below;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.simd.internal.layout.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One cycle of smoothed aggregation multigrid (Vaněk, Mandel and Brezina, 1996). Levels are added until one is small
 * enough to solve directly; if coarsening stalls first, the last level is only smoothed.
 */
public final class Multigrid implements PreparedPreconditioner {
    /** The most rows that are solved directly. The factorisation grows with their cube. */
    private static final int COARSEST = 300;

    /** A level is cycled twice if it has at most this share of the entries of the one above. */
    private static final double CHEAP = 0.3;

    /** The share of a level's rows that may lose their diagonal dominance before its coarsening is out of date. */
    private static final double OUTGROWN = 0.1;

    private final List<Level> levels = new ArrayList<>();
    private final List<Coarsening> coarsenings = new ArrayList<>();
    private final double[][] oneR = new double[1][];
    private final double[][] oneZ = new double[1][];
    private final double[] dominantAtSetUp;
    private Cycle cycle;

    public Multigrid(StoredMatrix matrix) {
        Executor executor = matrix.engine().executor();
        BlockCsr nodes = BlockCsr.of(matrix.csr(), blockSize(matrix), executor);
        Level level = Level.finest(nodes, nodes.bandwidth(executor), matrix);
        levels.add(level);
        NearNullSpace modes = NearNullSpace.of(matrix, level.nodes().height());
        while (level.rows() > COARSEST) {
            Coarsening coarsening = Coarsening.of(level, modes, coarsenings.isEmpty());
            if (coarsening == null) {
                break;
            }
            Galerkin galerkin = coarsening.galerkin();
            BlockCsr coarse = galerkin.product(level.nodes(), executor);
            level = Level.coarse(coarse, galerkin.gross(level.gross(), executor), matrix.engine());
            modes = coarsening.coarseNearNullSpace();
            coarsenings.add(coarsening);
            levels.add(level);
        }
        dominantAtSetUp = levels.stream()
                .mapToDouble(each -> each.smoother().dominantShare())
                .toArray();
        cycle = newCycle();
    }

    private static int blockSize(StoredMatrix matrix) {
        return matrix.blockSize() > 0 ? matrix.blockSize() : BlockPattern.blockSize(matrix.csr());
    }

    private Cycle newCycle() {
        int last = coarsenings.size();
        Level bottom = levels.get(last);
        boolean direct = bottom.rows() <= COARSEST;
        Cycle built = direct ? new CoarsestSolve(bottom) : new VCycle(bottom, null);
        for (int l = last - 1; l >= 0; l--) {
            Level level = levels.get(l);
            Below below = new Below(coarsenings.get(l), levels.get(l + 1).space(), built);
            built = new VCycle(level, below);
            if (l > 0 && level.entries() <= CHEAP * levels.get(l - 1).entries()) {
                built = new WCycle(level, built);
            }
        }
        return built;
    }

    @Override
    public void apply(double[] r, double[] z) {
        oneR[0] = r;
        oneZ[0] = z;
        cycle.run(oneR, oneZ, 1);
    }

    @Override
    public void apply(double[][] r, double[][] z, int count) {
        cycle.run(r, z, count);
    }

    /**
     * Keeps the transfers, and recomputes the coarse matrices and the smoothers. It declines if many rows that were left
     * to the smoother now need a coarse correction, as when a time step has grown a great deal.
     */
    @Override
    public @Nullable PreparedPreconditioner refreshed(StoredMatrix matrix) {
        Executor executor = matrix.engine().executor();
        Level old = levels.get(0);
        Level level = Level.finest(old.nodes().withValuesOf(matrix.csr(), executor), old.bandwidth(), matrix);
        levels.set(0, level);
        for (int l = 1; l < levels.size(); l++) {
            Galerkin galerkin = coarsenings.get(l - 1).galerkin();
            BlockCsr coarse = galerkin.productLike(levels.get(l).nodes(), level.nodes(), executor);
            level = levels.get(l).refilled(coarse, galerkin.gross(level.gross(), executor));
            levels.set(l, level);
        }
        for (int l = 0; l < levels.size(); l++) {
            Level each = levels.get(l);
            if (each.rows() > COARSEST && dominantAtSetUp[l] - each.smoother().nearlyDominantShare() > OUTGROWN) {
                return null;
            }
        }
        cycle = newCycle();
        return this;
    }

    @Override
    public List<MultigridLevel> levels() {
        List<MultigridLevel> summaries = new ArrayList<>();
        for (Level level : levels) {
            Csr a = level.csr();
            summaries.add(
                    new Summary(a.rows(), a.entries(), level.product().layout().name()));
        }
        return List.copyOf(summaries);
    }

    /** Returns the first level's aggregate of each unknown, or -1 for one that is left to the smoother. */
    public int[] aggregates() {
        int blockSize = levels.get(0).nodes().height();
        int[] of = new int[levels.get(0).rows()];
        Arrays.setAll(
                of,
                i -> coarsenings.isEmpty()
                        ? Aggregates.NONE
                        : coarsenings.get(0).aggregateOf()[i / blockSize]);
        return of;
    }

    /** Returns the prolongator from the second level to the first, or null if there is only one level. */
    public @Nullable Csr prolongator() {
        return coarsenings.isEmpty() ? null : coarsenings.get(0).galerkin().p.toCsr(Executor.SERIAL);
    }

    private record Summary(long rows, long nonzeros, String layout) implements MultigridLevel {}
}
