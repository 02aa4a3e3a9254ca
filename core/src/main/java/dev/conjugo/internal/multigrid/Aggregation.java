package dev.conjugo.internal.multigrid;

import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;

/**
 * The part of a coarsening that needs no other rank: the aggregates of one rank's own block.
 *
 * @param tentative the unsmoothed prolongator
 * @param coarseModes the modes of the next level, in the form that {@link #of} takes
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record Aggregation(Csr tentative, double[] coarseModes) {
    /**
     * Aggregates a square block.
     *
     * @param diagonal what the couplings of each row are weighed against
     * @param modes {@code modeCount} numbers for each unknown in turn, or none if the one mode is the constant
     */
    public static Aggregation of(
            Csr a, double[] diagonal, int blockSize, int modeCount, double[] modes, boolean finest, Loop loop) {
        NodeMatrix nodes = NodeMatrix.of(a, blockSize, loop);
        Modes kept = new Modes(modeCount, modes);
        Aggregates aggregates = Coarsening.aggregate(
                nodes, nodes.bandwidth(loop), Scaling.of(diagonal, diagonal, loop), kept, finest, loop);
        Tentative t = new Tentative(aggregates, nodes.height(), kept, loop);
        return new Aggregation(t.matrix(nodes.height(), loop).toCsr(loop), t.coarseModes.value());
    }
}
