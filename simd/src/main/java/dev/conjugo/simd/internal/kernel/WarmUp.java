package dev.conjugo.simd.internal.kernel;

/**
 * Runs a JVM's first two seconds or so of work on the scalar twins. Vector code is about a hundred times slower until C2 has
 * compiled it, so a short-lived process is better off without it. The count is per JVM because compiled code is; it
 * cannot change a result, and races on it are harmless.
 */
public final class WarmUp {
    /**
     * The elements that the scalar kernels have yet to process. Initially they take about as long as compiling does.
     */
    private static long remaining = Long.getLong("conjugo.warmUp", 4_000_000_000L);

    /** The warm-up that {@link #hasten} leaves. A process with less work than this cannot repay the compilation. */
    private static final long SHORT = 60_000_000L;

    private WarmUp() {}

    /** Returns whether the chosen kernels have taken over. */
    public static boolean isOver() {
        return remaining <= 0;
    }

    /** Shortens the warm-up, for a process that values the vector kernels' speed above an early exit. */
    public static void hasten() {
        remaining = Math.min(remaining, SHORT);
    }

    /** Returns the kernels to run for an operation on this many elements. */
    public static Kernels select(Kernels chosen, long elements) {
        if (remaining <= 0) {
            return chosen;
        }
        remaining -= elements;
        return Kernels.SCALAR;
    }
}
