package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.simd.internal.layout.Use;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cycle of algebraic multigrid on a {@link Hierarchy}. A last level that is too large to solve directly is only smoothed. */
public final class Multigrid implements PreparedPreconditioner {

    /** A level that keeps more than this share of the unknowns costs more than it gives. */
    public static final double STALLED = 0.8;

    /** A level is cycled twice if it has at most this share of the entries of the one above. */
    private static final double CHEAP = 0.3;

    /** An unsmoothed P has steps, whose energy makes its correction too small. This factor makes up for it (Braess, 1995). */
    private static final double OVERCORRECTION = 1.5;

    private final Hierarchy hierarchy;
    private final double[][] oneR = new double[1][];
    private final double[][] oneZ = new double[1][];

    private final boolean lean;
    private Cycle cycle;

    public Multigrid(LinearSystem system) {
        this(system, false);
    }

    private Multigrid(LinearSystem system, boolean lean) {
        this.lean = lean;
        this.hierarchy = new Hierarchy(system, lean);
        this.cycle = newCycle();
    }

    private Cycle newCycle() {
        List<Level> levels = hierarchy.levels;
        int last = levels.size() - 1;
        Level bottom = levels.get(last);
        Cycle built = bottom.rows() <= Hierarchy.COARSEST
                ? new CoarsestSolve(bottom)
                : new VCycle(bottom.space(), bottom.newSmoother(last == 0), null);
        for (int l = last - 1; l >= 0; l--) {
            Level level = levels.get(l);
            built = new VCycle(
                    level.space(),
                    level.newSmoother(l == 0),
                    new VCycle.Below(
                            hierarchy.transfers.get(l),
                            levels.get(l + 1).space(),
                            built,
                            lean && l == 0 ? OVERCORRECTION : 1));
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

    @Override
    public @Nullable PreparedPreconditioner refreshed(LinearSystem system) {
        if (!hierarchy.refresh(system)) {
            return null;
        }
        cycle = newCycle();
        return this;
    }

    @Override
    public List<MultigridLevel> levels() {
        List<MultigridLevel> summaries = new ArrayList<>();
        for (Level level : hierarchy.levels) {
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
        public Use use() {
            return Use.SWEEPS;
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
