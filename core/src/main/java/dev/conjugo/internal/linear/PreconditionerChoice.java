package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.precondition.Forecast;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Upgrade;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Numbering;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import org.jspecify.annotations.Nullable;

/**
 * The preconditioner in use, and why. {@code AUTO} starts a definite system with Jacobi, and hands over to
 * the system's {@link Upgrade} between two cycles, once the iterations counted or predicted would pay for it.
 */
public final class PreconditionerChoice {
    /** Iterations between two predictions, whose logarithms would show beside the iteration of a tiny system. */
    private static final int CHECK_EVERY = 4;

    private final Settings settings;
    private final LinearSystem system;
    private Preconditioning kind;
    private String reason;
    private PreparedPreconditioner inverse;

    /** What Jacobi may still give way to. */
    private @Nullable Upgrade upgrade;

    /** Jacobi iterations, over all solves, that the upgrade would have saved. */
    private long regret;

    /** The kind that takes over at the next cycle, and why. */
    private @Nullable Preconditioning next;

    private String nextReason = "";

    PreconditionerChoice(Settings settings, LinearSystem system) {
        this.settings = settings;
        this.system = system;
        this.kind = settings.preconditioning;
        this.reason = "it was asked for";
        if (kind == Preconditioning.AUTO) {
            chooseFirst();
        }
        this.inverse = setUp(settings, system, kind);
    }

    private void chooseFirst() {
        kind = Preconditioning.JACOBI;
        if (!system.supports(kind)) {
            kind = Preconditioning.NONE;
            reason = "nothing is known of the operator but its products";
        } else if (!settings.method.needsSymmetry() && system.supports(Preconditioning.ILU)) {
            kind = Preconditioning.ILU;
            reason = "the method is for matrices that may be unsymmetric or indefinite";
        } else if (!settings.method.needsDefiniteness()) {
            reason = "it stays positive definite on an indefinite matrix";
        } else {
            upgrade = system.upgrade();
            reason = upgrade == null
                    ? "it needs only the diagonal"
                    : "it was converging fast enough that a stronger set-up would not have paid";
        }
    }

    private static PreparedPreconditioner setUp(Settings settings, LinearSystem system, Preconditioning kind) {
        Preconditioner custom = settings.custom;
        if (custom == null) {
            return system.precondition(kind);
        }
        Numbering numbering = system.numbering();
        if (!numbering.isReordered()) {
            return custom::apply;
        }
        double[] callersR = system.space().newVector();
        double[] callersZ = system.space().newVector();
        return (r, z) -> {
            numbering.toCallers(r, callersR);
            custom.apply(callersR, callersZ);
            numbering.toInternal(callersZ, z);
        };
    }

    Preconditioning kind() {
        return kind;
    }

    String reason() {
        return reason;
    }

    PreparedPreconditioner inverse() {
        return inverse;
    }

    /** Sets up the same kind for the system's new values, or takes one that already has them. */
    void renew(@Nullable PreparedPreconditioner refreshed) {
        inverse = refreshed != null ? refreshed : setUp(settings, system, kind);
    }

    /** Counts an iteration, and returns whether the cycle should end for a change. */
    public boolean wantsChange(Forecast forecast) {
        Upgrade stronger = upgrade;
        if (next != null || stronger == null) {
            return next != null;
        }
        long iterations = forecast.iterations();
        regret += iterations > stronger.solve() ? 1 : 0;
        int cost = stronger.setUp() + stronger.solve();
        if (iterations == 1 && regret > stronger.setUp()) {
            plan(stronger, "earlier solves took enough Jacobi iterations to pay for its set-up");
        } else if (iterations % CHECK_EVERY == 0
                && iterations * stronger.horizon() >= cost
                && forecast.remaining() > cost) {
            plan(stronger, "after " + iterations + " iterations, Jacobi was predicted to need over " + cost + " more");
        }
        return next != null;
    }

    private void plan(Upgrade stronger, String when) {
        next = stronger.kind();
        nextReason = when + ", and " + stronger.because();
        upgrade = null;
    }

    /** Returns whether a failure may be the fault of an upgrade, in which case Jacobi takes over for good. */
    public boolean wantsChangeAfter(SolveStatus failure) {
        boolean upgraded = settings.preconditioning == Preconditioning.AUTO
                && (kind == Preconditioning.AMG || kind == Preconditioning.ICT);
        if (upgraded && failure == SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE) {
            next = Preconditioning.JACOBI;
            nextReason = "the stronger " + kind + " proved not to be positive definite";
            return true;
        }
        return false;
    }

    /** Makes the change that was planned, if there is one. */
    boolean changeIfWanted() {
        Preconditioning planned = next;
        if (planned == null) {
            return false;
        }
        next = null;
        if (system.supports(planned)) {
            inverse = system.precondition(planned);
            kind = planned;
            reason = nextReason;
        }
        return true;
    }
}
