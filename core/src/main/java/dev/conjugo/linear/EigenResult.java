package dev.conjugo.linear;

/** The outcome of a search for eigenpairs of K x = λ M x. Conjugo implements this interface, and may add methods to it. */
public interface EigenResult {
    /**
     * Returns why the search stopped. {@code CONVERGED} means that each recomputed residual meets the tolerance, or is no more than rounding leaves. {@code NOT_POSITIVE_DEFINITE} is said of M.
     */
    SolveStatus status();

    /** Returns whether the status is {@link SolveStatus#CONVERGED}. */
    default boolean converged() {
        return status() == SolveStatus.CONVERGED;
    }

    /** Returns a sentence for a person: what happened and, after a failure, what to try. */
    String message();

    /** Returns the eigenvalues, ascending, each as often as it is repeated. After a failure they are the last estimates, or none. */
    double[] eigenvalues();

    /** Returns a vector for each eigenvalue. They are orthonormal under M, and the largest entry of each is positive. */
    double[][] eigenvectors();

    /** Returns ‖Kx − λMx‖₂ / (|λ| ‖Mx‖₂) for each pair, recomputed. Where λ is zero but for rounding, it divides by ‖|K||x|‖₂. */
    double[] residuals();

    /** Returns the iterations, each of which improves all pairs. */
    long iterations();

    /** Returns the preconditioner that the search ended with. {@code CHOLESKY} means shift and invert. */
    Preconditioning preconditioner();

    /** Returns the time spent on analysis, reordering and preconditioners. */
    double setupSeconds();

    /** Returns the rest of the call's time. */
    double solveSeconds();
}
