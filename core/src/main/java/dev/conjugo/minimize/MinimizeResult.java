package dev.conjugo.minimize;

import java.util.Optional;

/** The outcome of a minimisation. Conjugo implements this interface, and may add methods to it. */
public interface MinimizeResult {
    /** Returns why the run stopped. */
    MinimizeStatus status();

    /** Returns whether the status is {@link MinimizeStatus#CONVERGED}. */
    default boolean converged() {
        return status() == MinimizeStatus.CONVERGED;
    }

    /** Returns a sentence for a person: what happened and, after a failure, what to try. */
    String message();

    /**
     * Returns the point that met the tolerance or the rule, and otherwise the best at which a gradient was taken, rejected
     * trials included. The lower value is the better, and of two that agree to rounding, the smaller gradient.
     */
    double[] x();

    /** Returns f(x). */
    double value();

    /** Returns the gradient at x. */
    double[] gradient();

    /** Returns its 2-norm, leaving out the variables that a bound holds. That is what tolerances apply to. */
    double gradientNorm();

    /** Returns the number of steps taken. */
    long iterations();

    /** Returns the calls of the objective, those for finite differences included. */
    long evaluations();

    /** Returns the calls for a dense or sparse Hessian. */
    long hessianEvaluations();

    /** Returns the products with the Hessian, however they were made. */
    long hessianProducts();

    /** Returns f at the start and after each iteration, or none unless asked. */
    double[] valueHistory();

    /** Returns the gradient's norm at the start and after each iteration, or none unless asked. */
    double[] gradientNormHistory();

    /** Returns the order of convergence that the history shows, if there is one and it falls for long enough to tell. */
    Optional<ConvergenceOrder> observedOrder();

    /** Returns the last approximation to the inverse Hessian, which SR1, DFP and BFGS keep. */
    Optional<double[][]> inverseHessian();

    /** Returns the method. */
    DescentMethod method();

    /** Returns the line search, which classical Newton lacks. */
    Optional<LineSearch> lineSearch();

    /** Returns the call's time. */
    double seconds();

    /** Returns the part of that time spent inside the objective. */
    double objectiveSeconds();
}
