package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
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

    // What a merge saves and costs, in flops of a large product: the scattering of each number of the child's
    // update, the handling of one more supernode, and each zero stored, whose price is mostly that of its memory.
    private static final double SCATTER = 30;
    private static final double SUPERNODE = 6000;
    private static final double ZERO = 500;

    static Supernodes of(NodeGraph nodes, FillReducingOrder ordered, Executor executor) {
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
        int[] next = firstNode.clone();
        for (int k = 0; k < n; k++) {
            vertices[next[supernode[k]]++] = tree.order()[k];
            supernodeOf[tree.order()[k]] = supernode[k];
        }
        Csr.accumulate(firstColumn);
        Csr.accumulate(firstRow);
        int[] rows =
                new RowLists(graph, vertices, firstNode, supernodeOf, parent, firstColumn, firstRow).list(executor);
        return new Supernodes(nodes.expand(ordered.toOriginal(vertices)), firstColumn, firstRow, rows);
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

    int count() {
        return firstColumn.length - 1;
    }
}
