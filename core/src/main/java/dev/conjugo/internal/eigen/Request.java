package dev.conjugo.internal.eigen;

import dev.conjugo.sparse.internal.executor.Executor;

/**
 * The pairs that a call wants.
 *
 * @param sign −1 for the largest, which are the lowest of −K, and otherwise 1
 * @param block the pairs that are iterated on
 */
record Request(int count, double sign, int block, double rtol) {
    /** The fewest pairs beyond those wanted. More take fewer iterations, and make each dearer. */
    private static final int GUARDS = 3;

    static Request of(int count, boolean largest, int size, double rtol) {
        int block = count + Math.max(GUARDS, count / 3);
        int batches = Executor.chunks(block, PencilMatrix.BATCH) * PencilMatrix.BATCH;
        return new Request(
                count,
                largest ? -1 : 1,
                Math.min(size, batches - block < PencilMatrix.BATCH / 2 ? batches : block),
                rtol);
    }
}
