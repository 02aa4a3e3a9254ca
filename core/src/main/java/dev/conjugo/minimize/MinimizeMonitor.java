package dev.conjugo.minimize;

/** Watches a minimisation, on the thread that called the minimiser. */
@FunctionalInterface
public interface MinimizeMonitor {
    /** Is called after each iteration, and returns false to cancel. */
    boolean proceed(Iterate iterate);
}
