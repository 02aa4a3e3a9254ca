package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;

/**
 * Lowers the weight of the edges between two sides, by the method of Fiduccia and Mattheyses (1982). Each move leaves the side that is too heavy, so the balance holds to within a vertex. From a side of one vertex, that grows a region greedily.
 */
final class CutRefinement {
    /** A pass gives up after this many moves without gain. */
    private static final int PATIENCE = 150;

    /** Later passes seldom gain anything. */
    private static final int MAX_PASSES = 6;

    private static final byte FREE = 0;
    private static final byte QUEUED = 1;
    private static final byte MOVED = 2;

    private final Graph graph;
    private final int[] edgeWeight;
    private final byte[] side;
    private final GainQueue[] queues;
    private final int[] gain;
    private final byte[] state;
    private final int[] moves;
    private final int tolerance;

    /** The weight that side 0 has beyond its target. */
    private long surplus;

    private long cut;

    private CutRefinement(Graph graph, int[] edgeWeight, byte[] side, long target) {
        int n = graph.size();
        this.graph = graph;
        this.edgeWeight = edgeWeight;
        this.side = side;
        this.queues = new GainQueue[] {new GainQueue(n), new GainQueue(n)};
        this.gain = new int[n];
        this.state = new byte[n];
        this.moves = new int[n];
        this.tolerance = Arrays.stream(graph.weight()).max().orElse(0) / 2;
        this.surplus = -target;
        for (int v = 0; v < n; v++) {
            surplus += side[v] == 0 ? graph.weight()[v] : 0;
        }
    }

    /** Improves the sides in place, so that side 0 weighs about {@code target}, and returns the weight of the cut. */
    static long refine(Graph graph, int[] edgeWeight, byte[] side, long target) {
        CutRefinement refinement = new CutRefinement(graph, edgeWeight, side, target);
        int passes = 1;
        while (refinement.pass() && passes < MAX_PASSES) {
            passes++;
        }
        return refinement.cut;
    }

    private long imbalance() {
        return Math.max(0, Math.abs(surplus) - tolerance);
    }

    /** Climbs through worse states, goes back to the best that it saw, and returns whether that is a new one. */
    private boolean pass() {
        queueBoundary();
        long leastImbalance = imbalance();
        long leastCut = cut;
        int count = 0;
        int kept = 0;
        int[] unseen = new int[2];
        while (count - kept < PATIENCE) {
            int from = surplus > 0 ? 0 : 1;
            // Where the boundary has run out, as in a piece that is used up, any vertex will do.
            while (queues[from].isEmpty() && imbalance() > 0 && unseen[from] < side.length) {
                int v = unseen[from]++;
                if (side[v] == from && state[v] == FREE) {
                    queue(v);
                }
            }
            if (queues[from].isEmpty()) {
                break;
            }
            moves[count] = queues[from].removeBest();
            move(moves[count++]);
            if (imbalance() < leastImbalance || (imbalance() == leastImbalance && cut < leastCut)) {
                leastImbalance = imbalance();
                leastCut = cut;
                kept = count;
            }
        }
        while (count > kept) {
            flip(moves[--count]);
        }
        cut = leastCut;
        return kept > 0;
    }

    private void queueBoundary() {
        queues[0].clear();
        queues[1].clear();
        Arrays.fill(state, FREE);
        cut = 0;
        for (int v = 0; v < side.length; v++) {
            int across = 0;
            int all = 0;
            for (int k = graph.start()[v], end = graph.start()[v + 1]; k < end; k++) {
                across += edgeWeight[k] & -(side[graph.adjacent()[k]] ^ side[v]);
                all += edgeWeight[k];
            }
            gain[v] = across - (all - across);
            cut += side[v] == 0 ? across : 0;
            if (across > 0) {
                queue(v);
            }
        }
    }

    private void queue(int v) {
        state[v] = QUEUED;
        queues[side[v]].add(v, gain[v]);
    }

    private void move(int v) {
        state[v] = MOVED;
        cut -= gain[v];
        flip(v);
        for (int k = graph.start()[v], end = graph.start()[v + 1]; k < end; k++) {
            int u = graph.adjacent()[k];
            int change = 2 * edgeWeight[k];
            gain[u] += side[u] == side[v] ? -change : change;
            if (state[u] == FREE) {
                queue(u);
            } else if (state[u] == QUEUED && side[u] == side[v]) {
                queues[side[u]].lower(u, change);
            } else if (state[u] == QUEUED) {
                queues[side[u]].raise(u, change);
            }
        }
    }

    private void flip(int v) {
        surplus += side[v] == 0 ? -graph.weight()[v] : graph.weight()[v];
        side[v] ^= 1;
    }
}
