package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * The part of a coarsening that needs no other rank: the aggregates of one rank's own block.
 *
 * @param tentative the unsmoothed prolongator
 * @param coarseNearNullSpace the modes of the next level, in the form that {@link #of} takes
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record Aggregation(Csr tentative, double[] coarseNearNullSpace) {
    /**
     * Aggregates a square block.
     *
     * @param diagonal what the couplings of each row are weighed against
     * @param modes {@code modeCount} numbers for each unknown in turn, or none if the one mode is the constant
     */
    public static Aggregation of(
            Csr a, double[] diagonal, int blockSize, int modeCount, double[] modes, boolean finest, Executor executor) {
        BlockCsr nodes = BlockCsr.of(a, blockSize, executor);
        NearNullSpace kept = new NearNullSpace(modeCount, modes);
        Aggregates aggregates = Coarsening.aggregate(
                nodes, nodes.bandwidth(executor), Scaling.of(diagonal, diagonal, executor), kept, finest, executor);
        TentativeProlongator t = new TentativeProlongator(aggregates, nodes.height(), kept, executor);
        return new Aggregation(t.matrix(nodes.height(), executor).toCsr(executor), t.coarseNearNullSpace.value());
    }
}
