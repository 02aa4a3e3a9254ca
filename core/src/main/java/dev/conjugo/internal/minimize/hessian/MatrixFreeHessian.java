package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.HessianProduct;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Hessian known by its products: the caller's, or (g(x + h v) − g(x)) / h at one gradient each. */
public final class MatrixFreeHessian implements Hessian {
    /** The relative moves that balance truncation against the error of an exact gradient, and of one by differences. */
    private static final double STEP = 0x1p-26;

    private static final double ROUGH_STEP = 0x1p-17;

    private final VectorSpace space;
    private final Evaluator evaluator;
    private final @Nullable HessianProduct product;
    private final HessianCounts counts;
    private final PreparedPreconditioner identity;
    private final Point nearby;
    private Point at;

    /** The size of each variable, with which a difference along v is scaled to the variables that v moves. */
    private final double[] sizes;

    public MatrixFreeHessian(
            VectorSpace space, Evaluator evaluator, @Nullable HessianProduct product, HessianCounts counts) {
        this.space = space;
        this.evaluator = evaluator;
        this.product = product;
        this.counts = counts;
        this.identity = new Identity(space);
        this.nearby = new Point(product == null ? space.size() : 0);
        this.sizes = new double[nearby.x.length];
        this.at = nearby;
    }

    @Override
    public void moveTo(Point point) {
        at = point;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.max(evaluator.scale(), Math.abs(point.x[i]));
        }
    }

    @Override
    public void apply(double[] v, double[] y) {
        counts.products++;
        if (product != null) {
            space.fill(0, y);
            product.multiply(at.x, v, y);
            return;
        }
        double norm = space.norm(v);
        space.multiply(sizes, v, y);
        double h = (evaluator.hasGradient() ? STEP : ROUGH_STEP) * (space.norm(y) / norm) / norm;
        // Next to the edge of the domain, the other side may serve.
        if (!Double.isFinite(h) || !(difference(h, v, y) || difference(-h, v, y))) {
            Arrays.fill(y, norm == 0 ? 0 : Double.NaN);
        }
    }

    private boolean difference(double h, double[] v, double[] y) {
        space.waxpby(1, at.x, h, v, nearby.x);
        evaluator.evaluate(nearby);
        if (!Double.isFinite(nearby.value)) {
            return false;
        }
        evaluator.completeGradient(nearby);
        space.waxpby(1, nearby.g, -1, at.g, y);
        space.scale(1 / h, y, y);
        return true;
    }

    @Override
    public double applyAndDot(double[] v, double[] y) {
        apply(v, y);
        return space.dot(v, y);
    }

    @Override
    public PreparedPreconditioner preconditioner() {
        return identity;
    }
}
