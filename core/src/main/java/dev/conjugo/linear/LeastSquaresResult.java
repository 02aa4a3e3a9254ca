package dev.conjugo.linear;

/** The outcome of a least-squares solve. Conjugo implements this interface, and may add methods to it. */
public interface LeastSquaresResult {
    /** Returns why the solve stopped. {@code CONVERGED} means that {@link #relativeResidual} or {@link #normalResidual} meets the tolerance, or that the latter is rounding error. */
    SolveStatus status();

    /** Returns whether the status is {@link SolveStatus#CONVERGED}. */
    default boolean converged() {
        return status() == SolveStatus.CONVERGED;
    }

    /** Returns a sentence for a person: what happened and, after a failure, what to try. */
    String message();

    /** Returns the solution or, after a failure, the last iterate. This is the array passed in, if one was. */
    double[] x();

    /** Returns the number of iterations. */
    long iterations();

    /** Returns ‖r‖₂, where r = b − Ax is recomputed from the x returned. */
    double residualNorm();

    /** Returns ‖r‖₂ / ‖b‖₂, or 0 if b = 0. */
    double relativeResidual();

    /**
     * Returns the 2-norm of the cosines between r and the columns of A, from a recomputed Aᵀr. It is 0 at a least-squares solution, and says nothing if r is itself next to 0. With damping it is that of the system [A; λI] x = [b; 0].
     */
    double normalResidual();

    /** Returns the time that preparing the solver took. */
    double setupSeconds();

    /** Returns this call's time. */
    double solveSeconds();
}
