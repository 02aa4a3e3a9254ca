package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * Disjoint groups of nodes, each of which becomes one node of the next level.
 *
 * @param of the aggregate of each node, or {@link #NONE} for one that needs no coarse correction
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Aggregates(int[] of, int count) {
    static final int NONE = -1;

    /** Groups a rank's own nodes in runs of this many. */
    static Aggregates runs(BlockCsr a, int length) {
        int[] of = new int[a.columns()];
        Arrays.setAll(of, i -> i < a.rows() ? i / length : NONE);
        return new Aggregates(of, Executor.chunks(a.rows(), length));
    }
}
