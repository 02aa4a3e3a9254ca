package dev.conjugo.la4j;

import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;

/**
 * A solve that did not meet its tolerance. It is an {@link IllegalArgumentException} because la4j's own solvers throw
 * that for a system that they cannot solve.
 */
public final class NotConvergedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Why the solve stopped. */
    private final SolveStatus status;

    /** The true relative residual that it reached. */
    private final double relativeResidual;

    NotConvergedException(SolveResult result) {
        super(result.message());
        this.status = result.status();
        this.relativeResidual = result.relativeResidual();
    }

    /** Returns why the solve stopped. */
    public SolveStatus status() {
        return status;
    }

    /** Returns ‖b − Ax‖₂ / ‖b‖₂ for the x at which it stopped. */
    public double relativeResidual() {
        return relativeResidual;
    }
}
