package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Divides the rows of a pattern into parts of given sizes with few entries between them, by multilevel recursive bisection (Karypis and Kumar, 1998). The cuts are refined down to clusters of rows, not single ones. The result depends on the arguments alone.
 */
public final class RecursiveBisection {
    /** The most rows in a cluster. More are quicker to divide, and leave rougher cuts. */
    private static final int LARGEST_CLUSTER = 32;

    /** The fewest clusters in a part, if it has the rows. */
    private static final int CLUSTERS_PER_PART = 500;

    /** A graph of this many vertices is split directly. */
    private static final int COARSEST = 80;

    /** Coarsening has stalled if a step keeps more than this share of the vertices. */
    private static final double STALLED = 0.9;

    /** The regions grown on the coarsest graph, of which the best is kept. */
    private static final int GROWINGS = 6;

    /** Where each part begins in the new order, and then the number of rows. */
    private final int[] first;

    private final Executor executor;

    /** Where each cluster begins in it. */
    private final int[] place;

    private RecursiveBisection(int[] first, int clusters, Executor executor) {
        this.first = first;
        this.executor = executor;
        this.place = new int[clusters];
    }

    /**
     * Returns the new number of each row. Part p gets exactly those from {@code first[p]} up to {@code first[p + 1]}.
     *
     * @param sequence all the rows, in an order that keeps neighbours close. Each part keeps to it
     */
    public static int[] renumber(Csr pattern, int[] sequence, int[] first, Executor executor) {
        int parts = first.length - 1;
        int largest = Math.max(1, Math.min(LARGEST_CLUSTER, pattern.rows() / parts / CLUSTERS_PER_PART));
        Coarsening clusters = Clustering.of(pattern, sequence, largest, executor);
        int count = clusters.graph().size();
        RecursiveBisection bisection = new RecursiveBisection(first, count, executor);
        bisection.divide(
                clusters.graph(),
                clusters.edgeWeight(),
                IntStream.range(0, count).toArray(),
                0,
                parts,
                0);
        int[] next = first.clone();
        int[] number = new int[sequence.length];
        for (int row : sequence) {
            int position = bisection.place[clusters.coarseOf()[row]]++;
            number[row] = next[Csr.firstFrom(first, 0, parts, position + 1) - 1]++;
        }
        return number;
    }

    /** Places these clusters, from {@code offset} on, for the parts {@code from <= p < to}. */
    private void divide(Graph graph, int[] edgeWeight, int[] clusters, int from, int to, int offset) {
        int at = offset;
        if (to - from == 1 || graph.size() == 0) {
            for (int v = 0; v < clusters.length; at += graph.weight()[v++]) {
                place[clusters[v]] = at;
            }
            return;
        }
        int middle = (from + to) >>> 1;
        int heaviest = (int) Math.max(2, 3 * graph.totalWeight() / (2 * COARSEST));
        byte[] side = bisect(graph, edgeWeight, (long) first[middle] - offset, heaviest, from + 1);
        for (int s = 0; s < 2; s++) {
            int own = s;
            int[] vertices =
                    IntStream.range(0, side.length).filter(v -> side[v] == own).toArray();
            int[] local = new int[side.length];
            Arrays.fill(local, -1);
            for (int v = 0; v < vertices.length; v++) {
                local[vertices[v]] = v;
            }
            Graph half = graph.subgraph(vertices, local);
            int[] halfWeight = new int[half.arcs()];
            int arc = 0;
            for (int v : vertices) {
                for (int k = graph.start()[v]; k < graph.start()[v + 1]; k++) {
                    if (local[graph.adjacent()[k]] >= 0) {
                        halfWeight[arc++] = edgeWeight[k];
                    }
                }
            }
            Arrays.setAll(vertices, v -> clusters[vertices[v]]);
            divide(half, halfWeight, vertices, s == 0 ? from : middle, s == 0 ? middle : to, at);
            at += (int) half.totalWeight();
        }
    }

    /** Returns the side of each vertex, such that side 0 weighs about {@code target}. */
    private byte[] bisect(Graph graph, int[] edgeWeight, long target, int heaviest, int seed) {
        executor.checkpoint();
        Coarsening below = graph.size() <= COARSEST ? null : Coarsening.of(graph, edgeWeight, heaviest, seed);
        if (below == null || below.graph().size() > STALLED * graph.size()) {
            return bestGrowing(graph, edgeWeight, target);
        }
        byte[] coarse = bisect(below.graph(), below.edgeWeight(), target, heaviest, 31 * seed + 1);
        byte[] side = new byte[graph.size()];
        for (int v = 0; v < side.length; v++) {
            side[v] = coarse[below.coarseOf()[v]];
        }
        CutRefinement.refine(graph, edgeWeight, side, target);
        return side;
    }

    private static byte[] bestGrowing(Graph graph, int[] edgeWeight, long target) {
        byte[] best = {};
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < GROWINGS; trial++) {
            byte[] side = new byte[graph.size()];
            Arrays.fill(side, (byte) 1);
            side[(int) ((long) trial * graph.size() / GROWINGS)] = 0;
            long cut = CutRefinement.refine(graph, edgeWeight, side, target);
            best = cut < least ? side : best;
            least = Math.min(least, cut);
        }
        return best;
    }
}
