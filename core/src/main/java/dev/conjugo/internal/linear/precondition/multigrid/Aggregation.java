package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * The part of a coarsening that needs no other rank: the aggregates of one rank's own block.
 *
 * @param tentative the unsmoothed prolongator
 */
public record Aggregation(Csr tentative, NearNullSpace coarseNearNullSpace) {
    /** Aggregates a square block, with the couplings of each row weighed against its entry of {@code diagonal}. */
    public static Aggregation of(
            Csr a, double[] diagonal, int blockSize, NearNullSpace modes, boolean finest, Executor executor) {
        BlockCsr blocks = BlockCsr.of(a, blockSize, executor);
        CoarseningParameters coarsening = CoarseningParameters.of(modes, true);
        Strength strength = new Strength(blocks, Scaling.of(diagonal, diagonal, executor), modes, coarsening, executor);
        Aggregates aggregates = GreedyAggregation.of(
                blocks, blocks.bandwidth(executor), strength, finest ? coarsening.enough : 0, executor);
        TentativeProlongator t = new TentativeProlongator(aggregates, blocks.height(), modes, executor);
        return new Aggregation(t.matrix(blocks.height(), executor).toCsr(executor), t.coarseNearNullSpace);
    }
}
