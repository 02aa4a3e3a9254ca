package dev.conjugo.linear;

/** Watches a solve, on the thread that called the solver. */
@FunctionalInterface
public interface SolveMonitor {
    /**
     * Is called after each iteration.
     *
     * @param iteration the iterations done, from 1
     * @param relativeResidual the method's running value of ‖b − Ax‖₂ / ‖b‖₂
     * @return false to cancel the solve
     */
    boolean proceed(long iteration, double relativeResidual);
}
