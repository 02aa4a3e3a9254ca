package dev.conjugo;

import dev.conjugo.sparse.internal.check.OutOfRangeException;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;

/** Checks of the builders' numeric options. Each returns the value, or refuses it by name. */
final class Ranges {
    private Ranges() {}

    static double atLeast(int least, double value, String name) {
        return require(value >= least && Double.isFinite(value), value, name, "finite and at least " + least);
    }

    static double positive(double value, String name) {
        return require(value > 0 && Double.isFinite(value), value, name, "finite and positive");
    }

    static double fraction(double value, String name) {
        return require(value > 0 && value < 1, value, name, "strictly between 0 and 1");
    }

    static long between(long least, long most, long value, String name) {
        if (value < least || value > most) {
            throw new OutOfRangeException(name, "from " + least + " to " + most, value);
        }
        return value;
    }

    static int threads(int threads) {
        return (int) between(1, ForkJoinExecutor.MAX_THREADS, threads, "threads");
    }

    private static double require(boolean holds, double value, String name, String range) {
        if (!holds) {
            throw new OutOfRangeException(name, range, value);
        }
        return value;
    }
}
