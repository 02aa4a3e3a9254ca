package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One step of a multilevel method (Karypis and Kumar, 1998): a graph in which pairs of vertices, matched along heavy edges,
 * have been contracted.
 *
 * @param edgeWeight how many edges of the finest graph each arc stands for
 * @param coarseOf the vertex here of each vertex of the finer graph
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
record Coarsening(Graph graph, int[] edgeWeight, int[] coarseOf) {
    private static final int UNMATCHED = -1;

    /** If more than one vertex in this many finds no partner, as around a hub, those with a common neighbour pair up. */
    private static final int LONELY = 4;

    /** Vertices are visited in a scattered order within windows of this many, which stay in cache. */
    private static final int WINDOW = 256;

    /** The step of that order: odd, so that it reaches every vertex, and near the golden section of the window. */
    private static final int STRIDE = 159;

    /**
     * Coarsens a graph.
     *
     * @param edgeWeight null if all are 1
     * @param heaviest the most that a contracted vertex may weigh
     */
    static Coarsening of(Graph fine, int @Nullable [] edgeWeight, int heaviest, int seed) {
        int n = fine.size();
        int[] partner = new int[n];
        Arrays.fill(partner, UNMATCHED);
        if (matchAll(fine, edgeWeight, heaviest, seed, partner) > n / LONELY) {
            matchThroughNeighbours(fine, heaviest, partner);
        }
        return contract(fine, edgeWeight, partner);
    }

    /** Returns how many vertices found no partner. */
    private static int matchAll(Graph g, int @Nullable [] edgeWeight, int heaviest, int seed, int[] partner) {
        int lonely = 0;
        int stride = STRIDE + 2 * (seed & 7);
        for (int window = 0; window < g.size(); window += WINDOW) {
            for (int k = 0; k < WINDOW; k++) {
                int v = window + ((seed + k * stride) & (WINDOW - 1));
                if (v < g.size() && partner[v] == UNMATCHED && !match(g, edgeWeight, v, heaviest, partner)) {
                    lonely++;
                }
            }
        }
        return lonely;
    }

    /** Pairs v with the free neighbour that is most strongly tied to it for its weight. */
    private static boolean match(Graph g, int @Nullable [] edgeWeight, int v, int heaviest, int[] partner) {
        int[] adjacent = g.adjacent();
        int[] weight = g.weight();
        int room = heaviest - weight[v];
        int best = UNMATCHED;
        long bestEdge = 0;
        long bestWeight = 1;
        for (int k = g.start()[v], end = g.start()[v + 1]; k < end; k++) {
            int u = adjacent[k];
            if (partner[u] == UNMATCHED && weight[u] <= room) {
                long edge = edgeWeight == null ? 1 : edgeWeight[k];
                if (edge * bestWeight > bestEdge * weight[u]) {
                    best = u;
                    bestEdge = edge;
                    bestWeight = weight[u];
                }
            }
        }
        if (best != UNMATCHED) {
            partner[v] = best;
            partner[best] = v;
        }
        return best != UNMATCHED;
    }

    /** Pairs free vertices that have the same first neighbour, or none. */
    private static void matchThroughNeighbours(Graph g, int heaviest, int[] partner) {
        int[] waiting = new int[g.size() + 1];
        Arrays.fill(waiting, UNMATCHED);
        for (int v = 0; v < g.size(); v++) {
            if (partner[v] == UNMATCHED && g.weight()[v] <= heaviest / 2) {
                int hub = g.degree(v) == 0 ? g.size() : g.adjacent()[g.start()[v]];
                int other = waiting[hub];
                waiting[hub] = other == UNMATCHED ? v : UNMATCHED;
                if (other != UNMATCHED) {
                    partner[v] = other;
                    partner[other] = v;
                }
            }
        }
    }

    private static Coarsening contract(Graph fine, int @Nullable [] edgeWeight, int[] partner) {
        int[] coarseOf = new int[fine.size()];
        int size = 0;
        for (int v = 0; v < coarseOf.length; v++) {
            coarseOf[v] = partner[v] == UNMATCHED || partner[v] > v ? size++ : coarseOf[partner[v]];
        }
        int[] start = new int[size + 1];
        int[] weight = new int[size];
        int[] adjacent = new int[fine.arcs() + 1];
        int[] summed = new int[adjacent.length];
        int[] place = new int[size];
        Arrays.fill(place, -1);
        int spare = adjacent.length - 1;
        for (int v = 0; v < coarseOf.length; v++) {
            if (partner[v] == UNMATCHED || partner[v] > v) {
                int c = coarseOf[v];
                place[c] = spare; // The edge inside the pair goes to a slot that is no arc.
                int end = addArcs(fine, edgeWeight, v, coarseOf, place, adjacent, summed, start[c], start[c]);
                weight[c] = fine.weight()[v];
                if (partner[v] != UNMATCHED) {
                    end = addArcs(fine, edgeWeight, partner[v], coarseOf, place, adjacent, summed, start[c], end);
                    weight[c] += fine.weight()[partner[v]];
                }
                place[c] = -1;
                start[c + 1] = end;
            }
        }
        return new Coarsening(new Graph(size, start, adjacent, weight), summed, coarseOf);
    }

    /** Adds v's arcs to the list from {@code first} to {@code last}, without a branch that is hard to predict. */
    private static int addArcs(
            Graph fine,
            int @Nullable [] edgeWeight,
            int v,
            int[] coarseOf,
            int[] place,
            int[] adjacent,
            int[] summed,
            int first,
            int last) {
        int[] neighbours = fine.adjacent();
        int end = last;
        for (int k = fine.start()[v], stop = fine.start()[v + 1]; k < stop; k++) {
            int u = coarseOf[neighbours[k]];
            int known = place[u];
            int isNew = (known - first) >> 31;
            int at = (known & ~isNew) | (end & isNew);
            place[u] = at;
            adjacent[at] = u;
            summed[at] += edgeWeight == null ? 1 : edgeWeight[k];
            end -= isNew;
        }
        return end;
    }
}
