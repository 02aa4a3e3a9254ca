package dev.conjugo.bench.contender;

/**
 * A contender with a system loaded. A call that outlasts its limit may throw {@link OverTime}, after which only {@link
 * #close} may be called.
 */
public interface LoadedSolver extends AutoCloseable {
    double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** Sets the solver up from nothing, and returns the seconds that took. */
    double setUp(double limitSeconds);

    /** Solves from x = 0, again and again until {@code atLeastSeconds} have passed, and returns the fastest times. */
    Run solve(double atLeastSeconds, double limitSeconds);

    @Override
    default void close() {}

    /** The time ran out. */
    final class OverTime extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
