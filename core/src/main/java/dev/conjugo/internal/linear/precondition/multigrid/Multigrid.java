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

    /** A level is cycled twice if it has at most this share of the entries of the one above. */
    private static final double CHEAP = 0.3;

    /** An unsmoothed P has steps, whose energy makes its correction too small. This factor makes up for it (Braess, 1995). */
    private static final double OVERCORRECTION = 1.5;

    private final Hierarchy hierarchy;
    private final double[][] oneR = new double[1][];
    private final double[][] oneZ = new double[1][];

    private final Hierarchy.Form form;
    private Cycle cycle;

    public Multigrid(LinearSystem system) {
        this(system, Hierarchy.Form.FULL);
    }

    private Multigrid(LinearSystem system, Hierarchy.Form form) {
        this.form = form;
        this.hierarchy = new Hierarchy(system, form);
        this.cycle = newCycle();
    }

    /** Returns the coarse correction with one constant for each rank (Nicolaides, 1987), and no smoothing on the finest level. */
    public static Multigrid ofSubdomains(LinearSystem system) {
        return new Multigrid(system, Hierarchy.Form.SUBDOMAINS);
    }

    private Cycle newCycle() {
        List<Level> levels = hierarchy.levels;
        int last = levels.size() - 1;
        Level bottom = levels.get(last);
        Cycle built = Hierarchy.isSmall(bottom)
                ? new CoarsestSolve(bottom)
                : new VCycle(bottom, last == 0, new Coupling(bottom), null);
        for (int l = last - 1; l >= 0; l--) {
            Level level = levels.get(l);
            CoarseCorrection below = new CoarseCorrection(
                    level,
                    hierarchy.transfers.get(l),
                    levels.get(l + 1),
                    built,
                    form == Hierarchy.Form.LEAN && l == 0 ? OVERCORRECTION : 1);
            if (form == Hierarchy.Form.SUBDOMAINS && l == 0) {
                return below;
            }
            Coupling coupling = new Coupling(level);
            built = new VCycle(level, l == 0, coupling, below);
            if (l > 0
                    && (double) level.summary().nonzeros()
                            <= CHEAP * (double) levels.get(l - 1).summary().nonzeros()) {
                built = new WCycle(level, coupling, built);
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
            summaries.add(level.summary());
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
            return new Multigrid(system, lean ? Hierarchy.Form.LEAN : Hierarchy.Form.FULL);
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
            return AcrossRanks.GLOBAL;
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
