package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.minimize.difference.FiniteDifferences;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.HessianProduct;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Hessian known by its products: the caller's, or (g(x + h v) − g(x)) / h at one gradient each. */
public final class MatrixFreeHessian implements Hessian {
    /** The relative move that balances truncation against the rounding of an exact gradient. */
    private static final double STEP = 0x1p-26;

    /** A variable near zero counts as this fraction of the largest. Less loses digits, and more overshoots small units. */
    private static final double LEAST_SHARE = 0x1p-10;

    /** A move halved more often than this would leave few digits in the difference. */
    private static final int MOST_HALVINGS = 16;

    private final VectorSpace space;
    private final Evaluator evaluator;
    private final @Nullable HessianProduct product;
    private final HessianCounts counts;
    private final PreparedPreconditioner identity;
    private final Point nearby;
    private Point at;

    /** A direction without the variables that bounds hold. H has neither their rows nor their columns. */
    private final double[] free;

    /** The move that suits each variable, with which a difference along v is scaled to the variables that v moves. */
    private final double[] moves;

    public MatrixFreeHessian(
            VectorSpace space, Evaluator evaluator, @Nullable HessianProduct product, HessianCounts counts) {
        this.space = space;
        this.evaluator = evaluator;
        this.product = product;
        this.counts = counts;
        this.identity = new Identity(space);
        this.nearby = evaluator.newPoint(product == null ? space.size() : 0);
        this.free = new double[evaluator.box() == null ? 0 : space.size()];
        this.moves = new double[nearby.x.length];
        this.at = nearby;
    }

    boolean isByDifferences() {
        return product == null;
    }

    @Override
    public void moveTo(Point point) {
        at = point;
        FiniteDifferences rough = evaluator.differences();
        double largest = product == null ? space.maxAbs(point.x) : 0;
        double least = largest == 0 ? evaluator.scale() : Math.max(evaluator.declaredScale(), LEAST_SHARE * largest);
        for (int i = 0; i < moves.length; i++) {
            moves[i] = rough != null ? rough.step(i, point.x) : STEP * Math.max(least, Math.abs(point.x[i]));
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
        space.multiply(moves, v, y);
        apply(space.norm(y) / norm / norm, v, y);
    }

    /** y = (g(x + h v) − g(x)) / h, or NaN if there is no such gradient. */
    void apply(double h, double[] v, double[] y) {
        Box box = evaluator.box();
        if (box == null) {
            applyInDomain(h, v, y);
            return;
        }
        Arrays.setAll(free, i -> at.isHeld(i) ? 0 : v[i]);
        if (space.maxAbs(free) == 0) {
            space.fill(0, y);
            return;
        }
        applyInDomain(box.violations(at.x, h, free) > box.violations(at.x, -h, free) ? -h : h, free, y);
        Arrays.setAll(y, i -> at.isHeld(i) ? 0 : y[i]);
    }

    private void applyInDomain(double h, double[] v, double[] y) {
        // Next to the edge of the domain, the other side may serve, or else a shorter move.
        for (int halvings = 0; halvings <= MOST_HALVINGS && Double.isFinite(h); halvings += 4) {
            double move = Math.scalb(h, -halvings);
            if (difference(move, v, y) || difference(-move, v, y)) {
                return;
            }
        }
        Arrays.fill(y, space.maxAbs(v) == 0 ? 0 : Double.NaN);
    }

    private boolean difference(double h, double[] v, double[] y) {
        space.waxpby(1, at.x, h, v, nearby.x);
        evaluator.probe(nearby);
        if (!Double.isFinite(nearby.value)) {
            return false;
        }
        evaluator.completeGradient(nearby);
        space.waxpby(1, nearby.fullGradient, -1, at.fullGradient, y);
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
