package dev.conjugo.internal.linear.precondition.multigrid;

/**
 * Disjoint groups of nodes, each of which becomes one node of the next level.
 *
 * @param of the aggregate of each node, or {@link #NONE} for one that needs no coarse correction
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Aggregates(int[] of, int count) {
    static final int NONE = -1;
}
