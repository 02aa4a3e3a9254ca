package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One cycle of smoothed aggregation multigrid (Vaněk, Mandel and Brezina, 1996). Levels are added until one is small
 * enough to solve directly; if coarsening stalls first, the last level is only smoothed.
 */
public final class Multigrid implements PreparedPreconditioner {
    /** The most rows that are solved directly. The factorisation grows with their cube. */
    private static final int COARSEST = 300;
    /** A level that keeps more than this share of the unknowns costs more than it gives. */
    public static final double STALLED = 0.8;
    /** The most entries of a coarse matrix for each of the fine one's, beyond which P is left unsmoothed. */
    private static final double MAX_FILL = 1.5;
    /** A level is cycled twice if it has at most this share of the entries of the one above. */
    private static final double CHEAP = 0.3;
    /** The share of a level's rows that may lose their diagonal dominance before its coarsening is out of date. */
    private static final double OUTGROWN = 0.1;

    /** An unsmoothed P has steps, whose energy makes its correction too small. This factor makes up for it (Braess, 1995). */
    private static final double OVERCORRECTION = 1.5;

    private final List<Level> levels = new ArrayList<>();
    private final List<Transfer> transfers = new ArrayList<>();
    private final double[][] oneR = new double[1][];
    private final double[][] oneZ = new double[1][];
    private final double[] dominantAtSetUp;
    private final boolean lean;
    private Cycle cycle;

    public Multigrid(LinearSystem system) {
        this(system, false);
    }

    /** A lean hierarchy leaves the finest level's P unsmoothed, and neither transfer is copied to a layout. */
    private Multigrid(LinearSystem system, boolean lean) {
        this.lean = lean;
        Level level = Level.finest(system);
        NearNullSpace modes = NearNullSpace.of(system, level.blocks().height());
        boolean structured = Layouts.isStructured(system.csr());
        levels.add(level);
        while (level.rows() > COARSEST) {
            BlockCsr a = level.blocks();
            Engine engine = level.space().engine();
            Executor executor = engine.executor();

            int entries = level.entries();
            Supplier<BlockProducts> products =
                    () -> engine.kernelsFor(entries).products().blockProducts();
            CoarseningParameters coarsening = CoarseningParameters.of(modes, structured);
            Aggregates aggregates = GreedyAggregation.of(
                    a,
                    level.bandwidth(),
                    new Strength(a, level.scaling(), modes, coarsening, executor),
                    transfers.isEmpty() ? coarsening.enough : 0,
                    executor);
            if (aggregates.count() == 0 || (double) aggregates.count() * modes.count() > STALLED * level.rows()) {
                break;
            }
            TentativeProlongator t = new TentativeProlongator(aggregates, a.height(), modes, executor);
            Galerkin galerkin = lean && transfers.isEmpty()
                    ? null
                    : new Galerkin(
                            SmoothedProlongator.of(level, t, coarsening, products.get()),
                            level.bandwidth(),
                            products,
                            executor);
            if (galerkin == null || galerkin.expectedEntries(a) > MAX_FILL * a.value().length) {
                galerkin = new Galerkin(t.matrix(a.height(), executor), level.bandwidth(), products, executor);
            }
            transfers.add(Transfer.of(galerkin, structured && !lean, engine));
            level = level.coarsened(galerkin, system.space().engine()); // R A P, and its smoother
            modes = t.coarseNearNullSpace;
            levels.add(level);
        }
        dominantAtSetUp = levels.stream()
                .mapToDouble(each -> each.weights().dominantShare())
                .toArray();
        cycle = newCycle();
    }

    private Cycle newCycle() {
        int last = transfers.size();
        Level bottom = levels.get(last);
        Cycle built = bottom.rows() <= COARSEST
                ? new CoarsestSolve(bottom)
                : new VCycle(bottom.space(), bottom.newSmoother(last == 0), null);
        for (int l = last - 1; l >= 0; l--) {
            Level level = levels.get(l);
            built = new VCycle(
                    level.space(),
                    level.newSmoother(l == 0),
                    new VCycle.Below(
                            transfers.get(l), levels.get(l + 1).space(), built, lean && l == 0 ? OVERCORRECTION : 1));
            if (l > 0 && level.entries() <= CHEAP * levels.get(l - 1).entries()) {
                built = new WCycle(level, built);
            }
        }
        return built;
    }

    @Override
    public void reserve(int count) {
        cycle.reserve(count);
    }

    @Override
    public void apply(double[] r, double[] z) {
        oneR[0] = r;
        oneZ[0] = z;
        apply(oneR, oneZ, 1);
    }

    @Override
    public void apply(double[][] r, double[][] z, int count) {
        cycle.reserve(count);
        cycle.run(r, z, count);
    }

    /**
     * Keeps the transfers, and recomputes the coarse matrices and the smoothers. It declines if many rows that were left
     * to the smoother now need a coarse correction, as when a time step has grown a great deal.
     */
    @Override
    public @Nullable PreparedPreconditioner refreshed(LinearSystem system) {
        levels.set(0, levels.get(0).withValuesOf(system));
        for (int l = 1; l < levels.size(); l++) {
            levels.set(
                    l,
                    levels.get(l)
                            .refilled(levels.get(l - 1), transfers.get(l - 1).galerkin(), system.executor()));
        }
        for (int l = 0; l < levels.size(); l++) {
            Level each = levels.get(l);
            if (each.rows() > COARSEST && dominantAtSetUp[l] - each.weights().nearlyDominantShare() > OUTGROWN) {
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
            summaries.add(new LevelSummary(
                    level.rows(), level.entries(), level.product().layoutName()));
        }
        return List.copyOf(summaries);
    }

    /** Describes multigrid. */
    public static final class Factory extends PreconditionerFactory {
        // The least bytes for each row, beside those for each entry, of a full hierarchy and of a lean one.
        private static final double FULL_ROW = 130;
        private static final double LEAN_ROW = 40;

        private final boolean lean;

        public Factory() {
            this(false);
        }

        private Factory(boolean lean) {
            super(40, Requirement.ENTRIES, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL, Requirement.PRODUCTS);
            this.lean = lean;
        }

        @Override
        public double leastBytesPerRow() {
            return lean ? LEAN_ROW : FULL_ROW;
        }

        @Override
        public @Nullable PreconditionerFactory leanForm() {
            return lean ? null : new Factory(true);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new Multigrid(system, lean);
        }

        @Override
        public boolean isScalable() {
            return true;
        }

        @Override
        public AcrossRanks acrossRanks() {
            return AcrossRanks.MULTILEVEL;
        }

        /** Multigrid needs to know the modes of low energy, and has nothing to gain on a small matrix. */
        @Override
        public @Nullable Bid bid(LinearSystem system, Method method, @Nullable Outlook outlook) {
            if (outlook == null) {
                return null;
            }
            String because = switch (outlook.type()) {
                case DISTRIBUTED -> "multigrid scales best";
                case KNOWN_MODES -> "its modes of low energy were given";
                case ELLIPTIC -> "the rows sum to nearly zero, as in diffusion and elasticity";
                case SMALL, GENERAL -> null;
            };
            return because == null ? null : MultigridCost.of(system, outlook, because);
        }
    }
}
