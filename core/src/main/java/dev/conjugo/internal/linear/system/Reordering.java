package dev.conjugo.internal.linear.system;

import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decides whether a matrix's numbering scatters the reads of x enough for reverse Cuthill-McKee to pay. */
final class Reordering {
    /** Below this many rows x stays in L2, and the order hardly matters. */
    private static final int MIN_ROWS = 100_000;

    /** Cache lines of x read per row of a tile. A banded matrix reads well under one; a shuffled mesh, one an entry. */
    private static final double SCATTERED = 2;

    private static final int SAMPLED_TILES = 8;

    private Reordering() {}

    /** Returns the old number of each new row, keeping each node's unknowns together, or null to leave the order. */
    static int @Nullable [] propose(Csr a, int declaredBlockSize, Executor executor) {
        if (a.rows() < MIN_ROWS || scatter(a) < SCATTERED) {
            return null;
        }
        int size = declaredBlockSize > 0 ? declaredBlockSize : BlockPattern.blockSize(a);
        if (size == 1) {
            return ReverseCuthillMcKee.order(a);
        }
        int[] nodes = ReverseCuthillMcKee.order(BlockPattern.nodeGraph(a, size, false, executor));
        int[] order = new int[a.rows()];
        Arrays.setAll(order, i -> size * nodes[i / size] + i % size);
        return order;
    }

    /** Returns whether the new order is enough of a gain to keep. A random graph has no good order. */
    static boolean pays(Csr before, Csr after) {
        return scatter(after) < 0.7 * scatter(before);
    }

    private static double scatter(Csr a) {
        long lines = 0;
        for (int sample = 0; sample < SAMPLED_TILES; sample++) {
            int from = (int) ((2L * sample + 1) * (a.rows() - Layout.TILE) / (2 * SAMPLED_TILES));
            int[] columns = Arrays.copyOfRange(a.column(), a.start()[from], a.start()[from + Layout.TILE]);
            Arrays.sort(columns);
            for (int k = 0; k < columns.length; k++) {
                lines += k == 0 || columns[k] >> 3 != columns[k - 1] >> 3 ? 1 : 0;
            }
        }
        return (double) lines / (SAMPLED_TILES * Layout.TILE);
    }
}
