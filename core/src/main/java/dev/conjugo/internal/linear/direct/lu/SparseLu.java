package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.internal.linear.direct.cholesky.FactorisationBid;
import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.FactorTooLargeException;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.pivoting.StaticPivoting;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.ordering.FillReducingOrder;
import dev.conjugo.sparse.internal.ordering.Permutation;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a matrix whose entries are scaled to about 1: the LU factors of the diagonal blocks of its block triangular
 * form, each in a fill-reducing order, and the entries below those blocks as they are.
 */
public final class SparseLu implements PreparedPreconditioner {
    /** A smaller pivot is far below the rounding error of the entries, so the matrix is singular to working precision. */
    private static final double NEGLIGIBLE = 0x1p-64;

    /** The like bound if a zero pivot is expected. More is surer to catch it through rounding, and may catch a true one. */
    private static final double NEGLIGIBLE_IF_SINGULAR = 0x1p-36;

    /** The matching's slack. More moves fewer rows, but e to this power must be within what a front accepts of a pivot. */
    private static final double SLACK = 4;

    private final int[] order;
    private final Supernode[] supernodes;

    /** The entries below the diagonal blocks, by columns. */
    private final Csr coupling;

    private final double[] y;
    private final double[] x;
    private final double[] work;

    private SparseLu(Csr a, double negligible, Engine engine) {
        Executor executor = engine.executor();
        BlockTriangularForm form = new BlockTriangularForm(a, executor);
        Csr blocks = form.diagonalBlocks(a);
        Graph graph = Graph.of(blocks, 1, false, executor);
        FillReducingOrder ordered = FillReducingOrder.of(graph, executor);
        // The trees of the blocks are in a postorder already, and only their sequence changes.
        AssemblyTree tree = AssemblyTree.of(ordered.tree().rearranged(form.byBlocks(ordered.order())));
        this.order = ordered.toOriginal(tree.order());
        this.coupling = form.coupling(a, order);
        this.supernodes =
                Multifrontal.factor(Permutation.permute(blocks, order, executor), tree.first(), negligible, engine);
        this.y = new double[a.rows()];
        this.x = new double[a.rows()];
        this.work = new double[a.rows()];
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int i = 0; i < order.length; i++) {
            y[i] = r[order[i]];
        }
        for (int s = 0, first = 0; s < supernodes.length; s++) {
            supernodes[s].forward(y, work);
            if (supernodes[s].isRoot()) {
                finishBlock(first, s);
                first = s + 1;
            }
        }
        for (int j = 0; j < order.length; j++) {
            z[order[j]] = x[j];
        }
    }

    /** Solves for a block's unknowns, and takes their part from the later equations. */
    private void finishBlock(int first, int root) {
        for (int s = root; s >= first; s--) {
            Supernode supernode = supernodes[s];
            supernode.backward(y, x, work);
            for (int p = 0; p < supernode.pivots(); p++) {
                int j = supernode.columns()[p];
                for (int k = coupling.start()[j]; k < coupling.start()[j + 1]; k++) {
                    y[coupling.column()[k]] -= coupling.value()[k] * x[j];
                }
            }
        }
    }

    /** Describes the sparse LU. */
    public static final class Factory extends PreconditionerFactory implements FactorisationBid.Kind {
        /** The numeric work beside Cholesky's on the same graph: twice the flops, on slower loops. */
        private static final double SLOWDOWN = 6;

        /** The memory beside Cholesky's: two triangles, and the fronts. */
        private static final double MORE_MEMORY = 2.5;

        /** Cholesky's analysis of the same graph, if {@code AUTO} has made it. */
        private final @Nullable Analysis forecast;

        public Factory(@Nullable Analysis forecast) {
            super(200, Requirement.ENTRIES);
            this.forecast = forecast;
        }

        @Override
        public @Nullable Bid bid(LinearSystem system, Method method, @Nullable Outlook outlook) {
            return method.needsSymmetry() || system.isDistributed() ? null : FactorisationBid.of(system, this);
        }

        @Override
        public PreconditionerFactory factory(Analysis analysis) {
            return new Factory(analysis);
        }

        @Override
        public double slowdown() {
            return SLOWDOWN;
        }

        @Override
        public boolean isScalable() {
            return true;
        }

        @Override
        public Use use() {
            return Use.FEW_PRODUCTS;
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            if (forecast != null) {
                FactorTooLargeException.requireRoom(
                        2 * forecast.nonzeros(), MORE_MEMORY * forecast.bytes() + bytesBeside(system));
            }
            double negligible = system.isKnownSingular() ? NEGLIGIBLE_IF_SINGULAR : NEGLIGIBLE;
            return new StaticPivoting(
                    system,
                    SLACK,
                    scaled -> new SparseLu(scaled, negligible, system.space().engine()));
        }

        @Override
        public boolean isSymmetric() {
            return false;
        }
    }
}
