package dev.conjugo.linear;

/** Watches a solve, on the thread that called the solver. */
@FunctionalInterface
public interface SolveMonitor {
    /**
     * Is called after each iteration.
     *
     * @param iteration the iterations done, from 1
     * @param relativeResidual the method's running value of ‖b − Ax‖₂ / ‖b‖₂. Where GMRES or BiCGStab weighs the
     *     rows of a badly scaled system, that is the true value at each restart and an estimate between
     * @return false to cancel the solve
     */
    boolean proceed(long iteration, double relativeResidual);
}
