package dev.conjugo.internal.linear.krylov;

import dev.conjugo.linear.SolveStatus;
import java.util.function.Consumer;

/** Gives a method its vectors and tells it when to stop, for one run between two computations of the true residual. */
public interface IterationControl {
    /** Returns the right-hand side r. */
    double[] residual();

    /** Returns the iterate d, which starts at zero. */
    double[] correction();

    /** Returns ‖r‖₂ at the start. */
    double initialNorm();

    /** Returns whether another iteration is wanted. It always is at the start. */
    boolean proceed();

    /** Counts an iteration, after which the residual has this 2-norm. */
    void completed(double residualNorm);

    /** Reports the step length of a CG iteration, its r·z, and the β that made its direction. */
    void coefficients(double alpha, double rho, double beta);

    /** Names the vector that holds the search direction, which tends to a null vector if the matrix is singular. */
    default void direction(double[] p) {}

    /** Names what writes the present iterate to a vector, for a method that updates d only at the end of a run. */
    default void iterateBy(Consumer<double[]> writer) {}

    /** Reports how much the preconditioned matrix magnifies the search direction, in units that last the run. */
    default void gain(double gain) {}

    /** Asks for a new run from the true residual, as a restarted method does. */
    void restart();

    /** Ends the run with a failure. */
    void fail(SolveStatus status);

    /** Returns whether {@code value} is positive and finite, and otherwise fails the run. */
    default boolean requirePositive(double value, SolveStatus otherwise) {
        if (value > 0 && value <= Double.MAX_VALUE) {
            return true;
        }
        fail(Double.isFinite(value) ? otherwise : SolveStatus.NON_FINITE);
        return false;
    }

    /** Returns whether {@code value} can be divided by, and otherwise fails the run. */
    default boolean requireNonZero(double value) {
        return requirePositive(Math.abs(value), SolveStatus.BREAKDOWN);
    }
}
