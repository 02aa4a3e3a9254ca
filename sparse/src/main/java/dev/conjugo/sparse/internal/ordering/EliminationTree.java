package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.graph.Graph;

/**
 * The elimination tree of an ordered graph (Liu, 1986), with the size of each column of the Cholesky factor (Gilbert, Ng and
 * Peyton, 1994). Both take nearly linear time in the graph. Vertices are named by their places in the order.
 *
 * @param order the vertices in a postorder of the tree, which has the fill of the order that was given
 *
 * @param parent −1 for a root
 * @param height the unknowns in the first column of each vertex, its own included
 * @param nonzeros the entries of the factor, its diagonal included
 * @param flops the sum of the squares of the columns' heights
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record EliminationTree(int[] order, int[] parent, int[] height, long nonzeros, double flops) {
    private static final int NONE = -1;

    /** Eliminates in the order of the vertices' numbers. The graph must come from {@link Graph#permuted}. */
    public static EliminationTree of(Graph graph) {
        int n = graph.size();
        int[] unsorted = parents(graph);
        int[] post = postorder(unsorted);
        int[] order = new int[n];
        int[] parent = new int[n];
        for (int k = 0; k < n; k++) {
            order[post[k]] = k;
            parent[post[k]] = unsorted[k] == NONE ? NONE : post[unsorted[k]];
        }
        int[] height = heights(graph, order, post, parent);
        long nonzeros = 0;
        double flops = 0;
        for (int k = 0; k < n; k++) {
            for (int column = 0; column < graph.weight()[order[k]]; column++) {
                nonzeros += height[k] - column;
                flops += (double) (height[k] - column) * (height[k] - column);
            }
        }
        return new EliminationTree(order, parent, height, nonzeros, flops);
    }

    /** Returns this forest with vertex k at {@code place[k]}, which must keep the order within each tree. */
    public EliminationTree rearranged(int[] place) {
        int n = order.length;
        EliminationTree moved = new EliminationTree(new int[n], new int[n], new int[n], nonzeros, flops);
        for (int k = 0; k < n; k++) {
            moved.order[place[k]] = order[k];
            moved.parent[place[k]] = parent[k] == NONE ? NONE : place[parent[k]];
            moved.height[place[k]] = height[k];
        }
        return moved;
    }

    private static int[] parents(Graph graph) {
        int[] parent = new int[graph.size()];
        int[] ancestor = new int[graph.size()];
        for (int k = 0; k < parent.length; k++) {
            parent[k] = NONE;
            ancestor[k] = Integer.MAX_VALUE;
            adopt(graph, k, parent, ancestor);
        }
        return parent;
    }

    /** Makes k the parent of the roots above its earlier neighbours, and shortens the paths to them. */
    private static void adopt(Graph graph, int k, int[] parent, int[] ancestor) {
        int[] adjacent = graph.adjacent();
        for (int e = graph.start()[k], end = graph.start()[k + 1]; e < end && adjacent[e] < k; e++) {
            for (int i = adjacent[e], above; i < k; i = above) {
                above = ancestor[i];
                ancestor[i] = k;
                if (above == Integer.MAX_VALUE) {
                    parent[i] = k;
                }
            }
        }
    }

    /** Returns each vertex's place in the postorder that keeps siblings in their order. Parents follow their children. */
    private static int[] postorder(int[] parent) {
        int n = parent.length;
        int[] size = new int[n];
        for (int k = 0; k < n; k++) {
            size[k]++;
            if (parent[k] != NONE) {
                size[parent[k]] += size[k];
            }
        }
        int[] post = new int[n];
        int[] free = new int[n + 1]; // The end of the room that is left below each vertex, and last that for roots.
        free[n] = n;
        for (int k = n - 1; k >= 0; k--) {
            int above = parent[k] == NONE ? n : parent[k];
            post[k] = free[above] - 1;
            free[above] -= size[k];
            free[k] = post[k];
        }
        return post;
    }

    /**
     * Row i of the factor is a subtree. Adding i's weight at its leaves, and taking it off where the paths from consecutive
     * leaves meet and above i, leaves sums over subtrees that count the rows of each column.
     */
    private static int[] heights(Graph graph, int[] order, int[] place, int[] parent) {
        int n = order.length;
        int[] weight = new int[n];
        int[] firstDescendant = new int[n];
        int[] ancestor = new int[n];
        int[] lastSeen = new int[n];
        for (int k = 0; k < n; k++) {
            weight[k] = graph.weight()[order[k]];
            firstDescendant[k] = k;
            ancestor[k] = k;
            lastSeen[k] = NONE;
        }
        int[] sum = new int[n];
        for (int k = 0; k < n; k++) {
            sum[k] += lastSeen[k] == NONE ? weight[k] : 0;
            countRows(graph, order[k], k, place, weight, firstDescendant[k], ancestor, lastSeen, sum);
            if (parent[k] != NONE) {
                ancestor[k] = parent[k];
                firstDescendant[parent[k]] = Math.min(firstDescendant[parent[k]], firstDescendant[k]);
                sum[parent[k]] += sum[k] - weight[k];
            }
        }
        return sum;
    }

    private static void countRows(
            Graph graph,
            int v,
            int k,
            int[] place,
            int[] weight,
            int firstDescendant,
            int[] ancestor,
            int[] lastSeen,
            int[] sum) {
        int[] adjacent = graph.adjacent();
        for (int e = graph.start()[v + 1] - 1, first = graph.start()[v]; e >= first && adjacent[e] > v; e--) {
            int i = place[adjacent[e]];
            int last = lastSeen[i];
            lastSeen[i] = k;
            if (last < firstDescendant) {
                sum[k] += weight[i];
                if (last != NONE) {
                    while (ancestor[last] != last) {
                        ancestor[last] = ancestor[ancestor[last]];
                        last = ancestor[last];
                    }
                    sum[last] -= weight[i];
                }
            }
        }
    }
}
