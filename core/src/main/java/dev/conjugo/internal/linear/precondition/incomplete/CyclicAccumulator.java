package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * For each worker, a sparse accumulator into which one row is scattered by its columns. Eliminating a row touches at most
 * two bandwidths of columns, so a column's place is its number modulo a power of two that holds them, which stays in cache.
 */
final class CyclicAccumulator {
    /** Another row that is this many times longer than the scattered one is searched, which then beats reading it all. */
    static final int LOPSIDED = 16;

    /** Column j has the place {@code j & mask}. */
    final int mask;

    private final int columns;
    private final double[][] accumulators;

    CyclicAccumulator(Csr pattern, Executor executor) {
        this.columns = pattern.columns();
        this.accumulators = new double[executor.workers()][0];
        long span = Math.min(columns, 2L * pattern.bandwidth());
        this.mask = (int) (2 * Long.highestOneBit(Math.max(1, span)) - 1);
    }

    /** Returns a worker's accumulator, which starts as zeros. */
    double[] of(int worker) {
        if (accumulators[worker].length == 0) {
            accumulators[worker] = new double[Math.min(mask, columns) + 1];
        }
        return accumulators[worker];
    }
}
