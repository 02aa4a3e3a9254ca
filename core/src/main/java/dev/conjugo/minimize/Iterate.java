package dev.conjugo.minimize;

/**
 * Where a running minimisation stands. It is valid only during the call that receives it. Conjugo implements this
 * interface, and may add methods to it.
 */
public interface Iterate {
    /** Returns the iterations done, which is 0 at the start. */
    long iteration();

    /** Returns the calls of the objective so far. */
    long evaluations();

    /** Returns a copy of x. */
    double[] x();

    /** Returns f(x). */
    double value();

    /** Returns the 2-norm of the gradient. */
    double gradientNorm();

    /** Returns the t of the last step x = x₋ + t p, or 0 at the start. */
    double step();

    /** Returns that step's length ‖t p‖₂. */
    double stepLength();

    /** Returns ‖x‖₂. */
    double norm();

    /** Returns ‖x − point‖₂. */
    double distanceTo(double[] point);
}
