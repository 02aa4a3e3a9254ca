package dev.conjugo.internal.linear.precondition;

import dev.conjugo.linear.Preconditioning;

/** The preconditioner that was asked for needs something that the system lacks. */
public final class UnsuitablePreconditionerException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final Preconditioning kind;
    private final Requirement unmet;

    UnsuitablePreconditionerException(Preconditioning kind, Requirement unmet) {
        super("the preconditioner " + kind + " needs "
                + switch (unmet) {
                    case ENTRIES, PRODUCTS -> "a stored matrix";
                    case DIAGONAL -> "operatorDiagonal";
                    case SYMMETRY -> "a symmetric matrix";
                    case POSITIVE_DIAGONAL ->
                        "a positive diagonal, which this matrix lacks; use auto or jacobi, or negate the"
                                + " system if it is negative definite";
                });
        this.kind = kind;
        this.unmet = unmet;
    }

    public Preconditioning kind() {
        return kind;
    }

    public Requirement unmet() {
        return unmet;
    }
}
