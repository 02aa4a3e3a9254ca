package dev.conjugo.internal.minimize.stopping;

import static dev.conjugo.internal.minimize.stopping.Neighbourhood.VANISHING;

import dev.conjugo.internal.minimize.difference.FiniteDifferences;
import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.minimize.objective.Points;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The test of convergence when no tolerance is given. The gradient must have fallen far, which rules out a kink, and
 * Newton's step must be small beside x, which rules out a fall that only reflects a distant start. Both are ratios, so
 * the units of f and x cancel. Where rounding keeps the gradient from falling, {@link RoundingRule} stands in.
 */
public final class DefaultRule {
    /** The fall of ‖g‖ from its first value at which Newton's step, which costs evaluations, is first looked at. */
    private static final double FALL = 0x1p-32;

    /** After a step that proves too long, ‖g‖ must fall by that excess again, kept between these factors. */
    private static final double LEAST_WAIT = 16;

    private static final double MOST_WAIT = 0x1p20;

    /** The factor that takes a vanishing variable to zero, while keeping the sign of the curvature there visible. */
    private static final double COLLAPSE = 0x1p-128;

    /** A step below this fraction of the largest variable barely moves x. */
    private static final double STILL = 0x1p-40;

    /** An f that still falls is followed out to 2 to this power times x. */
    private static final int RAY = 64;

    /** It has levelled off if no more than this fraction of its whole fall remains. */
    private static final double LEVEL = 0x1p-26;

    private final Evaluator evaluator;
    private final Points points;
    private final Neighbourhood near;
    private final RoundingRule rounding;

    /** Whether a maximum or a saddle will do, as it does for classical Newton. */
    private final boolean stationary;

    private double firstValue;
    private double firstSlope;
    private double nextLook = Double.POSITIVE_INFINITY;
    private long stillSteps;
    private boolean suspicious;
    private boolean levelsOff;

    public DefaultRule(VectorSpace space, Evaluator evaluator, Points points, Neighbourhood near, boolean stationary) {
        this.evaluator = evaluator;
        this.points = points;
        this.near = near;
        this.rounding = new RoundingRule(space, evaluator, points, near);
        this.stationary = stationary;
    }

    /** Returns whether the start is a minimum but for rounding. */
    public boolean isMetAtStart() {
        return rounding.isMetAtStart();
    }

    /** Returns whether the run has converged. If so, x may have been moved closer to the minimum. */
    public boolean isMet(Step last) {
        Point at = points.origin();
        if (last.t == 0) {
            firstValue = at.value;
            firstSlope = at.gradientNorm;
        } else if (!stationary && last.length() > 0) {
            // After a start on a ridge, the mean slope of a later step says more than the first gradient.
            firstSlope = Math.max(firstSlope, -last.change / last.length());
        }
        if (at.gradientNorm + at.gradientError == 0) {
            return true;
        }
        if (at.gradientNorm > Math.min(FALL * firstSlope, nextLook)) {
            return last.t > 0 && last.length() <= STILL * near.largest() && isMetWhileStill(at);
        }
        if (isMetAtZero(at)) {
            points.moveToTrial();
            return true;
        }
        double excess = excess(at, radius(at));
        nextLook = at.gradientNorm / Math.max(LEAST_WAIT, Math.min(MOST_WAIT, excess));
        if (excess <= 1) {
            polish(at);
            return true;
        }
        levelsOff = levelsOffBeyond(at);
        return levelsOff;
    }

    /** Returns whether the rule was met because f tends to its lower bound as x grows, and so has no minimum there. */
    public boolean levelsOff() {
        return levelsOff;
    }

    RoundingRule rounding() {
        return rounding;
    }

    /** Returns whether negative curvature has stood in the way of convergence since this was last asked. */
    boolean suspectsSaddle() {
        boolean answer = suspicious;
        suspicious = false;
        return answer;
    }

