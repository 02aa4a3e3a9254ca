package dev.conjugo.minimize;

/**
 * How a minimiser chooses its direction p. The nonlinear CG methods take p = −g + β p₋, where g is the gradient, the
 * subscript marks the previous iteration, and y = g − g₋. Later versions may add constants.
 */
public enum DescentMethod {
    /** p = −g. With the exact search this is Cauchy's method. */
    STEEPEST,
    /** Along each axis in turn, one axis to an iteration. */
    COORDINATE,
    /** Nonlinear CG with β = g·g / g₋·g₋. */
    FLETCHER_REEVES,
    /** Nonlinear CG with β = g·y / g₋·g₋. */
    POLAK_RIBIERE,
    /** Polak and Ribière's β, or 0 if that is negative. */
    POLAK_RIBIERE_PLUS,
    /** The magnitude of Polak and Ribière's β. */
    POLAK_RIBIERE_ABS,
    /** Nonlinear CG with β = g·y / p₋·y. */
    HESTENES_STIEFEL,
    /** Hestenes and Stiefel's β, or 0 if that is negative. */
    HESTENES_STIEFEL_PLUS,
    /** The magnitude of Hestenes and Stiefel's β. */
    HESTENES_STIEFEL_ABS,
    /** Polak and Ribière's β, clamped to the magnitude of Fletcher and Reeves's. */
    FLETCHER_REEVES_POLAK_RIBIERE,
    /** Nonlinear CG with β = −g·g / g₋·p₋. */
    CONJUGATE_DESCENT,
    /** Nonlinear CG with β = g·g / p₋·y. */
    DAI_YUAN,
    /** Nonlinear CG with β = (y − 2 p₋ y·y / p₋·y)·g / p₋·y, bounded below. The nonlinear CG to try first. */
    HAGER_ZHANG,
    /**
     * Classical Newton: unit steps, shortened only to stay where f is finite. It may diverge, or find a maximum or a
     * saddle. Given a line search, it is {@link #DAMPED_NEWTON}.
     */
    NEWTON,
    /** Newton's direction with a line search, and −g where that direction is not clearly downhill. */
    DAMPED_NEWTON,
    /** Newton on ∇²f + εI, with ε raised until that is positive definite: by Cholesky if dense, by PCG if sparse. */
    MODIFIED_NEWTON,
    /** Newton's equation solved roughly by CG, which needs only products with the Hessian. */
    NEWTON_CG,
    /** The symmetric rank-one update of a dense inverse Hessian, skipped when its denominator is tiny. */
    SR1,
    /** The update of Davidon, Fletcher and Powell, on a dense inverse Hessian. */
    DFP,
    /** The update of Broyden, Fletcher, Goldfarb and Shanno, on a dense inverse Hessian. */
    BFGS,
    /** BFGS from the latest few steps alone, for any number of variables. */
    LBFGS
}
