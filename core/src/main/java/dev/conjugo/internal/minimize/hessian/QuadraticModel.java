package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.dense.PseudoRandom;
import dev.conjugo.internal.linear.krylov.ConjugateGradient;
import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.MinimizeStatus;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The second-order model of f at a point where a run might stop, which tells how far off the minimum is and whether the
 * point is a saddle. It works on S H S, where the diagonal S equilibrates the Hessian H, so no variable's units matter.
 * H is the caller's, or else comes from differences of gradients.
 */
public final class QuadraticModel implements Operator {
    /** The random products from which S comes. With fewer, some row of a large Hessian would cancel in them all. */
    private static final int PROBES = 3;

    /**
     * Up to this many variables H is taken by a difference for each column. That costs less than one for each product,
     * and unlike the caller's Hessian it cannot be a mere approximation, such as Gauss and Newton's.
     */
    private static final int FEW = 16;

    /** The products that CG may spend: few where each costs a gradient, unless the method itself spends them freely. */
    private static final int COSTLY_PRODUCTS = 24;

    private static final int CHEAP_PRODUCTS = 500;

    /** Eigenvalues of S H S closer to zero than this may be errors, by differences and with the caller's Hessian. */
    private static final double ROUGH_SHIFT = 0x1p-26;

    private static final double FINE_SHIFT = 0x1p-44;

    /** Negative curvature multiplies the shift by this, up to a size that few eigenvalues of S H S exceed. */
    private static final double SHIFT_GROWTH = 256;

    private static final double MOST_SHIFT = 4;

    /** A curvature of this many shifts is the function's own. */
    private static final double RESOLVED = 16;

    /** The error in S H S when the gradients that are differenced are themselves differences. */
    private static final double SECOND_DIFFERENCES = 0x1p-13;

    /** CG reduces its residual by this factor. A direction with a smaller share of the right-hand side goes unseen. */
    private static final double REDUCTION = 0x1p-20;

    /** Where f is straight, g is taken to vanish this many moves away. */
    private static final double HORIZON = 0x1p24;

    private final VectorSpace space;
    private final @Nullable Hessian given;
    private final MatrixFreeHessian differences;
    private final double[][] columns;
    private final InnerSolve cg;
    private final PreparedPreconditioner identity;
    private final int allowance;
    private final double leastShift;
    private final double resolution;
    private final double[] s;
    private final double[] v;
    private final double[] step;
    private Point at = new Point(0);
    private double shift;
    private double reach;
    private boolean straight;
    private long limit;
    private double curvature;

    /** Takes the Hessian that a Newton method works with, or null under any other method. */
    public QuadraticModel(VectorSpace space, Evaluator evaluator, @Nullable Hessian hessian) {
        int n = space.size();
        boolean byDifferences = hessian instanceof MatrixFreeHessian free && free.isByDifferences();
        this.space = space;
        this.given = byDifferences || (n <= FEW && evaluator.hasGradient()) ? null : hessian;
        this.leastShift = given == null ? ROUGH_SHIFT : FINE_SHIFT;
        this.allowance = hessian == null && n > FEW ? COSTLY_PRODUCTS : CHEAP_PRODUCTS;
        this.resolution = given == null && !evaluator.hasGradient() ? SECOND_DIFFERENCES : RESOLVED * leastShift;
        this.differences = new MatrixFreeHessian(space, evaluator, null, new HessianCounts());
        this.columns = new double[given == null && n <= FEW ? n : 0][n];
        this.cg = new InnerSolve(space, new ConjugateGradient(space, false));
        this.identity = new Identity(space);
        this.s = space.newVector();
        this.v = space.newVector();
        this.step = space.newVector();
    }

    /**
     * Becomes the model at a point, and returns false if H is not finite there. Differences move each variable by about
     * its entry of {@code moves}. CG may spend {@code budget} products more than its usual allowance.
     */
    public boolean moveTo(Point point, double[] moves, long budget) {
        at = point;
        limit = budget + allowance;
        try {
            (given == null ? differences : given).moveTo(point);
        } catch (Halt halt) {
            if (halt.status() != MinimizeStatus.NON_FINITE) {
                throw halt;
            }
            return false;
        }
        space.fill(0, v);
        for (int j = 0; j < columns.length; j++) {
            v[j] = 1;
            differences.apply((point.x[j] + moves[j]) - point.x[j], v, columns[j]);
            v[j] = 0;
        }
        space.fill(0, s);
        for (int probe = 0; probe < PROBES; probe++) {
            long first = (long) probe * s.length;
            Arrays.setAll(v, i -> PseudoRandom.weight(first + i) * moves[i]);
            multiply(1, step);
            Arrays.setAll(s, i -> Math.max(s[i], Math.abs(step[i])));
        }
        boolean finite = Double.isFinite(space.maxAbs(s));
        straight = IntStream.range(0, s.length).anyMatch(i -> s[i] == 0 && point.g[i] != 0);
        Arrays.setAll(s, i -> s[i] == 0 ? Math.abs(point.g[i]) / HORIZON : s[i]);
        // Here sᵢ is how much gᵢ changes over the moves, so sᵢ / movesᵢ stands in for the diagonal of H.
        Arrays.setAll(s, i -> s[i] == 0 ? 0 : Math.sqrt(moves[i]) / Math.sqrt(s[i]));
        reach = norm(moves);
        return finite;
    }

