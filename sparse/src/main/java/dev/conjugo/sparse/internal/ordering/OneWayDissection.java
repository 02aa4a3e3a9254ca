package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimum degree on threads, for a graph that is numbered breadth first. It is cut into strips at fronts of that search, which
 * cost nothing to find (George, 1980). The strips are ordered apart, with the fronts as their halo, and the fronts go last.
 */
final class OneWayDissection {
    /** The fewest vertices in a strip that repay its copy. */
    private static final int SMALLEST_STRIP = 4000;

    /**
     * A front of w unknowns adds a few w³ flops. The first is worth that if w³ is at most this many times the arcs, whose
     * ordering it shares between two threads. Each further level of cuts gains a quarter as much for each arc.
     */
    private static final double CUBES_PER_ARC = 500;

    private final Graph graph;
    private final int[] order;

    /** For each vertex, the end of all neighbours of the vertices before it. */
    private final int[] reach;

    /** The first vertex of each strip, its end, and its place in the order. */
    private final List<int[]> strips = new ArrayList<>();

    private OneWayDissection(Graph graph) {
        this.graph = graph;
        this.order = new int[graph.size()];
        this.reach = new int[graph.size() + 1];
    }

    static int[] order(Graph graph, Executor executor) {
        if (graph.size() < 2 * SMALLEST_STRIP) {
            return MinimumDegree.order(graph, executor);
        }
        OneWayDissection dissection = new OneWayDissection(graph);
        for (int v = 0; v < graph.size(); v++) {
            dissection.reach[v + 1] = Math.max(dissection.reach[v], dissection.endOfNeighbours(v));
        }
        dissection.cut(0, graph.size(), 0, CUBES_PER_ARC);
        if (dissection.strips.size() == 1) {
            return MinimumDegree.order(graph, executor);
        }
        int[][] local = new int[executor.workers()][0];
        executor.run(dissection.strips.size(), (s, worker) -> {
            int[] strip = dissection.strips.get(s);
            int[] vertices = new int[strip[1] - strip[0]];
            Arrays.setAll(vertices, k -> strip[0] + k);
            local[worker] =
                    MinimumDegree.orderPart(graph, vertices, local[worker], dissection.order, strip[2], executor);
        });
        return dissection.order;
    }

    private int endOfNeighbours(int v) {
        int end = v + 1;
        for (int k = graph.start()[v]; k < graph.start()[v + 1]; k++) {
            end = Math.max(end, graph.adjacent()[k] + 1);
        }
        return end;
    }

    /** Plans the vertices {@code from <= v < to}, which take the places from {@code at} on. */
    private void cut(int from, int to, int at, double cubesPerArc) {
        int middle = (from + to) >>> 1;
        int width = reach[middle] - middle;
        int right = to - reach[middle];
        double unknowns = 0;
        for (int v = middle; v < reach[middle]; v++) {
            unknowns += graph.weight()[v];
        }
        if (right < SMALLEST_STRIP
                || unknowns * unknowns * unknowns > cubesPerArc * (graph.start()[to] - graph.start()[from])) {
            strips.add(new int[] {from, to, at});
            return;
        }
        cut(from, middle, at, cubesPerArc / 4);
        cut(reach[middle], to, at + middle - from, cubesPerArc / 4);
        for (int k = 0; k < width; k++) {
            order[at + to - from - width + k] = middle + k;
        }
    }
}
