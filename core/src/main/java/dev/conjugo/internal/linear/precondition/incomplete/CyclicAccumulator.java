package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * For each worker, room to scatter one row by its columns. Eliminating a row touches at most two bandwidths of columns,
 * so a column's place is its number modulo a power of two that holds them, and the room stays in cache.
 */
final class CyclicAccumulator {
    /** How many times longer another row must be for searching it to beat reading it against the scattered one. */
    static final int LOPSIDED = 16;

    /** Column j has the place {@code j & mask}. */
    final int mask;

    private final int columns;
    private final double[][] windows;

    CyclicAccumulator(Csr pattern, Executor executor) {
        this.columns = pattern.columns();
        this.windows = new double[executor.workers()][0];
        long span = Math.min(columns, 2L * pattern.bandwidth());
        this.mask = (int) (2 * Long.highestOneBit(Math.max(1, span)) - 1);
    }

    /** Returns a worker's room, which starts as zeros. */
    double[] of(int worker) {
        if (windows[worker].length == 0) {
            windows[worker] = new double[Math.min(mask, columns) + 1];
        }
        return windows[worker];
    }
}
