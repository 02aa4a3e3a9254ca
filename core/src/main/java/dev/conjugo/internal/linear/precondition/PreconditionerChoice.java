package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which preconditioner a solver uses, and why. {@code AUTO} starts cheaply, and names a {@link #successor} once the
 * iterations counted or forecast would pay for a stronger set-up. Only those counts, the bids and the successor ever change;
 * any other decision is a new choice.
 */
public final class PreconditionerChoice {
    private enum Stage {
        /** The caller named the kind. */
        ASKED_FOR,
        STARTED,
        UPGRADED,
        /** The upgrade proved not to be positive definite. */
        FELL_BACK,
        /** Something stronger did not fit the heap. */
        LIMITED_BY_HEAP
    }

    /** Iterations between two forecasts, whose logarithms would show beside the iteration of a tiny system. */
    private static final int CHECK_EVERY = 4;

    /** The fewest iterations that a forecast is made from. */
    private static final int LEAST_EVIDENCE = 8;

    /** The same for GMRES and BiCGStab, whose residuals often fall slowly at first and then all at once. */
    private static final int LEAST_UNSYMMETRIC_EVIDENCE = 64;

    /** An iteration of GMRES, with its orthogonalisation, or of BiCGStab, in those of CG with Jacobi. */
    private static final int UNSYMMETRIC_ITERATION = 8;

    /** A set-up this cheap costs little more than trying Jacobi first, so half of its bid is reason enough to start with it. */
    private static final int SLIGHT_SET_UP = 4 * LEAST_EVIDENCE;

    private final Stage stage;
    private final Preconditioning kind;
    private final String reason;

    /** Null if the caller named the kind. */
    private final @Nullable AutoPlan plan;

    /** What an iteration costs, in Jacobi iterations. */
    private int iterationCost = 1;

    /** The iterations before a forecast may end this choice. An upgrade is given half of those that its bid foresaw. */
    private int leastEvidence = LEAST_EVIDENCE;

    /** Whether the heap had room only for the kind's lean form. */
    private boolean lean;

    /** The factory of the bid that was taken, and the choice that it was taken from, until the values change. */
    private @Nullable PreconditionerFactory informed;

    private @Nullable PreconditionerChoice predecessor;

    /** Jacobi iterations, over all solves, that an upgrade would have saved. */
    private long regret;

    private @Nullable PreconditionerChoice successor;

    private PreconditionerChoice(Stage stage, Preconditioning kind, String reason, @Nullable AutoPlan plan) {
        this.stage = stage;
        this.kind = kind;
        this.reason = reason;
        this.plan = plan;
    }

    /** Returns the choice of a new solver. The candidates are in order from the weakest to the strongest. */
    public static PreconditionerChoice first(
            Map<Preconditioning, PreconditionerFactory> candidates,
            LinearSystem system,
            Settings settings,
            Method method,
            Bid.Refiner refiner) {
        if (settings.preconditioning != Preconditioning.AUTO) {
            return new PreconditionerChoice(Stage.ASKED_FOR, settings.preconditioning, "it was asked for", null);
        }
        AutoPlan plan = new AutoPlan(candidates, system, method, settings.expectedSolves, refiner);
        String reason = plan.cheapest() == null || !method.needsDefiniteness()
                ? plan.start.reason()
                : "it was converging fast enough that a stronger set-up would not have paid";
        PreconditionerChoice first = new PreconditionerChoice(Stage.STARTED, plan.start.kind(), reason, plan);
        if (!method.needsSymmetry()) {
            first.iterationCost = UNSYMMETRIC_ITERATION;
            first.leastEvidence = LEAST_UNSYMMETRIC_EVIDENCE;
        }
        return first;
    }

    /**
     * Returns the choice after a refresh, where {@code fresh} is what a new solver would choose for the new values. A kind
     * that was asked for, or that {@code AUTO} moved to, stays unless it is to be rebuilt. A rebuild takes {@code fresh},
     * except that an upgrade stays if the new values would plainly allow the same one.
     */
    public PreconditionerChoice afterRefresh(PreconditionerChoice fresh, boolean rebuild) {
        boolean sameUpgrade = stage == Stage.UPGRADED && fresh.plan != null && fresh.plan.hasFirmBid(kind);
        if (stage == Stage.STARTED || (rebuild && !sameUpgrade)) {
            fresh.regret = rebuild ? 0 : regret;
            return fresh;
        }
        PreconditionerChoice same = new PreconditionerChoice(stage, kind, reason, fresh.plan);
        same.iterationCost = iterationCost;
        same.leastEvidence = leastEvidence;
        same.lean = lean;
        if (fresh.plan != null) {
            fresh.plan.moveTo(kind);
        }
        return same;
    }

    public Preconditioning kind() {
        return kind;
    }

    public String reason() {
        return reason;
    }

    public boolean isAskedFor() {
        return stage == Stage.ASKED_FOR;
    }

    public boolean isLimitedByHeap() {
        return stage == Stage.LIMITED_BY_HEAP;
    }

    public boolean isLean() {
        return lean;
    }

    /** Returns the factory to set up with: the kind's own, unless it is to be lean or its bid has done some of the work. */
    public PreconditionerFactory factory(PreconditionerFactory own) {
        return lean ? Objects.requireNonNull(own.leanForm()) : informed != null ? informed : own;
    }

    /** Returns this choice in its kind's lean form, because the full one does not fit the heap. */
    public PreconditionerChoice inLeanForm() {
        PreconditionerChoice leaner = new PreconditionerChoice(
                stage, kind, reason + "; it runs in a lean form, since the full one " + didNotFit(), plan);
        leaner.iterationCost = iterationCost;
        leaner.lean = true;
        if (plan != null) {
            plan.exclude(kind);
        }
        return leaner;
    }

    private static String didNotFit() {
        return "did not fit the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB, which -Xmx raises";
    }

    /** Returns the choice that is to take over at the next run of the method, if there is one. */
    public @Nullable PreconditionerChoice successor() {
        return successor;
    }

    /** Returns whether there is another choice to make if this one does not fit the heap. */
    public boolean hasLeaner() {
        return plan != null && plan.lean.kind() != kind;
    }

    /** Returns the choice to make because this one does not fit the heap: the next cheapest bid, or else what came before. */
    public PreconditionerChoice leaner() {
        AutoPlan known = Objects.requireNonNull(plan);
        String why = "the automatic choice, " + kind + ", " + didNotFit();
        known.exclude(kind);
        Preconditioning next = known.cheapest() != null
                ? known.cheapest()
                : predecessor != null ? predecessor.kind : known.lean.kind();
        return new PreconditionerChoice(Stage.LIMITED_BY_HEAP, next, why, plan);
    }

    /** Notes that this choice has been set up, so that only a stronger one may follow. */
    public void established() {
        if (plan != null && stage != Stage.STARTED) {
            plan.moveTo(kind);
        }
        predecessor = null;
        informed = null;
    }

    /**
     * Refuses a system that lacks what the kind needs. An indefinite diagonal is let through for a method that will stop at
     * once on it, and so never needs the preconditioner.
     */
    public void requireSuitable(PreconditionerFactory factory, LinearSystem system, Method method) {
        Requirement unmet = factory.unmetBy(system);
        if (unmet != null && !(unmet == Requirement.POSITIVE_DIAGONAL && method.needsDefiniteness())) {
            throw new UnsuitablePreconditionerException(kind, unmet);
        }
    }

    private @Nullable Preconditioning cheapest() {
        return plan != null && (stage == Stage.STARTED || stage == Stage.UPGRADED) ? plan.cheapest() : null;
    }

    /** Names a successor before any iteration, if the structure shows that this reduction of the residual would pay for it. */
    public void anticipate(double reduction) {
        if (stage != Stage.STARTED || plan == null || plan.outlook == null) {
            return;
        }
        double expected = plan.outlook.jacobiIterations(reduction);
        boolean single = plan.outlook.solves() == 1;
        moveWhen(cost -> {
            long bar = single && cost.setUp() <= SLIGHT_SET_UP ? cost.total() / 2 : cost.total();
            return expected > (double) bar
                    ? "the matrix's structure showed that Jacobi would need over " + bar + " iterations"
                    : null;
        });
    }

    /**
     * Names the cheapest bid as the successor, if there is an occasion to pay for it. A bid that would win is refined until it is firm, or loses.
     *
     * @param occasion gives the reason to pay a cost, or null
     */
    private boolean moveWhen(Function<Cost, @Nullable String> occasion) {
        for (Preconditioning next = cheapest(); plan != null && next != null && successor == null; next = cheapest()) {
            Bid bid = plan.bid(next);
            String when = occasion.apply(plan.cost(next));
            if (when != null && bid.isFirm()) {
                successor = new PreconditionerChoice(
                        Stage.UPGRADED, next, when + ", and " + bid.cost().because(), plan);
                successor.iterationCost = bid.cost().iteration();
                successor.leastEvidence = (int)
                        Math.max(LEAST_EVIDENCE, bid.cost().solve() / bid.cost().iteration() / 2);
                successor.informed = bid.factory();
                successor.predecessor = this;
            } else if (when == null || !plan.refine(next)) {
                break;
            }
        }
        return successor != null;
    }

    /** Counts an iteration, and returns whether the run should end for the successor. */
    public boolean wantsChange(Forecast forecast) {
        Preconditioning next = cheapest();
        if (successor != null || next == null || plan == null) {
            return successor != null;
        }
        Cost least = plan.cost(next);
        regret += forecast.iterations() * iterationCost > least.solve() ? iterationCost : 0;
        return occasion(forecast, least) != null && moveWhen(cost -> occasion(forecast, cost));
    }

    /** Returns why it is time to pay this cost, or null if it is not. */
    private @Nullable String occasion(Forecast forecast, Cost cost) {
        long iterations = forecast.iterations();
        String name = kind == Preconditioning.JACOBI ? "Jacobi" : kind.name();
        if (iterations == 1 && regret > cost.setUp()) {
            return "earlier solves took enough " + name + " iterations to pay for its set-up";
        }
        boolean due = iterations % CHECK_EVERY == 0
                && iterations >= leastEvidence
                && iterations * iterationCost * cost.horizon() >= cost.total();
        if (!due) {
            return null;
        }
        // A residual that falls ever more slowly is always forecast to be nearly there, so work beyond a quarter of
        // the cost lowers the bar.
        long bar = Math.max(
                cost.total() / 2, cost.total() - Math.max(0, iterations * iterationCost - cost.total() / 4) / 2);
        return forecast.remaining() * iterationCost > (double) bar
                ? "after " + iterations + " iterations, " + name + " was predicted to need over " + bar / iterationCost
                        + " more"
                : null;
    }

    /** Returns whether a method that has stalled can go on under a successor, whatever that costs. */
    public boolean wantsChangeAfterStall() {
        return moveWhen(cost -> "the method stalled under " + kind);
    }

    /** Returns whether a failure may be the fault of an upgrade, in which case the start is the successor. */
    public boolean wantsChangeAfter(SolveStatus failure) {
        if (stage != Stage.UPGRADED || plan == null || failure != SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE) {
            return false;
        }
        successor = new PreconditionerChoice(
                Stage.FELL_BACK,
                plan.start.kind(),
                "the stronger " + kind + " proved not to be positive definite",
                plan);
        return true;
    }
}
