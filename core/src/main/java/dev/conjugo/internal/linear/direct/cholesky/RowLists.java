package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;

/**
 * Lists the rows of each supernode. A node's rows belong to its own supernode, and to those on the paths up from its earlier
 * neighbours (Liu, 1986). All of those lie below it in the tree, so threads can take disjoint subtrees, and a list ascends if
 * each supernode is taken after its descendants.
 */
final class RowLists {
    private final Graph graph;
    private final int[] vertices;
    private final int[] firstNode;
    private final int[] supernodeOf;
    private final int[] parent;
    private final int[] firstColumn;
    private final int[] firstRow;
    private final int[] rows;

    /** Where each list goes on. */
    private final int[] next;

    /** The first row of the latest node in each list. */
    private final int[] lastRow;

    /**
     * Takes the layout that {@link Supernodes} describes.
     *
     * @param vertices the nodes of the graph, by supernodes
     * @param firstNode where each supernode starts among those, and then their number
     * @param parent the tree of the supernodes, in postorder
     */
    RowLists(
            Graph graph,
            int[] vertices,
            int[] firstNode,
            int[] supernodeOf,
            int[] parent,
            int[] firstColumn,
            int[] firstRow) {
        this.graph = graph;
        this.vertices = vertices;
        this.firstNode = firstNode;
        this.supernodeOf = supernodeOf;
        this.parent = parent;
        this.firstColumn = firstColumn;
        this.firstRow = firstRow;
        this.rows = new int[firstRow[parent.length]];
        this.next = Arrays.copyOf(firstRow, parent.length);
        this.lastRow = new int[parent.length];
        Arrays.fill(lastRow, -1);
    }

    /** Returns all the lists, one after another. */
    int[] list(Executor executor) {
        TreeSchedule schedule = TreeSchedule.forRowLists(parent, firstRow, executor.workers());
        executor.run(schedule.subtreeCount(), (task, worker) -> {
            for (int s = schedule.subtrees()[2 * task]; s < schedule.subtrees()[2 * task + 1]; s++) {
                enterSupernode(s);
            }
        });
        for (int s : schedule.top()) {
            enterSupernode(s);
        }
        return rows;
    }

    private void enterSupernode(int s) {
        for (int k = firstNode[s], row = firstColumn[s]; k < firstNode[s + 1]; k++) {
            enterNode(vertices[k], s, row);
            row += graph.weight()[vertices[k]];
        }
    }

    private void enterNode(int v, int own, int row) {
        int weight = graph.weight()[v];
        append(own, row, weight);
        int[] adjacent = graph.adjacent();
        for (int e = graph.start()[v], end = graph.start()[v + 1]; e < end && adjacent[e] < v; e++) {
            for (int s = supernodeOf[adjacent[e]]; s < own && lastRow[s] != row; s = parent[s]) {
                lastRow[s] = row;
                append(s, row, weight);
            }
        }
    }

    private void append(int s, int row, int count) {
        for (int i = 0; i < count; i++) {
            rows[next[s]++] = row + i;
        }
    }
}
