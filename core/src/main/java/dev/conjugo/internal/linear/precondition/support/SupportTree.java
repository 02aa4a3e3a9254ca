package dev.conjugo.internal.linear.precondition.support;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The support tree of a network (Gremban, Miller and Zagha, 1995). Its leaves are the nodes, and each inner vertex is a cluster
 * of those below. A vertex hangs from its parent by all the conductance that leaves its cluster. So solving on the tree is Jacobi
 * on every level at once: z = D₀⁻¹ r + P₁ (D₁⁻¹ P₁ᵀ r + P₂ (…)), which is positive definite for any matrix.
 *
 * <p>The clusters follow the heaviest links, so the iterations do not grow with the range of the conductances.
 */
public final class SupportTree implements PreparedPreconditioner {
    /** A pass through the clusters takes about as long as one over this many entries for each node. */
    private static final int WORK_PER_NODE = 8;

    private final Level[] levels;

    SupportTree(LinearSystem system) {
        Engine engine = system.space().engine();
        List<Level> built = new ArrayList<>();
        Network network = Network.of(system.csr(), system.diagonal(), engine.executor());
        double[] weights = new Jacobi(system).weights();
        while (true) {
            Clusters clusters = Clusters.along(network.heaviest);
            built.add(new Level(
                    weights,
                    clusters,
                    built.isEmpty() ? engine : engine.sizedFor((long) WORK_PER_NODE * weights.length)));
            if (clusters.count() == 0) {
                break;
            }
            network = network.contracted(clusters, engine.executor());
            weights = network.weights;
        }
        this.levels = built.toArray(new Level[0]);
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int l = 0; l < levels.length; l++) {
            levels[l].restrict(l == 0 ? r : levels[l - 1].coarse);
        }
        for (int l = levels.length - 1; l >= 0; l--) {
            levels[l].correct(l == 0 ? z : levels[l - 1].coarse);
        }
    }

    /** The vertices of one height, and the way to their parents. */
    private static final class Level {
        /** A value for each cluster: its residual on the way up, and its correction on the way down. Then 0, for the ground. */
        final double[] coarse;

        private final double[] weights;
        private final int[] clusterOf;
        private final int[] first;
        private final int[] members;

        /** The cluster of each member. A flat loop over these has no short inner one to mispredict. */
        private final int[] owner;

        private final VectorSpace nodes;
        private final VectorSpace clusters;
        private final Pass sumMembers = this::sumMembers;
        private final Pass addToParents = this::addToParents;
        private double[] r = {};
        private double[] z = {};

        Level(double[] weights, Clusters parents, Engine engine) {
            this.weights = weights;
            this.clusterOf = parents.of();
            this.first = parents.first();
            this.members = parents.members();
            this.owner = new int[members.length];
            for (int m = 0; m < owner.length; m++) {
                owner[m] = clusterOf[members[m]];
            }
            this.coarse = new double[parents.count() + 1];
            this.nodes = new VectorSpace(weights.length, engine);
            this.clusters = new VectorSpace(parents.count(), engine);
        }

        /** coarse = Pᵀ r. */
        void restrict(double[] residual) {
            r = residual;
            clusters.sweep(sumMembers);
        }

        /** z = D⁻¹ r + P coarse, where z may be r. */
        void correct(double[] correction) {
            z = correction;
            nodes.sweep(addToParents);
        }

        private void sumMembers(DenseKernels kernels, int from, int to, double[] lanes) {
            Arrays.fill(coarse, from, to, 0);
            for (int m = first[from], end = first[to]; m < end; m++) {
                coarse[owner[m]] += r[members[m]];
            }
        }

        private void addToParents(DenseKernels kernels, int from, int to, double[] lanes) {
            for (int i = from; i < to; i++) {
                z[i] = weights[i] * r[i] + coarse[clusterOf[i]];
            }
        }
    }

    /** Describes the support tree. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(16, Requirement.ENTRIES, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new SupportTree(system);
        }

        @Override
        public AcrossRanks acrossRanks() {
            return AcrossRanks.TWO_LEVEL_SCHWARZ;
        }

        @Override
        public @Nullable Bid bid(LinearSystem system, Method method, @Nullable Outlook outlook) {
            return outlook == null ? null : SupportTreeCost.of(system, outlook);
        }
    }
}
