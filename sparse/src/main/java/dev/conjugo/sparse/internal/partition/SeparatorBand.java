package dev.conjugo.sparse.internal.partition;

import static dev.conjugo.sparse.internal.partition.VertexSeparator.SEPARATOR;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;

/**
 * The vertices around a separator, among which a maximum flow finds the lightest separator of all (Ashcraft and Liu, 1998). That
 * flattens bulges which are too wide for {@link SeparatorRefinement} to climb out of.
 */
final class SeparatorBand {
    /** How many times the separator's weight the band takes from each side. */
    private static final double DEPTH = 8;

    /** The band is shallower where a side could otherwise grow past this share of the whole weight. */
    private static final double LARGEST_SIDE = 0.65;

    /** The flow costs about this many flops of a factorisation for each arc of the separator, and saves about its weight cubed. */
    private static final double FLOPS_PER_ARC = 10_000;

    private final Graph graph;
    private final byte[] side;
    private final long[] weights = new long[3];
    private long arcs;

    SeparatorBand(Graph graph, byte[] side) {
        this.graph = graph;
        this.side = side;
        for (int v = 0; v < side.length; v++) {
            weights[side[v]] += graph.weight()[v];
            arcs += side[v] == SEPARATOR ? graph.degree(v) : 0;
        }
    }

    /** Returns whether the separator is heavy enough to repay the flow. */
    boolean isWorthCutting() {
        double weight = (double) weights[SEPARATOR];
        return weight * weight * weight > FLOPS_PER_ARC * (double) arcs;
    }

    /** Returns the sides under the band's lightest separator, and of several that which takes most from the heavier side. */
    byte[] cut(Executor executor) {
        int heavier = weights[0] < weights[1] ? 1 : 0;
        int[] local = new int[side.length];
        int[] band = new int[side.length];
        int size = 0;
        for (int v = 0; v < side.length; v++) {
            local[v] = side[v] == SEPARATOR ? size : -1;
            band[size] = v;
            size += side[v] == SEPARATOR ? 1 : 0;
        }
        long[] room = {room(0), room(1)};
        boolean[][] borders = new boolean[2][side.length];
        for (int head = 0; head < size; head++) {
            size = widen(head, size, band, local, room, borders);
        }
        byte[] within = MinimumVertexCut.of(
                graph.subgraph(Arrays.copyOf(band, size), local),
                Arrays.copyOf(borders[heavier], size),
                Arrays.copyOf(borders[heavier ^ 1], size),
                executor);
        byte[] sides = side.clone();
        for (int k = 0; k < size; k++) {
            sides[band[k]] = within[k] == SEPARATOR ? SEPARATOR : (byte) (within[k] ^ heavier);
        }
        return sides;
    }

    /** Returns the weight that the band may take from a side, of which it leaves at least half. */
    private long room(int from) {
        double separator = (double) weights[SEPARATOR];
        double balanced =
                LARGEST_SIDE * (separator + (double) weights[0] + (double) weights[1]) - (double) weights[from ^ 1];
        return Math.min(weights[from] / 2, (long) Math.min(DEPTH * separator, Math.max(separator, balanced)));
    }

    /** Adds the neighbours of the band's vertex {@code at} while there is room, notes which sides it borders, and returns the band's size. */
    private int widen(int at, int oldSize, int[] band, int[] local, long[] room, boolean[][] borders) {
        int size = oldSize;
        for (int k = graph.start()[band[at]], end = graph.start()[band[at] + 1]; k < end; k++) {
            int u = graph.adjacent()[k];
            if (local[u] < 0 && room[side[u]] > 0) {
                room[side[u]] -= graph.weight()[u];
                local[u] = size;
                band[size++] = u;
            } else if (local[u] < 0) {
                borders[side[u]][at] = true;
            }
        }
        return size;
    }
}
