package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.ordering.FillReducingOrder;
import dev.conjugo.sparse.internal.ordering.Permutation;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a matrix whose entries are scaled to about 1: the LU factors of the diagonal blocks of its block triangular
 * form, each in a fill-reducing order, and the entries below those blocks as they are.
 */
final class SparseLu implements PreparedPreconditioner {
    /** The one row of each block, or {@link BlockTriangularForm#SEVERAL}. */
    private final int[] singletons;

    /** The rows of the larger blocks, in the order of elimination. The supernodes number them by their places here. */
    private final int[] order;

    private final Supernode[] supernodes;
    private final double negligible;

    /** Null if there is one block of several rows, and nothing else. */
    private final @Nullable Csr a;

    private final double[] y;
    private final double[] x;
    private final double[] work;

    SparseLu(Csr a, double negligible, Engine engine) {
        Executor executor = engine.executor();
        BlockTriangularForm form = new BlockTriangularForm(a, executor);
        this.singletons = form.singletons();
        int[] nucleus = form.nucleus(singletons);
        Csr blocks = form.diagonalBlocks(a, nucleus);
        FillReducingOrder ordered = FillReducingOrder.of(Graph.of(blocks, 1, false, executor), executor);
        // The trees of the blocks are in a postorder already, and only their sequence changes.
        AssemblyTree tree = AssemblyTree.of(ordered.tree().rearranged(form.byBlocks(select(nucleus, ordered.order()))));
        int[] places = ordered.toOriginal(tree.order());
        this.order = select(nucleus, places);
        this.supernodes =
                Multifrontal.factor(Permutation.permute(blocks, places, executor), tree.first(), negligible, engine);
        this.negligible = negligible;
        this.a = singletons.length == 1 && nucleus.length > 0 ? null : a;
        this.y = new double[order.length];
        this.x = new double[order.length];
        this.work = new double[order.length];
    }

    private static int[] select(int[] rows, int[] places) {
        int[] selected = new int[places.length];
        Arrays.setAll(selected, k -> rows[places[k]]);
        return selected;
    }

    /** Takes the blocks in turn. Unknowns that are not yet solved for are 0, so a whole row gives the earlier blocks' part. */
    @Override
    public void apply(double[] r, double[] z) {
        Arrays.fill(z, 0);
        int supernode = 0;
        int solved = 0;
        for (int i : singletons) {
            if (i != BlockTriangularForm.SEVERAL) {
                double pivot = Objects.requireNonNull(a).get(i, i);
                z[i] = residual(i, r, z) / (Math.abs(pivot) > negligible ? pivot : 1);
                continue;
            }
            int first = supernode;
            int end = solved;
            do {
                end += supernodes[supernode].pivots();
            } while (!supernodes[supernode++].isRoot());
            for (int k = solved; k < end; k++) {
                y[k] = residual(order[k], r, z);
            }
            for (int s = first; s < supernode; s++) {
                supernodes[s].forward(y, work);
            }
            for (int s = supernode - 1; s >= first; s--) {
                supernodes[s].backward(y, x, work);
            }
            for (; solved < end; solved++) {
                z[order[solved]] = x[solved];
            }
        }
    }

    private double residual(int i, double[] r, double[] z) {
        double sum = r[i];
        if (a != null) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                sum -= a.value()[k] * z[a.column()[k]];
            }
        }
        return sum;
    }
}
