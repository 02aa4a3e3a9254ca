package dev.conjugo.linear;

/** Why a solve stopped. Whatever the status, x is finite and the result's residual is that of x. */
public enum SolveStatus {
    /** The recomputed residual meets ‖b − Ax‖₂ ≤ max(rtol·‖b‖₂, atol), and no equations were ignored for their units. */
    CONVERGED,
    /** The iterations ran out. */
    ITERATION_LIMIT,
    /** The true residual stopped improving above the tolerance, as it must under rounding or an inconsistent b. */
    STAGNATED,
    /** The method needs a positive definite matrix, and this one is not. */
    NOT_POSITIVE_DEFINITE,
    /** The method needs a positive definite preconditioner, and this one is not. */
    PRECONDITIONER_NOT_POSITIVE_DEFINITE,
    /** The method's recurrence met a division by zero that a restart did not cure. */
    BREAKDOWN,
    /** An operator returned NaN or infinity, or the solution does not fit a double. */
    NON_FINITE,
    /** The monitor returned false, or the thread was interrupted. */
    CANCELLED,
    /**
     * The estimated error in the A-norm met the energy tolerance before the residual met its own. This is an estimate,
     * and occurs only when an energy tolerance was set.
     */
    ERROR_ESTIMATE_MET
}
