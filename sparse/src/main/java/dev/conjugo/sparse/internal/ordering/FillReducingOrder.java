package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.graph.LevelStructure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order of elimination, by minimum degree or nested dissection. Minimum degree is several times quicker to find, and
 * dissection gives far less fill once the separators are large. Dense vertices go last under both.
 *
 * @param graph the graph as {@link Graph#permuted} leaves it under the best order tried
 * @param original the number that each of its vertices had
 * @param tree its elimination tree
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record FillReducingOrder(Graph graph, int[] original, EliminationTree tree) {
    /** A vertex is dense if it has more neighbours than this many times √n, as would make minimum degree quadratic. */
    private static final double DENSE = 10;

    /** Dissection is tried first if the cubes of the level separators pass this many for each arc. */
    private static final double CUBES_PER_ARC = 8000;

    /** It is tried second if minimum degree leaves this many flops for each entry of the factor, as in CHOLMOD. */
    private static final double MUCH_FILL = 500;

    /** But only if it leaves this many for each arc too, which take as long as a dissection. That saves about half of them. */
    private static final double FLOPS_PER_ARC = 20_000;

    /** Minimum degree is tried second if dissection leaves fewer flops for each entry of the factor, as on a tree, whose levels mislead. */
    private static final double LITTLE_FILL = 100;

    /** Degrees whose mean square is this many times their squared mean are no mesh's, and may suit minimum degree. */
    private static final double IRREGULAR = 2;

    /** The parts into which dissection splits a graph, if they can have this many vertices at least and at most. */
    private static final int LEAVES = 256;

    private static final int SMALLEST_LEAF = 200;
    private static final int LARGEST_LEAF = 4000;

    public static FillReducingOrder of(Graph given, Executor executor) {
        return of(given, Double.POSITIVE_INFINITY, executor);
    }

    /** The same, but it may give up on a mesh whose factor passes {@code maxFlops}, with a {@link FlopLimitException}. */
    public static FillReducingOrder of(Graph given, double maxFlops, Executor executor) {
        int n = given.size();
        int maxDegree = (int) Math.max(16, DENSE * Math.sqrt(n));
        LevelStructure levels = LevelStructure.of(given, maxDegree);
        int count = levels.order().length;
        int[] original = Arrays.copyOf(levels.order(), n);
        for (int v = 0, at = count; at < n; v++) {
            if (given.degree(v) > maxDegree) {
                original[at++] = v;
            }
        }
        Graph graph = given.permuted(original, executor); // Breadth first, a pass over it stays in cache.
        Graph sparse = count == n
                ? graph
                : graph.subgraph(
                        IntStream.range(0, count).toArray(),
                        IntStream.range(0, n).map(v -> v < count ? v : -1).toArray());

        boolean large = count > SMALLEST_LEAF;
        boolean dissects = large && levels.cubes() > CUBES_PER_ARC * sparse.arcs();
        boolean irregular = isIrregular(sparse);
        double none = Double.POSITIVE_INFINITY;
        FillReducingOrder first = eliminate(graph, original, sparse, dissects, irregular ? none : maxFlops, executor);
        double fill = first.tree.flops() / (double) first.tree.nonzeros();
        boolean again = dissects
                ? fill < LITTLE_FILL || irregular
                : large && fill >= MUCH_FILL && first.tree.flops() >= FLOPS_PER_ARC * sparse.arcs();
        FillReducingOrder second = again ? eliminate(graph, original, sparse, !dissects, none, executor) : first;
        return second.tree.flops() < first.tree.flops() ? second : first;
    }

    /** Orders the first vertices, which make up {@code sparse}, and leaves the others where they are. */
    private static FillReducingOrder eliminate(
            Graph graph, int[] original, Graph sparse, boolean dissect, double maxFlops, Executor executor) {
        int leaf = Math.max(SMALLEST_LEAF, Math.min(LARGEST_LEAF, sparse.size() / LEAVES));
        int[] order = Arrays.copyOf(
                dissect
                        ? NestedDissection.order(sparse, leaf, maxFlops, executor)
                        : OneWayDissection.order(sparse, executor),
                graph.size());
        for (int v = sparse.size(); v < order.length; v++) {
            order[v] = v;
        }
        Graph ordered = graph.permuted(order, executor);
        Arrays.setAll(order, k -> original[order[k]]);
        return new FillReducingOrder(ordered, order, EliminationTree.of(ordered));
    }

    private static boolean isIrregular(Graph graph) {
        double squares = 0;
        for (int v = 0; v < graph.size(); v++) {
            squares += (double) graph.degree(v) * graph.degree(v);
        }
        return squares * graph.size() > IRREGULAR * graph.arcs() * graph.arcs();
    }

    /** Returns these vertices by the numbers that they had. */
    public int[] toOriginal(int[] vertices) {
        int[] numbers = new int[vertices.length];
        Arrays.setAll(numbers, k -> original[vertices[k]]);
        return numbers;
    }

    /** Returns the order, by the numbers that the vertices had. */
    public int[] order() {
        return toOriginal(tree.order());
    }
}
