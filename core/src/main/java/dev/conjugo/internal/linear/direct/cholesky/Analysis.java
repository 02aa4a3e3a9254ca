package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.graph.NodeGraph;
import dev.conjugo.sparse.internal.ordering.EliminationTree;
import dev.conjugo.sparse.internal.ordering.FillReducingOrder;
import dev.conjugo.sparse.internal.ordering.Permutation;
import java.util.Objects;

/**
 * All that a Cholesky factorisation takes from the pattern alone: the order, the structure of the factor, and so its exact
 * size and cost before any of that is spent. It serves any values on that pattern.
 */
public final class Analysis {
    /** Below this many flops for each entry of the factor, its columns are too short for dense panels to pay. */
    private static final double SUPERNODAL = 24;

    /** The bytes for each unknown beside the factor: the order and its inverse, D, and a vector to solve in. */
    private static final double BYTES_PER_ROW = 24;

    private final int[] order;
    private final int[] place;
    private final long nonzeros;
    private final double flops;
    private final Structure structure;

    /** The structure of one kind of factor. */
    private interface Structure {
        double bytes();

        TriangularFactor allocate(Analysis analysis, Engine engine);
    }

    private record Supernodal(Panels panels, TreeSchedule schedule) implements Structure {
        @Override
        public double bytes() {
            return panels.bytes();
        }

        @Override
        public TriangularFactor allocate(Analysis analysis, Engine engine) {
            return new SupernodalFactor(analysis, panels, schedule, engine);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
    private record Simplicial(int[] parent, int[] start) implements Structure {
        /** A node's unknowns form a chain in the tree, which leads to the first of its parent's. */
        static Simplicial of(Graph graph, EliminationTree tree) {
            int[] first = new int[graph.size() + 1];
            for (int k = 0; k < graph.size(); k++) {
                first[k + 1] = first[k] + graph.weight()[tree.order()[k]];
            }
            int[] parent = new int[first[graph.size()]];
            int[] start = new int[parent.length + 1];
            for (int k = 0; k < graph.size(); k++) {
                for (int j = first[k]; j < first[k + 1]; j++) {
                    parent[j] = j + 1 < first[k + 1] ? j + 1 : tree.parent()[k] < 0 ? -1 : first[tree.parent()[k]];
                    start[j + 1] = start[j] + tree.height()[k] - (j - first[k]) - 1;
                }
            }
            return new Simplicial(parent, start);
        }

        @Override
        public double bytes() {
            return 12.0 * start[parent.length] + 12.0 * parent.length;
        }

        @Override
        public TriangularFactor allocate(Analysis analysis, Engine engine) {
            return new SimplicialFactor(analysis, parent, start);
        }
    }

    /** Takes a matrix's nodes, and the order that was chosen for them. */
    private Analysis(NodeGraph nodes, FillReducingOrder ordered, Executor executor) {
        EliminationTree tree = ordered.tree();
        this.nonzeros = tree.nonzeros();
        this.flops = tree.flops();
        if (flops <= SUPERNODAL * (double) nonzeros && nonzeros <= Csr.MAX_SIZE) {
            this.order = nodes.expand(ordered.order());
            this.structure = Simplicial.of(ordered.graph(), tree);
        } else {
            Supernodes supernodes = Supernodes.of(nodes, ordered, executor);
            Panels panels = new Panels(supernodes, nonzeros);
            this.order = supernodes.order();
            this.structure = new Supernodal(panels, TreeSchedule.forFactor(panels));
        }
        this.place = Permutation.inverse(order);
    }

    /** Analyses the pattern of A + Aᵀ. */
    public static Analysis of(Csr a, Executor executor) {
        return of(a, false, Double.POSITIVE_INFINITY, executor);
    }

    /** Analyses the pattern of a system, in one process. */
    public static Analysis of(LinearSystem system) {
        return of(system, Double.POSITIVE_INFINITY);
    }

    /** The same, within the limit that {@link FillReducingOrder} takes. */
    static Analysis of(LinearSystem system, double maxFlops) {
        return of(
                system.csr(),
                Objects.requireNonNull(system.formulation()).agreement().pattern(),
                maxFlops,
                system.executor());
    }

    private static Analysis of(Csr a, boolean symmetricPattern, double maxFlops, Executor executor) {
        NodeGraph nodes = NodeGraph.of(a, symmetricPattern, executor);
        return new Analysis(nodes, FillReducingOrder.of(nodes.graph(), maxFlops, executor), executor);
    }

    /** Returns the old number of each unknown, in the order of elimination. */
    public int[] order() {
        return order;
    }

    int[] place() {
        return place;
    }

    /** Returns the entries of L, its diagonal included and padding not. */
    public long nonzeros() {
        return nonzeros;
    }

    public double flops() {
        return flops;
    }

    /** Returns the memory that the factor takes, this analysis included. */
    public double bytes() {
        return structure.bytes() + BYTES_PER_ROW * order.length;
    }

    /** Allocates and computes the factor of a symmetric matrix that is not known to be singular. */
    public CholeskyFactor factor(Csr a, Engine engine) {
        CholeskyFactor factor = allocate(engine);
        factor.compute(a, false, 1);
        return factor;
    }

    CholeskyFactor allocate(Engine engine) {
        Engine sized = engine.sizedFor(nonzeros);
        return new CholeskyFactor(this, structure.allocate(this, sized), sized);
    }
}
