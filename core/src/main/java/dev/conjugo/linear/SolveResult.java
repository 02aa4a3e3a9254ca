package dev.conjugo.linear;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The outcome of a linear solve. Conjugo implements this interface, and may add methods to it. */
public interface SolveResult {
    /** Returns why the solve stopped. */
    SolveStatus status();

    /** Returns whether the status is {@link SolveStatus#CONVERGED}. */
    default boolean converged() {
        return status() == SolveStatus.CONVERGED;
    }

    /** Returns a sentence for a person: what happened and, after a failure, what to try. */
    String message();

    /** Returns the solution or, after a failure, the best x found, which may be the guess. This is the array passed in, if one was. */
    double[] x();

    /** Returns the number of iterations. */
    long iterations();

    /** Returns ‖b − Ax‖₂, recomputed from the x returned. With a null space, b is its part outside that space. */
    double residualNorm();

    /** Returns ‖b − Ax‖₂ / ‖b‖₂, or 0 if b = 0. */
    double relativeResidual();

    /**
     * Returns the least relative change to A and b that would make x exact, ‖r‖∞ / (‖A‖∞‖x‖∞ + ‖b‖∞). For a badly scaled
     * system it is the worst of that figure as given and equilibrated. For an operator, ‖A‖∞ is estimated or left out.
     */
    double backwardError();

    /**
     * Returns an estimate of ‖x − x*‖ / ‖x*‖ in the preconditioner's norm, from the residual and {@link #spectrum}. CG
     * gives one when it converges or reaches the limit of rounding. It is usually too large, but it is no bound: it knows
     * only the eigenvalues that the iterations met.
     */
    OptionalDouble errorEstimate();

    /** Returns a relative tolerance that can be met, if rounding is why this one was not. */
    OptionalDouble attainableTolerance();

    /**
     * Returns the share of ‖b‖₂ that no x can reach, if the solve failed because the matrix is singular and b inconsistent.
     * It is a lower bound unless the message says that x is a least-squares solution.
     */
    OptionalDouble inconsistency();

    /** Returns the method's running relative residual at the start and after each iteration, or none unless asked. */
    double[] residualHistory();

    /**
     * Returns the Lanczos estimates of the extreme eigenvalues of the preconditioned matrix, which approach the true ones
     * from inside. Only CG gives them, after at least one iteration.
     */
    Optional<Spectrum> spectrum();

    /** Returns the last estimate of ‖x − x*‖_A / ‖x*‖_A, if an energy tolerance was set and there is one yet. */
    OptionalDouble energyErrorEstimate();

    /** Returns the 2-norm of the part of b in the declared null space, which was removed, relative to ‖b‖₂. */
    double removedFraction();

    /** Returns the method that the solve ended with: never {@link Method#AUTO}. */
    Method method();

    /** Returns why that method was used. */
    String methodReason();

    /** Returns the preconditioner that the solve ended with: never {@link Preconditioning#AUTO}. */
    Preconditioning preconditioner();

    /** Returns why that preconditioner was used. */
    String preconditionerReason();

    /** Returns the fraction of the diagonal that an incomplete factorisation had to add to it, or 0. */
    double diagonalShift();

    /** Returns the entries of the Cholesky factor L, with its diagonal and without padding, or 0 if there is none. */
    long factorNonzeros();

    /** Returns the multigrid levels, finest first, or none. */
    List<MultigridLevel> levels();

    /** Returns the name of the matrix's layout, for people to read. */
    String layout();

    /** Returns the kernels selected: {@code scalar}, or {@code vector-} and the bit width. */
    String kernels();

    /** Returns the threads that shared the work, which is 1 for a system too small to gain from more. */
    int threads();

    /** Returns the time spent on analysis, reordering and preconditioners since the solver last took a matrix. */
    double setupSeconds();

    /** Returns the rest of this call's time. */
    double solveSeconds();
}
