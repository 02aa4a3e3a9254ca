package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.graph.NodeGraph;
import dev.conjugo.sparse.internal.ordering.EliminationTree;
import dev.conjugo.sparse.internal.ordering.FillReducingOrder;
import java.util.Arrays;

/**
 * The columns of a factor in groups that share one list of rows. A node joins its parent's group if the zeros that this
 * stores cost less than it saves
 * (Ashcraft and Grimes, 1989), and the nodes are then ordered group by group, which changes no fill.
 *
 * @param order the old number of each unknown
 * @param firstColumn where each supernode starts, and then the number of unknowns
 * @param firstRow where each supernode's list starts in {@code rows}, and then its length
 * @param rows the rows of each supernode, ascending, its own columns first
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
record Supernodes(int[] order, int[] firstColumn, int[] firstRow, int[] rows) {
    private static final int NONE = -1;

    // What a merge saves and costs, in flops of a large product: the scattering of each number of the child's update,
    // the
    // handling of one more supernode, and each zero stored, whose price is mostly that of its memory.
    private static final double SCATTER = 30;
    private static final double SUPERNODE = 6000;
    private static final double ZERO = 500;

    static Supernodes of(NodeGraph nodes, FillReducingOrder ordered) {
        Graph graph = ordered.graph();
        EliminationTree tree = ordered.tree();
        int n = graph.size();
        int[] width = new int[n];
        Arrays.setAll(width, k -> graph.weight()[tree.order()[k]]);
        int[] height = tree.height().clone();
        int[] top = amalgamate(tree.parent(), width, height);

        int[] supernode = new int[n];
        int count = 0;
        for (int k = 0; k < n; k++) {
            supernode[k] = top[k] == k ? count++ : NONE;
        }
        int[] firstColumn = new int[count + 1];
        int[] firstRow = new int[count + 1];
        int[] firstNode = new int[count + 1];
        int[] parent = new int[count];
        for (int k = n - 1; k >= 0; k--) {
            int s = supernode[top[k]];
            supernode[k] = s;
            firstNode[s + 1]++;
            if (top[k] == k) {
                firstColumn[s + 1] = width[k];
                firstRow[s + 1] = height[k];
                parent[s] = tree.parent()[k] == NONE ? NONE : supernode[tree.parent()[k]];
            }
        }
        Csr.accumulate(firstNode);
        int[] vertices = new int[n];
        int[] supernodeOf = new int[n];
        for (int k = 0; k < n; k++) {
            vertices[firstNode[supernode[k]]++] = tree.order()[k];
            supernodeOf[tree.order()[k]] = supernode[k];
        }
        Supernodes result = new Supernodes(
                nodes.expand(ordered.toOriginal(vertices)), firstColumn, firstRow, new int[Csr.accumulate(firstRow)]);
        Csr.accumulate(firstColumn);
        result.listRows(graph, vertices, supernodeOf, parent);
        return result;
    }

    /** Returns the last node of each node's group, at which the group's width and height are left. */
    private static int[] amalgamate(int[] parent, int[] width, int[] height) {
        int n = parent.length;
        int[] child = new int[n];
        int[] sibling = new int[n];
        Arrays.fill(child, NONE);

        int[] top = new int[n];
        for (int k = 0; k < n; k++) {
            top[k] = k;
            for (int c = child[k]; c != NONE; c = sibling[c]) {
                if (mergePays(width[c], height[c], height[k])) {
                    top[c] = k;
                    height[k] += width[c];
                    width[k] += width[c];
                }
            }
            int above = parent[k];
            if (above != NONE) {
                // The child that shares the most rows with its parent goes first.
                int first = child[above];
                boolean leads = first == NONE || height[k] - width[k] >= height[first] - width[first];
                sibling[k] = leads ? first : sibling[first];
                if (leads) {
                    child[above] = k;
                } else {
                    sibling[first] = k;
                }
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            top[k] = top[top[k]];
        }
        return top;
    }

    /** Each of the child's columns grows by the rows that its parent has and it lacks. */
    private static boolean mergePays(double width, double height, double parentHeight) {
        double below = height - width;
        double zeros = width * (parentHeight - below);
        return zeros * (ZERO + height + parentHeight) <= SCATTER * below * below / 2 + SUPERNODE;
    }

    /** Each node's rows belong to the supernodes on the paths up from its earlier neighbours. Taken in order, they ascend. */
    private void listRows(Graph graph, int[] vertices, int[] supernodeOf, int[] parent) {
        int[] next = Arrays.copyOf(firstRow, count());
        int[] lastRow = new int[count()];
        Arrays.fill(lastRow, NONE);
        int row = 0;
        for (int v : vertices) {
            listNode(graph, v, row, supernodeOf, parent, next, lastRow);
            row += graph.weight()[v];
        }
    }

    private void listNode(Graph graph, int v, int row, int[] supernodeOf, int[] parent, int[] next, int[] lastRow) {
        int own = supernodeOf[v];
        int weight = graph.weight()[v];
        append(own, row, weight, next);
        int[] adjacent = graph.adjacent();
        for (int e = graph.start()[v], end = graph.start()[v + 1]; e < end && adjacent[e] < v; e++) {
            for (int s = supernodeOf[adjacent[e]]; s < own && lastRow[s] != row; s = parent[s]) {
                lastRow[s] = row;
                append(s, row, weight, next);
            }
        }
    }

    private void append(int s, int row, int count, int[] next) {
        for (int i = 0; i < count; i++) {
            rows[next[s]++] = row + i;
        }
    }

    int count() {
        return firstColumn.length - 1;
    }
}
