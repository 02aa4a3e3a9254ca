package dev.conjugo.internal.parallel;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that one rank owns, and the ghosts of other ranks that it sees. These are the few operations that multigrid needs in order to span ranks. Every rank makes each call together, except that of {@link #halo}.
 */
public interface NodeMap {
    /** The nodes of one process, which owns them all. */
    NodeMap WHOLE = new NodeMap() {
        @Override
        public int ghosts() {
            return 0;
        }

        @Override
        public @Nullable Halo halo(int width) {
            return null;
        }

        @Override
        public double[] extend(double[] own, int width) {
            return own;
        }

        @Override
        public double[] accumulate(double[] all, int width) {
            return all;
        }

        @Override
        public NodeMap ofAggregates(int[] aggregateOf, int count) {
            return this;
        }

        @Override
        public Mapped withGhostRows(BlockCsr p, NodeMap columns, int fewest, Executor executor) {
            return new Mapped(p, this);
        }

        @Override
        public double[] handOver(double[] own, NodeMap next) {
            return own;
        }

        @Override
        public Mapped assemble(BlockCsr terms, Executor executor) {
            return new Mapped(terms, this);
        }
    };

    /** A matrix, and the nodes of its columns. */
    record Mapped(BlockCsr blocks, NodeMap columns) {}

    int ghosts();

    /** Returns the exchange of {@code width} numbers for each node, or null if this rank has no neighbour. */
    @Nullable
    Halo halo(int width);

    /** Returns the numbers of all nodes, given those of this rank's. The result may be {@code own} itself. */
    double[] extend(double[] own, int width);

    /** Returns, for this rank's nodes, the sum of what the ranks hold for them. The result may be {@code all} itself. */
    double[] accumulate(double[] all, int width);

    /**
     * Returns the map of the aggregates that the nodes belong to, which numbers them in the same order on every rank.
     *
     * @param aggregateOf has one of this rank's {@code count} aggregates, or −1, for each of its nodes. It receives the numbers in the new map, for the ghosts too
     */
    NodeMap ofAggregates(int[] aggregateOf, int count);

    /**
     * Returns a matrix of this rank's rows followed by those of its ghosts. Its columns keep their order, and pass to fewer ranks where the parts are thin, or an owner would have less than about {@code fewest} of them.
     */
    Mapped withGhostRows(BlockCsr p, NodeMap columns, int fewest, Executor executor);

    /** Passes the numbers of this rank's nodes to the one rank that owns them in a gathered map. */
    double[] handOver(double[] own, NodeMap next);

    /** Returns this rank's rows of the sum of the ranks' square matrices. Its own columns come before the ghosts. */
    Mapped assemble(BlockCsr terms, Executor executor);
}
