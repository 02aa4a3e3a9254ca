package dev.conjugo.minimize;

/** Why a minimisation stopped. Whatever the status, x is finite and the result's value and gradient are those of x. */
public enum MinimizeStatus {
    /**
     * With a tolerance given, ‖g‖₂ ≤ max(gtol, rtol·‖g₀‖₂). With none, ‖g‖₂ has fallen by 2⁻³² and Newton's step is within
     * 2⁻²⁴ of x, relatively, whatever the units of f and x. Unless gtol is given, a minimum but for rounding also counts.
     */
    CONVERGED,
    /** The caller's {@link StoppingRule} was met before the gradient met its tolerance. */
    RULE_MET,
    /** The iterations ran out. */
    ITERATION_LIMIT,
    /** The evaluations ran out. */
    EVALUATION_LIMIT,
    /** Rounding in f, its gradient or x hides any further progress, short of convergence. */
    ROUNDING_LIMIT,
    /** No acceptable step was found, as happens at a kink, a jump or the edge of the domain. */
    LINE_SEARCH_FAILED,
    /** The function rises steadily where its gradient says that it falls, or has a slope where the objective writes none. See {@link GradientCheck}. */
    INCONSISTENT_GRADIENT,
    /** The function was still falling 10³⁰ times further away than the size of the start, or fell below −10³⁰⁰. */
    UNBOUNDED,
    /** Classical Newton's steps ran away or went round in circles. */
    DIVERGED,
    /** Classical Newton met a Hessian that it could not solve with. */
    SINGULAR_HESSIAN,
    /** The value or the gradient at the start, or a Hessian, is NaN or infinite. */
    NON_FINITE,
    /** The monitor returned false, or the thread was interrupted. */
    CANCELLED
}
