package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.DenseHessian;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.MinimizeStatus;
import java.util.function.BiConsumer;

/** A Hessian held as a full matrix: the caller's own, or one built from n products. */
public final class FullHessian implements Hessian {
    private final DenseMatrix matrix;
    private final PreparedPreconditioner identity;
    private final HessianCounts counts;
    private final BiConsumer<Point, double[][]> fill;

    private FullHessian(
            VectorSpace space, DescentMethod method, HessianCounts counts, BiConsumer<Point, double[][]> fill) {
        boolean matrixFree = method == DescentMethod.NEWTON_CG;
        this.matrix = new DenseMatrix(space, method, matrixFree ? DescentMethod.LBFGS : DescentMethod.NEWTON_CG);
        this.identity = new Identity(space);
        this.counts = counts;
        this.fill = fill;
    }

    public static FullHessian given(
            VectorSpace space, DescentMethod method, DenseHessian hessian, HessianCounts counts) {
        return new FullHessian(space, method, counts, (at, rows) -> {
            counts.evaluations++;
            hessian.evaluate(at.x, rows);
        });
    }

    public static FullHessian fromProducts(
            VectorSpace space, DescentMethod method, Hessian products, HessianCounts counts) {
        double[] axis = space.newVector();
        return new FullHessian(space, method, counts, (at, rows) -> {
            products.moveTo(at);
            for (int i = 0; i < axis.length; i++) {
                axis[i] = 1;
                products.apply(axis, rows[i]);
                axis[i] = 0;
            }
        });
    }

    /** Takes the symmetric part, which evens out the errors of differences. */
    @Override
    public void moveTo(Point at) {
        double[][] h = matrix.rows();
        matrix.setDiagonal(0);
        fill.accept(at, h);
        for (int i = 0; i < h.length; i++) {
            for (int j = 0; j <= i; j++) {
                h[i][j] = h[i][j] / 2 + h[j][i] / 2;
                h[j][i] = h[i][j];
                if (!Double.isFinite(h[i][j])) {
                    throw new Halt(MinimizeStatus.NON_FINITE);
                }
            }
        }
    }

    /** Returns the entries, which may be overwritten until the next move. */
    double[][] rows() {
        return matrix.rows();
    }

    @Override
    public void apply(double[] x, double[] y) {
        counts.products++;
        matrix.apply(x, y);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        counts.products++;
        return matrix.applyAndDot(x, y);
    }

    @Override
    public PreparedPreconditioner preconditioner() {
        return identity;
    }
}
