package dev.conjugo.internal.eigen;

import dev.conjugo.internal.linear.system.OperatorProbes;
import dev.conjugo.internal.linear.system.Placement;
import dev.conjugo.internal.linear.system.Rows;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.simd.internal.layout.Sparsity;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One of the two matrices of an eigenproblem, as products.
 *
 * @param rows null for an operator
 * @param norm ‖A‖∞, or for an operator an estimate that is seldom below it
 */
record PencilMatrix(
        VectorSpace space, Operator operator, @Nullable Rows rows, double norm) {
    /** The vectors that share a pass over a matrix or a preconditioner. */
    static final int BATCH = 8;

    /** Probes of an operator see only about this small a part of a row's size. */
    private static final double UNSEEN = 4;

    static PencilMatrix of(VectorSpace space, Operator operator, @Nullable Rows rows) {
        double[] ones = space.newVector();
        space.fill(1, ones);
        return new PencilMatrix(
                space, operator, rows, space.maxAbs(new PencilMatrix(space, operator, rows, 0).magnitudes(ones)));
    }

    /** Takes a stored matrix, on a layout if there will be many products. */
    static PencilMatrix of(VectorSpace space, Csr a, Use use) {
        Engine engine = space.engine();
        Layout layout = Layouts.choose(new Sparsity(a, engine.executor()), use != Use.FEW_PRODUCTS, use);
        return of(space, new ParallelMatrix(BlockCsr.of(a), layout, false, engine), new Rows(a, Placement.WHOLE));
    }

    /** y = A x for each pair. */
    void apply(double[][] x, double[][] y) {
        for (int first = 0; first < x.length; first += BATCH) {
            int end = Math.min(x.length, first + BATCH);
            operator.applyAndDot(
                    Arrays.copyOfRange(x, first, end),
                    Arrays.copyOfRange(y, first, end),
                    end - first,
                    new double[BATCH]);
        }
    }

    /** Returns |A| |x|, or an estimate of it. */
    double[] magnitudes(double[] x) {
        double[] sizes = rows == null ? OperatorProbes.rowSizes(operator, space, x) : space.newVector();
        if (rows == null) {
            space.scale(UNSEEN, sizes, sizes);
        } else {
            rows.multiplyMagnitudes(x, sizes, space);
        }
        return sizes;
    }
}
