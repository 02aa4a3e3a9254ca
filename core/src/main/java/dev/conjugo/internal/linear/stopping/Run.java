package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.Equilibration.Scales;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.kernel.Norms;
import org.jspecify.annotations.Nullable;

/**
 * One run of a method on A d = r, from one true residual to the next: the units that it works in, and when it has done
 * enough. r is scaled to a norm near 1 by a power of two, so no method meets the caller's units.
 */
final class Run {
    /** The deepest reduction asked of one run, well past what rounding lets the true residual follow. */
    private static final double DEEPEST = 0x1p-70;

    /** The deepest reduction asked of a retry, unless equations were ignored. */
    private static final double DEEPEST_RETRY = 0x1p-16;

    /** The most iterations between two weighings of the residual, each of which costs about a Jacobi iteration's passes. */
    private static final int WEIGH_EVERY = 16;

    /** The share of its iterations that CG may add to improve on a correction that it could settle for. */
    private static final double EXTRA = 0.25;

    /** The same after equations were ignored, when only half of the digits may be there. */
    private static final double EXTRA_AFTER_IGNORING = 2;

    /** The gain within those iterations that earns as many again. It is half the digits that the mean rate would give. */
    private static final double WORTHWHILE = 10;

    final double[] r;
    final double[] d;
    final double scale;
    final double initialNorm;

    /** What turns the method's residual norm into the caller's relative residual. */
    final double toRelative;

    /** The weights of the rows, for a method that is steered by the 2-norm of its residual, or null. */
    final double @Nullable [] rowWeights;

    /** Whether the equations' magnitudes stand in for a missing preconditioner. */
    final boolean scalesUnknowns;

    private final VectorSpace space;
    private final StoppingCriterion criterion;
    private final double margin;
    private final double floor;
    private final double plainTarget;
    private final boolean weighs;
    private final boolean endsIfIgnoring;
    private double target;
    private int sinceWeighed;

    /** The correction that was last found good enough to settle for, and the iteration at which to do so. */
    private double @Nullable [] fallback;

    private double fallbackShortfall = Double.POSITIVE_INFINITY;
    private long deadline = Long.MAX_VALUE;
    private boolean acceptable;

    /**
     * Prepares r and d.
     *
     * @param margin how far below the tolerance to aim: less than 1 for a retry, since rounding x adds to the residual
     * @param mayScale whether the method may be given the equilibrated system
     * @param first whether no run has gone before
     */
    Run(Approximation from, Method method, boolean preconditioned, boolean mayScale, double margin, boolean first) {
        this.space = from.rhs.system.space();
        Assessment at = from.present();
        this.r = from.v.r;
        this.d = from.v.d;
        this.criterion = from.rhs.criterion;
        this.margin = margin;
        Scales scales = criterion.scales();
        boolean tested = scales != null && at.unreachable() == 0;
        double norm = at.reducible();
        double tolerance = margin * criterion.tolerance();
        double shortfall = tested && norm <= criterion.tolerance() ? criterion.shortfall(r, 1, margin) : 0;

        // CG and MINRES measure in their preconditioner's norm, which follows the units by itself.
        boolean steered = !method.needsSymmetry();
        boolean equilibrated = mayScale
                && scales != null
                && (scales.extreme()
                        || criterion.isSwamped()
                        || criterion.hasIgnoredEquations()
                        || (steered && preconditioned && !first));
        this.scalesUnknowns = equilibrated && !preconditioned;
        this.rowWeights = scales != null && equilibrated && steered ? scales.balanced() : null;
        this.weighs = tested && rowWeights == null && method != Method.GMRES;
        this.endsIfIgnoring = mayScale && !equilibrated && (steered || !preconditioned);

        double own = norm;
        if (rowWeights != null) {
            space.multiply(rowWeights, r, r);
            own = space.norm(r);
        }
        this.scale = Norms.unitScale(own);
        space.scale(scale, r, r);
        space.fill(0, d);
        this.initialNorm = scale * own;
        this.toRelative = norm / criterion.bNorm() / initialNorm;
        double toOwn = rowWeights == null ? scale : initialNorm / norm;
        double deepest = margin < 1 && !criterion.hasIgnoredEquations() && !equilibrated ? DEEPEST_RETRY : DEEPEST;
        this.floor = Math.max(deepest * initialNorm, toOwn * (margin * criterion.absoluteTolerance()));
        this.plainTarget = Math.max(floor, toOwn * tolerance);
        this.target = Math.max(floor, Math.min(plainTarget, initialNorm / shortfall));
    }

    /** Returns the residual norm at which the run is now expected to end. */
    double target() {
        return target;
    }

    /**
     * Returns whether the run is over, now that the method's residual r has this norm.
     *
     * @param pending the multiple of {@code direction} that d has yet to take
     */
    boolean isOver(double norm, long iterations, double pending, double[] direction) {
        if (!weighs) {
            return norm <= target;
        }
        acceptable = false;
        if (norm <= target || (norm <= plainTarget && (++sinceWeighed == WEIGH_EVERY || iterations >= deadline))) {
            sinceWeighed = 0;
            double shortfall = criterion.shortfall(r, scale, margin);
            target = Math.max(floor, norm / shortfall);
            acceptable = criterion.couldSettle(margin);
            if (shortfall <= 1 || norm <= floor || (endsIfIgnoring && criterion.hasIgnoredEquations() && !acceptable)) {
                return true;
            }
            if (acceptable && shortfall < fallbackShortfall / WORTHWHILE) {
                fallbackShortfall = shortfall;
                fallback = fallback == null ? space.newVector() : fallback;
                space.waxpby(1, d, pending, direction, fallback);
                deadline = iterations
                        + 2
                        + (long) ((criterion.hasIgnoredEquations() ? EXTRA_AFTER_IGNORING : EXTRA)
                                * (double) iterations);
            }
        }
        if (iterations >= deadline) {
            criterion.settle();
        }
        return iterations >= deadline;
    }

    /** Takes back the iterations since the correction that could be settled for, unless they ended at another. */
    void finish(boolean over) {
        if (fallback != null && !(over && acceptable)) {
            space.copy(fallback, d);
        }
    }
}
