package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.partition.VertexSeparator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nested dissection ordering (George, 1973): a separator goes last, after the two sides, which are ordered in the same
 * way and at the same time. Small parts are ordered by minimum degree, with the separators around them as their halo.
 */
final class NestedDissection {
    /** Parts are shared among the threads whole once there are this many for each. Until then they are split in step. */
    private static final int PARTS_PER_WORKER = 8;

    /**
     * A mesh's factor takes at least this many times the flops of its first two levels of separators. Even on a cube, the
     * levels below take more than those.
     */
    private static final double LOWER_LEVELS = 2;

    private final Graph whole;
    private final int leafSize;
    private final Executor executor;
    private final int[] order;

    /** For each worker, −1 at every vertex between uses. */
    private final int[][] local;

    /** A subgraph, the vertices of the whole that it holds, and where they go in the order. */
    @SuppressWarnings("ArrayRecordComponent") // It never leaves this class.
    private record Part(@Nullable Graph graph, int[] vertices, int offset) {
        boolean liesIn(Part other) {
            return offset >= other.offset && offset < other.offset + other.vertices.length;
        }
    }

    private NestedDissection(Graph whole, int leafSize, Executor executor) {
        this.whole = whole;
        this.leafSize = leafSize;
        this.executor = executor;
        this.order = new int[whole.size()];
        this.local = new int[executor.workers()][0];
    }

    /**
     * Returns the vertices in their order of elimination, splitting parts of more than {@code leafSize} of them.
     *
     * @throws FlopLimitException if the first two levels of separators show that the factor would take more than {@code maxFlops}
     */
    static int[] order(Graph graph, int leafSize, double maxFlops, Executor executor) {
        NestedDissection dissection = new NestedDissection(graph, leafSize, executor);
        List<Part> halves = dissection.step(
                List.of(new Part(graph, IntStream.range(0, graph.size()).toArray(), 0)), false);
        double top = (double) graph.totalWeight() - dissection.weight(halves);
        double flops = halves.isEmpty() ? 0 : cliqueFlops(top, 0);
        List<Part> parts = dissection.step(halves, false);
        for (Part half : halves) {
            List<Part> quarters =
                    parts.stream().filter(part -> part.liesIn(half)).toList();
            flops += quarters.isEmpty()
                    ? 0
                    : cliqueFlops(dissection.weight(List.of(half)) - dissection.weight(quarters), top);
        }
        if (LOWER_LEVELS * flops > maxFlops) {
            throw new FlopLimitException(LOWER_LEVELS * flops);
        }
        while (!parts.isEmpty()) {
            parts = dissection.step(parts, parts.size() >= PARTS_PER_WORKER * executor.workers());
        }
        return dissection.order;
    }

    /** Returns the flops of eliminating a separator that has filled in, and is coupled to {@code halo} later unknowns. */
    private static double cliqueFlops(double size, double halo) {
        return size * (halo * (halo + size) + size * size / 3);
    }

    private double weight(List<Part> parts) {
        double weight = 0;
        for (Part part : parts) {
            for (int v : part.vertices()) {
                weight += whole.weight()[v];
            }
        }
        return weight;
    }

    /** Splits each part once, or to the end, and returns the parts that are left. */
    private List<Part> step(List<Part> parts, boolean toTheEnd) {
        Part[][] halves = new Part[parts.size()][];
        AtomicInteger next = new AtomicInteger();
        executor.run(parts.size(), (chunk, worker) -> {
            int taken = next.getAndIncrement(); // The largest come first, whichever chunk this is.
            halves[taken] = split(parts.get(taken), toTheEnd, worker);
        });
        List<Part> left = new ArrayList<>();
        for (Part[] pair : halves) {
            Collections.addAll(left, pair);
        }
        left.sort(Comparator.comparingInt(part -> -part.vertices().length));
        return left;
    }

    private Part[] split(Part part, boolean toTheEnd, int worker) {
        Graph graph = part.graph();
        byte[] side = graph == null ? new byte[0] : VertexSeparator.of(graph, executor);
        int[] sizes = new int[3];
        int[] place = new int[side.length];
        for (int v = 0; v < side.length; v++) {
            int index = sizes[side[v]]++;
            place[v] = side[v] == VertexSeparator.SEPARATOR ? ~index : index;
        }
        if (graph == null || sizes[0] == 0 || sizes[1] == 0) {
            orderLeaf(part, worker);
            return new Part[0];
        }
        int[][] members = {new int[sizes[0]], new int[sizes[1]]};
        for (int v = 0; v < side.length; v++) {
            if (place[v] < 0) {
                order[part.offset() + sizes[0] + sizes[1] + ~place[v]] = part.vertices()[v];
            } else {
                members[side[v]][place[v]] = v;
            }
        }
        Part[] halves = new Part[2];
        for (int s = 0; s < 2; s++) {
            int[] vertices = members[s];
            Graph half = vertices.length > leafSize ? graph.subgraph(vertices, place) : null;
            Arrays.setAll(vertices, k -> part.vertices()[vertices[k]]);
            halves[s] = new Part(half, vertices, part.offset() + s * sizes[0]);
            if (toTheEnd) {
                split(halves[s], true, worker);
            }
        }
        return toTheEnd ? new Part[0] : halves;
    }

    private void orderLeaf(Part part, int worker) {
        local[worker] = MinimumDegree.orderPart(whole, part.vertices(), local[worker], order, part.offset(), executor);
    }
}