    /** Returns whether H comes from differences. */
    public boolean isByDifferences() {
        return given == null;
    }

    /** Returns whether those differences are stored, so that products need neither evaluations nor the point. */
    public boolean isStored() {
        return columns.length > 0;
    }

    /** Returns whether some variable has a slope but no curvature, so that the model has no minimum. */
    public boolean isStraight() {
        return straight;
    }

    /** Returns how far variable i must move to change its entry of the gradient by this much. */
    public double distance(int i, double change) {
        return change * s[i] * s[i];
    }

    /** Returns the length ‖S⁻¹ d‖₂ of a move, which weighs each variable by its curvature. */
    public double norm(double[] d) {
        Arrays.setAll(v, i -> s[i] == 0 ? 0 : d[i] / s[i]);
        return space.norm(v);
    }

    /** Solves for Newton's step, and returns false if negative curvature made it take a larger shift. */
    public boolean solve() {
        return solve(i -> 0);
    }

    /** Solves only until the residual is within these errors of g, which would otherwise pass for slopes. */
    public boolean solve(IntToDoubleFunction error) {
        Arrays.setAll(step, i -> s[i] * error.applyAsDouble(i));
        double floor = space.norm(step);
        space.multiply(s, at.g, step);
        double norm = space.norm(step);
        if (!(norm > floor)) {
            space.fill(0, step);
            return true;
        }
        shift = leastShift;
        while (!run(norm, Math.max(REDUCTION, floor / norm)) && shift < MOST_SHIFT) {
            shift *= SHIFT_GROWTH;
            space.multiply(s, at.g, step);
        }
        space.multiply(s, step, step);
        return shift == leastShift;
    }

    /** Returns whether the curvature along that step exceeds the errors in H. If not, the true step may be any longer. */
    public boolean isResolved() {
        return curvatureAlongStep() >= resolution;
    }

    /** Returns the fall in f that the step promises. Where a larger shift is all that limits it, that is taken back out. */
    public double decrease() {
        double damping = curvatureAlongStep() < RESOLVED * shift ? shift / leastShift : 1;
        return damping * Math.abs(space.dot(at.g, step)) / 2;
    }

    private double curvatureAlongStep() {
        double length = norm(step);
        return length == 0 ? Double.POSITIVE_INFINITY : Math.abs(space.dot(at.g, step)) / length / length;
    }

    /** Returns the step of the last {@link #solve}, or the direction of the last {@link #negativeCurvature}. */
    public double[] step() {
        return step;
    }

    /**
     * Looks for a direction d with d·H d < 0, and returns that number, or 0. CG on a random right-hand side cannot
     * converge without meeting one, if there is one. The direction is about as long as the moves.
     */
    public double negativeCurvature() {
        shift = leastShift;
        Arrays.setAll(step, i -> s[i] == 0 ? 0 : PseudoRandom.weight(-1L - i));
        if (!(reach > 0) || run(space.norm(step), REDUCTION) || !(curvature < 0)) {
            return 0;
        }
        Arrays.setAll(step, i -> s[i] == 0 ? 0 : v[i] / s[i]);
        double least = LeastEigenvector.improve(space, this, step, cg.residual(), space.newVector());
        space.multiply(s, step, step);
        space.scale(reach, step, step);
        return least < 0 ? least * reach * reach : 0;
    }

    /** Replaces {@code step}, of this norm, by the solution for its negative. */
    private boolean run(double norm, double reduction) {
        try {
            return cg.run(this, identity, step, norm, reduction, limit, step);
        } catch (Halt halt) {
            if (halt.status() != MinimizeStatus.NON_FINITE) {
                throw halt;
            }
            return false;
        }
    }

    /** y = (S H S + shift·I) x, which leaves S x in v. */
    @Override
    public void apply(double[] x, double[] y) {
        space.multiply(s, x, v);
        multiply(reach / space.norm(x), y);
        space.multiply(s, y, y);
        space.axpy(shift, x, y);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        apply(x, y);
        curvature = space.dot(x, y);
        return curvature;
    }

    /** y = H v. A difference is taken over h v. */
    private void multiply(double h, double[] y) {
        if (given != null) {
            given.apply(v, y);
        } else if (columns.length == 0) {
            differences.apply(h, v, y);
        } else {
            space.fill(0, y);
            for (int j = 0; j < columns.length; j++) {
                space.axpy(v[j], columns[j], y);
            }
        }
    }
}
