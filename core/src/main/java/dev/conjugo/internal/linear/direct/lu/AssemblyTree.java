package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.sparse.internal.ordering.EliminationTree;
import java.util.Arrays;

/**
 * The elimination tree of A + Aᵀ in postorder (Liu, 1990), cut into chains of columns that share a front.
 *
 * @param order the old number of each column. The trees keep the order of their roots
 * @param first front f has the columns {@code first[f] <= j < first[f + 1]}
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
record AssemblyTree(int[] order, int[] first) {
    /** The share of a front's factor that may be padding. More gives fewer fronts to assemble, and more arithmetic. */
    private static final double PADDING = 0.125;

    /** The padding that any front may have besides, since a small one costs more to make than to factor. */
    private static final int FREE_PADDING = 8;

    static AssemblyTree of(EliminationTree tree) {
        return new AssemblyTree(tree.order(), chains(tree.parent(), tree.height()));
    }

    /** Joins each column to its last child's front, unless that needs too much padding (Ashcraft and Grimes, 1989). */
    private static int[] chains(int[] parent, int[] count) {
        int[] first = new int[parent.length + 1];
        int fronts = 0;
        long width = 0;
        long entries = 0;
        for (int j = 0; j < parent.length; j++) {
            width++;
            entries += count[j];
            long stored = width * count[j] + width * (width - 1) / 2;
            if (j == 0 || parent[j - 1] != j || stored - entries > PADDING * stored + FREE_PADDING) {
                first[fronts++] = j;
                width = 1;
                entries = count[j];
            }
        }
        first[fronts] = parent.length;
        return Arrays.copyOf(first, fronts + 1);
    }
}
