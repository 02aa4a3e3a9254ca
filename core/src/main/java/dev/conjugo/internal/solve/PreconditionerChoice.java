package dev.conjugo.internal.solve;

import dev.conjugo.internal.precondition.Inverse;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;

/** The preconditioner in use, and why. Under {@code AUTO} it may change between two cycles. */
public final class PreconditionerChoice {
    private final Settings settings;
    private final LinearSystem system;
    private Preconditioning kind;
    private String reason;
    private Inverse inverse;

    PreconditionerChoice(Settings settings, LinearSystem system) {
        this.settings = settings;
        this.system = system;
        this.kind = settings.preconditioning;
        this.reason = "it was asked for";
        if (kind == Preconditioning.AUTO) {
            kind = system.supports(Preconditioning.JACOBI) ? Preconditioning.JACOBI : Preconditioning.NONE;
            reason = "it needs no set-up";
        }
        this.inverse = setUp(settings, system, kind);
    }

    private static Inverse setUp(Settings settings, LinearSystem system, Preconditioning kind) {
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

    Inverse inverse() {
        return inverse;
    }

    /** Sets up the same kind for the system's new values, or takes one that already has them. */
    void renew(@org.jspecify.annotations.Nullable Inverse refreshed) {
        inverse = refreshed != null ? refreshed : setUp(settings, system, kind);
    }

    boolean wantsChange(long iterations, double reached, double wanted) {
        return false;
    }

    boolean wantsChangeAfter(SolveStatus failure) {
        return false;
    }

    boolean changeIfWanted() {
        return false;
    }
}
