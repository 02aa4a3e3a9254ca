package dev.conjugo.sparse.internal.graph;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * A breadth-first search of every piece of a graph. Each level separates those before it from those after, so their weights
 * tell roughly, and for one pass, how large the graph's separators are.
 *
 * @param order the vertices as they were reached, in which neighbours lie close together
 * @param cubes the sum over the pieces of the cube of the weight of the level that halves each
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record LevelStructure(int[] order, double cubes) {
    /** Searches from the lowest vertex of each piece, leaving out those with more than {@code maxDegree} neighbours. */
    public static LevelStructure of(Graph graph, int maxDegree) {
        int n = graph.size();
        boolean[] seen = new boolean[n];
        for (int v = 0; v < n; v++) {
            seen[v] = graph.degree(v) > maxDegree;
        }
        int[] order = new int[n + 1];
        int[] levelWeight = new int[n];
        double cubes = 0;
        int tail = 0;
        for (int root = 0; root < n; root++) {
            if (seen[root]) {
                continue;
            }
            int levels = 0;
            long total = 0;
            seen[root] = true;
            order[tail++] = root;
            for (int head = tail - 1; head < tail; levels++) {
                levelWeight[levels] = 0;
                for (int end = tail; head < end; head++) {
                    levelWeight[levels] += graph.weight()[order[head]];
                    tail = visit(graph.start(), graph.adjacent(), order[head], seen, order, tail);
                }
                total += levelWeight[levels];
            }
            int middle = 0;
            for (long before = levelWeight[0]; 2 * before < total; before += levelWeight[middle]) {
                middle++;
            }
            cubes += (double) levelWeight[middle] * levelWeight[middle] * levelWeight[middle];
        }
        return new LevelStructure(Arrays.copyOf(order, tail), cubes);
    }

    /** Returns the most rows in a level of a square pattern, or more than {@code enough} as soon as one has. */
    public static int widest(Csr a, int enough) {
        boolean[] seen = new boolean[a.rows()];
        int[] order = new int[a.rows() + 1];
        int widest = 0;
        for (int root = 0, head = 0, tail = 0; root < a.rows() && widest <= enough; root++) {
            if (!seen[root]) {
                seen[root] = true;
                order[tail++] = root;
            }
            while (head < tail && widest <= enough) {
                for (int end = tail; head < end; head++) {
                    tail = visit(a.start(), a.column(), order[head], seen, order, tail);
                }
                widest = Math.max(widest, tail - head);
            }
        }
        return widest;
    }

    private static int visit(int[] start, int[] adjacent, int v, boolean[] seen, int[] order, int first) {
        int tail = first;
        for (int k = start[v], end = start[v + 1]; k < end; k++) {
            int u = adjacent[k];
            order[tail] = u;
            tail += seen[u] ? 0 : 1;
            seen[u] = true;
        }
        return tail;
    }
}
