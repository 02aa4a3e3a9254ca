package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.precondition.PreconditionerFactory.Cost;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which preconditioner a solver uses, and why. {@code AUTO} starts a definite system cheaply, and names a {@link
 * #successor} once the iterations counted or forecast would pay for a stronger set-up. Only those counts and the successor
 * ever change; any other decision is a new choice.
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

    private final Stage stage;
    private final Preconditioning kind;
    private final String reason;
    /** Null if the caller named the kind. */
    private final @Nullable AutoPlan plan;
    /** Iterations, over all solves, that the upgrade would have saved. */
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
            Method method) {
        if (settings.preconditioning != Preconditioning.AUTO) {
            return new PreconditionerChoice(Stage.ASKED_FOR, settings.preconditioning, "it was asked for", null);
        }
        AutoPlan plan = AutoPlan.of(candidates, system, method);
        String reason = plan.upgrade() == null
                ? plan.start().reason()
                : "it was converging fast enough that a stronger set-up would not have paid";
        return new PreconditionerChoice(Stage.STARTED, plan.start().kind(), reason, plan);
    }

    /**
     * Returns the choice after a refresh, where {@code fresh} is what a new solver would choose for the new values. A kind
     * that was asked for, or that {@code AUTO} moved to, stays unless it is to be rebuilt. A rebuild takes {@code fresh},
     * except that an upgrade stays if the new values would lead to the same one.
     */
    public PreconditionerChoice afterRefresh(PreconditionerChoice fresh, boolean rebuild) {
        AutoPlan.Upgrade upgrade = fresh.plan == null ? null : fresh.plan.upgrade();
        boolean sameUpgrade = stage == Stage.UPGRADED && upgrade != null && upgrade.kind() == kind;
        if (stage != Stage.STARTED && (!rebuild || sameUpgrade)) {
            return new PreconditionerChoice(stage, kind, reason, fresh.plan);
        }
        fresh.regret = rebuild ? 0 : regret;
        return fresh;
    }

    public Preconditioning kind() {
        return kind;
    }

    public String reason() {
        return reason;
    }

    public boolean isLimitedByHeap() {
        return stage == Stage.LIMITED_BY_HEAP;
    }

    /** Returns the choice that is to take over at the next run of the method, if there is one. */
    public @Nullable PreconditionerChoice successor() {
        return successor;
    }

    /** Returns whether there is another choice to make if this one does not fit the heap. */
    public boolean hasLeaner() {
        return plan != null && plan.lean().kind() != kind;
    }

    /** Returns the choice to make because this one does not fit the heap. */
    public PreconditionerChoice leaner() {
        String why = "the automatic choice, " + kind + ", did not fit the heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MiB, which -Xmx raises";
        return new PreconditionerChoice(
                Stage.LIMITED_BY_HEAP, Objects.requireNonNull(plan).lean().kind(), why, plan);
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

    /** Counts an iteration, and returns whether the run should end for the successor. */
    public boolean wantsChange(Forecast forecast) {
        if (successor != null || stage != Stage.STARTED || plan == null || plan.upgrade() == null) {
            return successor != null;
        }
        Cost cost = plan.upgrade().cost();
        long iterations = forecast.iterations();
        regret += iterations > cost.solve() ? 1 : 0;
        String when = null;
        if (iterations == 1 && regret > cost.setUp()) {
            when = "earlier solves took enough Jacobi iterations to pay for its set-up";
        } else if (iterations % CHECK_EVERY == 0
                && iterations * cost.horizon() >= cost.total()
                && forecast.remaining() > cost.total()) {
            when = "after " + iterations + " iterations, Jacobi was predicted to need over " + cost.total() + " more";
        }
        if (when != null) {
            successor = new PreconditionerChoice(
                    Stage.UPGRADED, plan.upgrade().kind(), when + ", and " + cost.because(), plan);
        }
        return successor != null;
    }

    /** Returns whether a failure may be the fault of an upgrade, in which case the start is the successor. */
    public boolean wantsChangeAfter(SolveStatus failure) {
        if (stage != Stage.UPGRADED || plan == null || failure != SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE) {
            return false;
        }
        successor = new PreconditionerChoice(
                Stage.FELL_BACK,
                plan.start().kind(),
                "the stronger " + kind + " proved not to be positive definite",
                plan);
        return true;
    }
}