    private IntToDoubleFunction radius(Point at) {
        double accuracy = near.accuracy(at);
        return i -> accuracy * Math.abs(at.x[i]);
    }

    /** Newton's step is known by now, and gains several digits for one evaluation. */
    private void polish(Point at) {
        Point next = points.spare();
        double[] step = near.model().step();
        Arrays.setAll(next.x, i -> at.x[i] + step[i]);
        if (points.evaluateTrial()
                && next.gradientNorm < at.gradientNorm
                && next.value <= at.value + points.rounding()) {
            points.moveToTrial();
        }
    }

    /** After a start so close that ‖g‖ cannot fall far, x comes to rest. This looks at such steps 2, 4, 8 and so on. */
    private boolean isMetWhileStill(Point at) {
        if (++stillSteps == 1 || Long.bitCount(stillSteps) > 1 || !near.build(at)) {
            return false;
        }
        points.measureNoise();
        return rounding.isMet(radius(at), false);
    }

    /** No relative accuracy can be reached in a variable whose best value is zero, so that value is tried instead. */
    private boolean isMetAtZero(Point at) {
        IntPredicate vanishes = i -> Math.abs(at.x[i]) <= VANISHING * near.peak(i);
        if (IntStream.range(0, at.x.length).noneMatch(i -> at.x[i] != 0 && vanishes.test(i))) {
            return false;
        }
        Point zero = points.spare();
        Arrays.setAll(zero.x, i -> vanishes.test(i) ? COLLAPSE * at.x[i] : at.x[i]);
        if (!points.evaluateTrial()
                || zero.gradientNorm > LEAST_WAIT * at.gradientNorm
                || (!stationary && zero.value > at.value + points.rounding())) {
            return false;
        }
        IntToDoubleFunction usual = radius(at);
        return excess(zero, i -> vanishes.test(i) ? radiusAtZero(zero, i) : usual.applyAsDouble(i)) <= 1;
    }

    /** Newton's step may be as long as the collapsed variable, or with differences, a small part of their step. */
    private double radiusAtZero(Point zero, int i) {
        FiniteDifferences differences = evaluator.differences();
        return differences == null
                ? Math.abs(zero.x[i]) / Neighbourhood.ACCURACY
                : VANISHING * Math.min(differences.step(i, zero.x), RoundingRule.COARSE * near.peak(i));
    }

    /** Looks along the ray through x, on which the loss of a classifier that separates its data falls to a constant. */
    private boolean levelsOffBeyond(Point at) {
        double lowest = at.value;
        double fall = 0;
        for (int power = 1; power <= RAY; power *= 2) {
            Point beyond = points.spare();
            double factor = Math.scalb(1.0, power);
            Arrays.setAll(beyond.x, i -> factor * at.x[i]);
            evaluator.evaluate(beyond);
            if (!(beyond.value <= lowest)) {
                return false;
            }
            fall = lowest - beyond.value;
            lowest = beyond.value;
        }
        return lowest < at.value && fall <= points.rounding() && at.value - lowest <= LEVEL * (firstValue - lowest);
    }

    /** Returns the distance to the minimum as a multiple of the radii: by each variable alone, then by Newton's step. */
    private double excess(Point at, IntToDoubleFunction radius) {
        if (!near.build(at)) {
            return Double.POSITIVE_INFINITY;
        }
        double alone = near.excess(at, radius);
        if (!(alone <= 1)) {
            return alone;
        }
        boolean definite = near.model().solve() || stationary;
        double together = definite && near.model().isResolved() ? near.stepExcess(radius) : LEAST_WAIT;
        if (!(together <= 1) && at == points.origin() && !near.model().isByDifferences()) {
            // The caller's Hessian may be singular, as under a symmetry. Differences are shifted enough to hide that.
            points.measureNoise();
            together = rounding.isMet(radius, false) ? 1 : together;
        }
        suspicious |= !definite;
        return together;
    }
}
