package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;

/**
 * Improves a vertex separator by the method of Fiduccia and Mattheyses, as Ashcraft and Liu (1994) adapt it. A separator
 * vertex moves to one side, and draws its neighbours from the other into the separator. A pass moves towards one side only,
 * climbs through worse states, and goes back to the best that it saw.
 */
final class SeparatorRefinement {
    /** The most that a side may hold of the whole weight. */
    private static final double LARGEST_SIDE = 0.7;

    /** What imbalance costs: sides of 60% and 40% count as a separator that is this many times 4% larger. */
    private static final double IMBALANCE = 2;

    /** A pass gives up after this many moves without gain, or as many as the separator has vertices if that is fewer. */
    private static final int PATIENCE = 100;

    private final GainQueue queue;
    private final int[] separator;

    /** The changes of a pass in order: v if it entered the separator, and ~v if it left. */
    private final int[] changes;

    private final int[] weights = new int[3];
    private Graph graph;
    private byte[] side = {};
    private int count;
    private int logged;

    /** Makes room for this graph and any smaller one. */
    SeparatorRefinement(Graph largest) {
        this.graph = largest;
        this.queue = new GainQueue(largest.size());
        this.separator = new int[largest.size()];
        this.changes = new int[2 * largest.size()];
    }

    /** Improves the sides in place by a pass towards each, the lighter first, and returns their cost. */
    double refine(Graph g, byte[] sides) {
        weighSides(g, sides);
        int lighter = weights[0] <= weights[1] ? 0 : 1;
        passTowards(lighter);
        passTowards(lighter ^ 1);
        return cost();
    }

    /** Returns the cost of these sides as they are. */
    double cost(Graph g, byte[] sides) {
        weighSides(g, sides);
        return cost();
    }

    /** Starts on a graph: sums the weight of each side, and lists the separator. */
    private void weighSides(Graph g, byte[] sides) {
        graph = g;
        side = sides;
        count = 0;
        Arrays.fill(weights, 0);
        for (int v = 0; v < graph.size(); v++) {
            weights[side[v]] += graph.weight()[v];
            if (side[v] == VertexSeparator.SEPARATOR) {
                separator[count++] = v;
            }
        }
    }

    private double cost() {
        double total = (double) weights[0] + weights[1] + weights[2];
        double imbalance = (weights[0] - weights[1]) / total;
        double excess = Math.max(0, Math.max(weights[0], weights[1]) - LARGEST_SIDE * total);
        return (weights[2] + 1) * (1 + IMBALANCE * imbalance * imbalance) + total * excess;
    }

    private void passTowards(int to) {
        queue.clear();
        for (int k = 0; k < count; k++) {
            queue.add(separator[k], gain(separator[k], to ^ 1));
        }
        logged = 0;
        int kept = 0;
        double least = cost();
        double room = LARGEST_SIDE * ((double) weights[0] + weights[1] + weights[2]);
        int patience = Math.min(PATIENCE, count + 8);
        for (int futile = 0; !queue.isEmpty() && futile < patience && weights[to] <= room; futile++) {
            move(queue.removeBest(), to);
            double now = cost();
            if (now < least) {
                least = now;
                kept = logged;
                futile = -1;
            }
        }
        rollBack(kept, to);
    }

    /** Returns how much the separator would lose if v left it, away from the side {@code other}. */
    private int gain(int v, int other) {
        int[] adjacent = graph.adjacent();
        int[] weight = graph.weight();
        int gain = weight[v];
        for (int k = graph.start()[v], end = graph.start()[v + 1]; k < end; k++) {
            int u = adjacent[k];
            gain -= weight[u] & (((side[u] ^ other) - 1) >> 31);
        }
        return gain;
    }

    private void move(int v, int to) {
        place(v, to);
        changes[logged++] = ~v;
        int[] adjacent = graph.adjacent();
        for (int k = graph.start()[v], end = graph.start()[v + 1]; k < end; k++) {
            if (side[adjacent[k]] == (to ^ 1)) {
                draw(adjacent[k], to ^ 1);
            }
        }
    }

    /** Draws u into the separator from the side {@code other}. */
    private void draw(int u, int other) {
        int[] adjacent = graph.adjacent();
        int own = graph.weight()[u];
        for (int k = graph.start()[u], end = graph.start()[u + 1]; k < end; k++) {
            if (side[adjacent[k]] == VertexSeparator.SEPARATOR) {
                queue.raise(adjacent[k], own);
            }
        }
        place(u, VertexSeparator.SEPARATOR);
        changes[logged++] = u;
        queue.add(u, gain(u, other));
    }

    private void place(int v, int where) {
        weights[side[v]] -= graph.weight()[v];
        weights[where] += graph.weight()[v];
        side[v] = (byte) where;
    }

    /** Undoes all but the first changes, and lists the separator that results. */
    private void rollBack(int kept, int to) {
        for (int k = logged - 1; k >= kept; k--) {
            place(changes[k] < 0 ? ~changes[k] : changes[k], changes[k] < 0 ? VertexSeparator.SEPARATOR : to ^ 1);
        }
        int before = count;
        count = 0;
        for (int k = 0; k < before + kept; k++) {
            int v = k < before ? separator[k] : changes[k - before];
            if (v >= 0 && side[v] == VertexSeparator.SEPARATOR) {
                separator[count++] = v;
            }
        }
    }
}
