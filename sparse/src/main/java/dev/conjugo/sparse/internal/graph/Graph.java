package dev.conjugo.sparse.internal.graph;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An undirected graph without loops. The neighbours of v are {@code adjacent[start[v] <= k < start[v + 1]]}, in any order,
 * and each edge is listed at both ends. {@code adjacent} may be longer than that.
 *
 * @param weight the unknowns that each vertex stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record Graph(int size, int[] start, int[] adjacent, int[] weight) {
    private static final int GRAIN = 4096;

    /**
     * Returns the graph of A + Aᵀ for a square pattern, whose values it ignores.
     *
     * @param weight that of every vertex
     * @param symmetric whether the pattern is known to be symmetric, which saves finding out
     */
    public static Graph of(Csr pattern, int weight, boolean symmetric, Executor executor) {
        int n = pattern.rows();
        int[] from = pattern.start();
        int[] column = pattern.column();
        int[] unmatched = symmetric ? new int[0] : unmatched(pattern);
        int[] start = new int[n + 1];
        executor.ranges(n, GRAIN, (first, end, worker) -> {
            for (int i = first; i < end; i++) {
                start[i + 1] = from[i + 1] - from[i] - (pattern.find(i, i) >= 0 ? 1 : 0);
            }
        });
        for (int k = 0; k < unmatched.length; k += 2) {
            start[unmatched[k + 1] + 1]++;
        }
        int[] adjacent = new int[Csr.accumulate(start)];
        int[] next = new int[n];
        executor.ranges(n, GRAIN, (first, end, worker) -> {
            for (int i = first; i < end; i++) {
                int at = start[i];
                for (int k = from[i]; k < from[i + 1]; k++) {
                    if (column[k] != i) {
                        adjacent[at++] = column[k];
                    }
                }
                next[i] = at;
            }
        });
        for (int k = 0; k < unmatched.length; k += 2) {
            adjacent[next[unmatched[k + 1]]++] = unmatched[k];
        }
        int[] weights = new int[n];
        Arrays.fill(weights, weight);
        return new Graph(n, start, adjacent, weights);
    }

    /** Returns the row and column of each entry without a mirror image. Rows are sorted, so one cursor a row finds them. */
    private static int[] unmatched(Csr a) {
        int[] start = a.start();
        int[] column = a.column();
        int[] cursor = Arrays.copyOf(start, a.rows());
        IntStream.Builder found = IntStream.builder();
        for (int i = 0; i < a.rows(); i++) {
            for (int k = cursor[i]; k < start[i + 1]; k++) {
                int j = column[k];
                if (j < i) {
                    found.add(i).add(j);
                } else if (j > i) {
                    int at = cursor[j];
                    while (at < start[j + 1] && column[at] < i) {
                        found.add(j).add(column[at++]);
                    }
                    if (at < start[j + 1] && column[at] == i) {
                        at++;
                    } else {
                        found.add(i).add(j);
                    }
                    cursor[j] = at;
                }
            }
        }
        return found.build().toArray();
    }

    public int degree(int v) {
        return start[v + 1] - start[v];
    }

    /** Returns twice the number of edges. */
    public int arcs() {
        return start[size];
    }

    public long totalWeight() {
        long total = 0;
        for (int v = 0; v < size; v++) {
            total += weight[v];
        }
        return total;
    }

    /**
     * Returns this graph with vertex {@code order[k]} as number k. Each vertex lists its lower neighbours before its
     * higher ones.
     */
    public Graph permuted(int[] order, Executor executor) {
        int[] place = new int[size];
        Graph moved = new Graph(size, new int[size + 1], new int[arcs()], new int[size]);
        for (int k = 0; k < size; k++) {
            place[order[k]] = k;
            moved.start[k + 1] = moved.start[k] + degree(order[k]);
            moved.weight[k] = weight[order[k]];
        }
        executor.ranges(size, GRAIN, (from, to, worker) -> {
            for (int k = from; k < to; k++) {
                moveNeighbours(order[k], k, place, moved);
            }
        });
        return moved;
    }

    /** Fills the list from both ends, without a branch: a neighbour is written at each, and one of the two is kept. */
    private void moveNeighbours(int v, int k, int[] place, Graph moved) {
        int low = moved.start[k];
        int high = moved.start[k + 1] - 1;
        for (int e = start[v]; low <= high; e++) {
            int u = place[adjacent[e]];
            int isLower = (u - k) >>> 31;
            moved.adjacent[low] = u;
            moved.adjacent[high] = u;
            low += isLower;
            high -= 1 - isLower;
        }
    }

    /**
     * Returns the subgraph on these vertices, numbered in their order.
     *
     * @param local the place of each of them in {@code vertices}, and a negative number for their other neighbours
     */
    public Graph subgraph(int[] vertices, int[] local) {
        int bound = 0;
        for (int v : vertices) {
            bound += degree(v);
        }
        int[] subStart = new int[vertices.length + 1];
        int[] subAdjacent = new int[bound + 1];
        int[] subWeight = new int[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            subStart[i + 1] = copyNeighbours(vertices[i], local, subAdjacent, subStart[i]);
            subWeight[i] = weight[vertices[i]];
        }
        return new Graph(vertices.length, subStart, subAdjacent, subWeight);
    }

    /**
     * Returns the subgraph on these vertices and then on their other neighbours, without the edges among those.
     *
     * @param local −1 at every vertex, before and after
     */
    public Graph withHalo(int[] vertices, int[] local) {
        int interior = vertices.length;
        int arcs = 0;
        for (int i = 0; i < interior; i++) {
            local[vertices[i]] = i;
            arcs += degree(vertices[i]);
        }
        int[] all = Arrays.copyOf(vertices, (int) Math.min(size, (long) interior + arcs));
        int[] subStart = new int[all.length + 2];
        int count = interior;
        int crossing = 0;
        for (int v : vertices) {
            for (int k = start[v]; k < start[v + 1]; k++) {
                int u = adjacent[k];
                if (local[u] < 0) {
                    local[u] = count;
                    all[count++] = u;
                }
                if (local[u] >= interior) {
                    subStart[local[u] + 2]++;
                    crossing++;
                }
            }
        }
        // Each halo vertex's start is kept one place up while its list fills, and so ends as that of the next.
        subStart[interior + 1] = arcs;
        for (int i = interior; i < count; i++) {
            subStart[i + 2] += subStart[i + 1];
        }
        int[] subAdjacent = new int[arcs + crossing];
        for (int i = 0; i < interior; i++) {
            subStart[i + 1] = copyNeighbours(vertices[i], local, subAdjacent, subStart[i]);
            for (int k = subStart[i]; k < subStart[i + 1]; k++) {
                if (subAdjacent[k] >= interior) {
                    subAdjacent[subStart[subAdjacent[k] + 1]++] = i;
                }
            }
        }
        int[] subWeight = new int[count];
        for (int i = 0; i < count; i++) {
            subWeight[i] = weight[all[i]];
            local[all[i]] = -1;
        }
        return new Graph(count, subStart, subAdjacent, subWeight);
    }

    private int copyNeighbours(int v, int[] local, int[] to, int first) {
        int at = first;
        for (int k = start[v], end = start[v + 1]; k < end; k++) {
            int u = local[adjacent[k]];
            to[at] = u;
            at += ~u >>> 31;
        }
        return at;
    }
}
