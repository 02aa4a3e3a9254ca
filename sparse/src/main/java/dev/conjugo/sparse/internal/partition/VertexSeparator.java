package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits a graph into two sides with no edge between them, by removing a light set of vertices. The graph is coarsened
 * until it is small, split there, and the split is refined on the way back (Karypis and Kumar, 1998). A heavy separator
 * is then replaced by the lightest one near it. The result depends on the graph and its numbering alone.
 */
public final class VertexSeparator {
    /** What a vertex of the separator has for its side. The sides themselves are 0 and 1. */
    public static final byte SEPARATOR = 2;

    /** A graph of this many vertices is split directly. */
    private static final int COARSEST = 80;

    /** Coarsening has stalled if a step keeps more than this share of the vertices. */
    private static final double STALLED = 0.9;

    /** The regions grown on the coarsest graph, of which the best is kept. */
    private static final int GROWINGS = 4;

    /** A new band is cut as long as the last one left at most this share of the cost. */
    private static final double PROGRESS = 0.95;

    private final SeparatorRefinement refinement;
    private final Executor executor;
    private final int heaviest;

    private VertexSeparator(Graph graph, Executor executor) {
        this.refinement = new SeparatorRefinement(graph);
        this.executor = executor;
        this.heaviest = (int) Math.max(2, 3 * graph.totalWeight() / (2 * COARSEST));
    }

    /** Returns the side of each vertex. A side may be empty, as in a clique. The executor is only asked about cancelling. */
    public static byte[] of(Graph graph, Executor executor) {
        VertexSeparator separator = new VertexSeparator(graph, executor);
        return separator.flatten(graph, separator.split(graph, null, 0));
    }

    private byte[] split(Graph graph, int @Nullable [] edgeWeight, int seed) {
        executor.checkpoint();
        if (graph.size() <= COARSEST) {
            return bestGrowing(graph, seed);
        }
        int ownSeed = 31 * seed + 1;
        Coarsening below = Coarsening.of(graph, edgeWeight, heaviest, ownSeed);
        byte[] coarse = below.graph().size() > STALLED * graph.size()
                ? bestGrowing(below.graph(), ownSeed)
                : split(below.graph(), below.edgeWeight(), ownSeed);
        byte[] sides = new byte[graph.size()];
        int[] coarseOf = below.coarseOf();
        for (int v = 0; v < sides.length; v++) {
            sides[v] = coarse[coarseOf[v]];
        }
        refinement.refine(graph, sides);
        return sides;
    }

    private byte[] flatten(Graph graph, byte[] sides) {
        SeparatorBand band = new SeparatorBand(graph, sides);
        if (!band.isWorthCutting()) {
            return sides;
        }
        double before = refinement.cost(graph, sides);
        byte[] cut = band.cut(executor);
        double after = refinement.refine(graph, cut);
        return after >= before ? sides : after > PROGRESS * before ? cut : flatten(graph, cut);
    }

    private byte[] bestGrowing(Graph graph, int seed) {
        byte[] best = {};
        double least = Double.POSITIVE_INFINITY;
        int[] queue = new int[graph.size()];
        for (int trial = 0; trial < GROWINGS; trial++) {
            int root = Math.floorMod(seed + (long) trial * graph.size() / GROWINGS, graph.size());
            byte[] sides = grow(graph, root, queue);
            double own = refinement.refine(graph, sides);
            best = own < least ? sides : best;
            least = Math.min(least, own);
        }
        return best;
    }

    /** Grows side 0 breadth first until it outweighs side 1. Its front is the separator. */
    private static byte[] grow(Graph graph, int root, int[] queue) {
        byte[] sides = new byte[graph.size()];
        Arrays.fill(sides, (byte) 1);
        long deficit = graph.totalWeight();
        int fresh = root;
        for (int head = 0, tail = 0; deficit > 0; head++) {
            if (head == tail) {
                while (sides[fresh] != 1) {
                    fresh = (fresh + 1) % graph.size();
                }
                queue[tail++] = fresh;
                deficit -= graph.weight()[fresh];
            }
            int v = queue[head];
            sides[v] = 0;
            deficit -= graph.weight()[v];
            for (int k = graph.start()[v]; k < graph.start()[v + 1]; k++) {
                int u = graph.adjacent()[k];
                if (sides[u] == 1) {
                    sides[u] = SEPARATOR;
                    queue[tail++] = u;
                    deficit -= graph.weight()[u];
                }
            }
        }
        return sides;
    }
}
