package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.graph.LevelStructure;
import java.util.Arrays;

/**
 * Orders a graph for elimination, by minimum degree or nested dissection. Minimum degree is several times quicker to find,
 * and dissection gives far less fill once the separators are large. Dense vertices go last under both.
 */
public final class FillReducingOrder {
    /** A vertex is dense if it has more neighbours than this many times √n, as would make minimum degree quadratic. */
    private static final double DENSE = 10;

    /** Dissection is taken to pay, unseen, if the cubes of the level separators pass this many for each arc. */
    private static final double CUBES_PER_ARC = 8000;

    /** It is also tried if minimum degree leaves this many flops for each entry of the factor, as in CHOLMOD. */
    private static final double FLOPS_PER_ENTRY = 500;

    /** Minimum degree is tried after dissection if that leaves fewer than this many, as on a tree, whose levels mislead. */
    private static final double LITTLE_FILL = 100;

    /** Degrees whose mean square is this many times their squared mean are no mesh's, and may suit minimum degree. */
    private static final double IRREGULAR = 2;

    /** The parts into which dissection splits a graph, if they can have this many vertices at least and at most. */
    private static final int LEAVES = Integer.getInteger("leaves", 256);

    private static final int SMALLEST_LEAF = 200;
    private static final int LARGEST_LEAF = 4000;

    private final Graph graph;
    private final LevelStructure levels;

    /** Makes the one pass that every order starts with. */
    public FillReducingOrder(Graph graph) {
        this.graph = graph;
        this.levels = LevelStructure.of(graph, (int) Math.max(16, DENSE * Math.sqrt(graph.size())));
    }

    /** Returns what that pass showed. */
    public LevelStructure levels() {
        return levels;
    }

    /** Returns whether the separators are so large that minimum degree is not even tried first. */
    public boolean dissects() {
        return levels.order().length > SMALLEST_LEAF && levels.cubes() > CUBES_PER_ARC * graph.arcs();
    }

    /** Returns the elimination tree under the best order tried. */
    public EliminationTree tree(Executor executor) {
        int[] vertices = levels.order();
        int[] local = new int[graph.size()];
        Arrays.fill(local, -1);
        for (int k = 0; k < vertices.length; k++) {
            local[vertices[k]] = k;
        }
        Graph sparse = graph.subgraph(vertices, local);
        EliminationTree first = tree(sparse, local, dissects(), executor);
        boolean again = dissects()
                ? first.flops() < LITTLE_FILL * (double) first.nonzeros() || isIrregular(sparse)
                : vertices.length > SMALLEST_LEAF && first.flops() >= FLOPS_PER_ENTRY * (double) first.nonzeros();
        EliminationTree second = again ? tree(sparse, local, !dissects(), executor) : first;
        return second.flops() < first.flops() ? second : first;
    }

    private EliminationTree tree(Graph sparse, int[] local, boolean dissect, Executor executor) {
        int leaf = Math.max(SMALLEST_LEAF, Math.min(LARGEST_LEAF, sparse.size() / LEAVES));
        int[] within = dissect ? NestedDissection.order(sparse, leaf, executor) : MinimumDegree.order(sparse, executor);
        int[] order = new int[graph.size()];
        for (int k = 0; k < within.length; k++) {
            order[k] = levels.order()[within[k]];
        }
        for (int v = 0, at = within.length; v < local.length; v++) {
            if (local[v] < 0) {
                order[at++] = v;
            }
        }
        return EliminationTree.of(graph, order);
    }

    private static boolean isIrregular(Graph graph) {
        double squares = 0;
        for (int v = 0; v < graph.size(); v++) {
            squares += (double) graph.degree(v) * graph.degree(v);
        }
        return squares * graph.size() > IRREGULAR * graph.arcs() * graph.arcs();
    }
}
