package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.ordering.Permutation;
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

    static AssemblyTree of(Graph graph, int[] order, Executor executor) {
        int n = order.length;
        int[] place = Permutation.inverse(order);
        int[] parent = new int[n];
        int[] count = new int[n];
        int[] visitor = new int[n];
        // Row i of the factor is the union of the paths up to i from its neighbours. A root's parent is n.
        for (int i = 0; i < n; i++) {
            executor.checkpoint();
            parent[i] = n;
            visitor[i] = i;
            count[i] = 1;
            for (int k = graph.start()[order[i]]; k < graph.start()[order[i] + 1]; k++) {
                for (int j = place[graph.adjacent()[k]]; j < i && visitor[j] != i; j = parent[j]) {
                    visitor[j] = i;
                    count[j]++;
                    parent[j] = Math.min(parent[j], i);
                }
            }
        }
        int[] postorder = postorder(parent);
        return new AssemblyTree(
                Arrays.stream(postorder).map(j -> order[j]).toArray(), chains(postorder, parent, count));
    }

    /** Gives each subtree a range of its size, at the end of what is left of its parent's. */
    private static int[] postorder(int[] parent) {
        int n = parent.length;
        int[] size = new int[n + 1];
        for (int j = 0; j < n; j++) {
            size[j]++;
            size[parent[j]] += size[j];
        }
        int[] end = new int[n + 1];
        int[] postorder = new int[n];
        end[n] = n;
        for (int j = n - 1; j >= 0; j--) {
            end[j] = end[parent[j]] - 1;
            end[parent[j]] -= size[j];
            postorder[end[j]] = j;
        }
        return postorder;
    }

    /** Joins each column to its last child's front, unless that needs too much padding (Ashcraft and Grimes, 1989). */
    private static int[] chains(int[] postorder, int[] parent, int[] count) {
        int[] first = new int[postorder.length + 1];
        int fronts = 0;
        long width = 0;
        long entries = 0;
        for (int t = 0; t < postorder.length; t++) {
            int j = postorder[t];
            width++;
            entries += count[j];
            long stored = width * count[j] + width * (width - 1) / 2;
            if (t == 0 || parent[postorder[t - 1]] != j || stored - entries > PADDING * stored + FREE_PADDING) {
                first[fronts++] = t;
                width = 1;
                entries = count[j];
            }
        }
        first[fronts] = postorder.length;
        return Arrays.copyOf(first, fronts + 1);
    }
}
