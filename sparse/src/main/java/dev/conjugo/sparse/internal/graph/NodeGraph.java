package dev.conjugo.sparse.internal.graph;

import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * The graph of a matrix with one vertex for each node: each set of unknowns that share a pattern (Ashcraft, 1995).
 *
 * @param first where each node's unknowns start in {@code unknowns}, and then their number
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record NodeGraph(Graph graph, int[] first, int[] unknowns) {
    /** Merging is skipped if it would leave more than this share of the vertices. */
    private static final double WORTHWHILE = 0.9;

    private static final int GRAIN = 4096;

    /** Takes aligned blocks that are nearly full for nodes, and then merges any vertices that have the same neighbours. */
    public static NodeGraph of(Csr a, boolean symmetricPattern, Executor executor) {
        int size = BlockPattern.blockSize(a);
        Graph blocks =
                Graph.of(size == 1 ? a : BlockPattern.nodeGraph(a, size, executor), size, symmetricPattern, executor);
        int n = blocks.size();
        int[] leader = leaders(blocks, executor);
        int[] node = new int[n];
        int count = 0;
        for (int v = 0; v < n; v++) {
            node[v] = leader[v] == v ? count++ : node[leader[v]];
        }
        if (count > WORTHWHILE * n) {
            return new NodeGraph(blocks, multiples(size, n + 1), multiples(1, a.rows()));
        }
        int[] first = new int[count + 1];
        int[] leaders = new int[count];
        for (int v = 0; v < n; v++) {
            first[node[v] + 1] += size;
            leaders[node[v]] = leader[v];
        }
        Csr.accumulate(first);
        int[] next = first.clone();
        int[] unknowns = new int[a.rows()];
        for (int i = 0; i < unknowns.length; i++) {
            unknowns[next[node[i / size]]++] = i;
        }
        Arrays.setAll(node, v -> leader[v] == v ? node[v] : -1);
        Graph merged = blocks.subgraph(leaders, node);
        Arrays.setAll(merged.weight(), v -> first[v + 1] - first[v]);
        return new NodeGraph(merged, first, unknowns);
    }

    private static int[] multiples(int step, int count) {
        int[] multiples = new int[count];
        for (int k = 0; k < count; k++) {
            multiples[k] = step * k;
        }
        return multiples;
    }

    /** Returns the unknowns of these nodes, which are all of them, in their order. */
    public int[] expand(int[] nodes) {
        int[] order = new int[unknowns.length];
        int at = 0;
        for (int v : nodes) {
            for (int k = first[v]; k < first[v + 1]; k++) {
                order[at++] = unknowns[k];
            }
        }
        return order;
    }

    /** Returns for each vertex the lowest with the same neighbours, itself included among them. */
    private static int[] leaders(Graph graph, Executor executor) {
        int n = graph.size();
        int[] start = graph.start();
        int[] adjacent = graph.adjacent();
        int[] hash = new int[n];
        executor.ranges(n, GRAIN, (from, to, worker) -> {
            for (int v = from; v < to; v++) {
                int sum = scatter(v);
                for (int k = start[v]; k < start[v + 1]; k++) {
                    sum += scatter(adjacent[k]);
                }
                hash[v] = sum;
            }
        });
        int[] leader = new int[n];
        int[] mark = new int[n];
        Arrays.fill(leader, -1);
        Arrays.fill(mark, -1);
        for (int v = 0; v < n; v++) {
            if (leader[v] < 0) {
                leader[v] = v;
                for (int k = start[v]; k < start[v + 1]; k++) {
                    int u = adjacent[k];
                    if (hash[u] == hash[v] && leader[u] < 0 && areTwins(graph, v, u, mark)) {
                        leader[u] = v;
                    }
                }
            }
        }
        return leader;
    }

    private static int scatter(int v) {
        int product = v * 0x9E3779B9;
        return product ^ (product >>> 15);
    }

    private static boolean areTwins(Graph graph, int v, int u, int[] mark) {
        if (mark[v] != v) {
            mark[v] = v;
            for (int k = graph.start()[v]; k < graph.start()[v + 1]; k++) {
                mark[graph.adjacent()[k]] = v;
            }
        }
        boolean same = graph.degree(u) == graph.degree(v);
        for (int k = graph.start()[u]; k < graph.start()[u + 1] && same; k++) {
            same = mark[graph.adjacent()[k]] == v;
        }
        return same;
    }
}
