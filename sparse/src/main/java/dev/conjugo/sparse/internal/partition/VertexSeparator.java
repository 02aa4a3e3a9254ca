package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits a graph into two sides with no edge between them, by removing a light set of vertices. The graph is coarsened
 * until it is small, split there, and the split is refined on the way back (Karypis and Kumar, 1998). The result depends on
 * the graph and its numbering alone.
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

    /** A large graph is split several times over once it is this many times smaller, where that costs little. */
    private static final int CHEAP = 32;

    /** How many times over. */
    private static final int TRIALS = 3;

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
        return new VertexSeparator(graph, executor).split(graph, null, graph.size() / CHEAP, 0);
    }

    /** Splits a graph, several times over from the level that has at most {@code trialSize} vertices. */
    private byte[] split(Graph graph, int @Nullable [] edgeWeight, int trialSize, int seed) {
        executor.checkpoint();
        if (graph.size() <= COARSEST) {
            return bestGrowing(graph, seed);
        }
        boolean several = graph.size() <= trialSize;
        byte[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < (several ? TRIALS : 1); trial++) {
            int ownSeed = 31 * seed + 17 * trial + 1;
            Coarsening below = Coarsening.of(graph, edgeWeight, heaviest, ownSeed);
            byte[] coarse = below.graph().size() > STALLED * graph.size()
                    ? bestGrowing(below.graph(), ownSeed)
                    : split(below.graph(), below.edgeWeight(), several ? 0 : trialSize, ownSeed);
            byte[] sides = new byte[graph.size()];
            int[] coarseOf = below.coarseOf();
            for (int v = 0; v < sides.length; v++) {
                sides[v] = coarse[coarseOf[v]];
            }
            double own = refinement.refine(graph, sides);
            best = own < least ? sides : best;
            least = Math.min(least, own);
        }
        return best;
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
