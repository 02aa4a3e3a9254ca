package dev.conjugo.minimize;

import static java.util.Objects.requireNonNull;

import dev.conjugo.sparse.internal.check.Arguments;
import java.util.function.Predicate;

/**
 * A reason to stop besides the gradient tolerance. Rules combine with {@link #and} and {@link #or}. The factories throw
 * {@link IllegalArgumentException} for a number that is not finite, a negative tolerance or fewer than one iteration.
 */
@FunctionalInterface
public interface StoppingRule {
    /** Returns the test for one run. It sees the start and then every iterate, in order, and may remember them. */
    Predicate<Iterate> newTest();

    /** Returns the rule that both are met at the same iterate. */
    default StoppingRule and(StoppingRule other) {
        return combine(this, requireNonNull(other, "other"), 2);
    }

    /** Returns the rule that either is met. */
    default StoppingRule or(StoppingRule other) {
        return combine(this, requireNonNull(other, "other"), 1);
    }

    /** Is met when ‖g‖₂ ≤ tolerance. */
    static StoppingRule gradientNorm(double tolerance) {
        check(tolerance);
        return () -> at -> at.gradientNorm() <= tolerance;
    }

    /** Is met when ‖g‖₂ ≤ tolerance·‖g₀‖₂. */
    static StoppingRule relativeGradientNorm(double tolerance) {
        check(tolerance);
        return () -> {
            double[] first = {0};
            return at -> {
                if (at.iteration() == 0) {
                    first[0] = at.gradientNorm();
                }
                return at.gradientNorm() <= tolerance * first[0];
            };
        };
    }

    /** Is met when |f − f₋| ≤ tolerance in each of this many iterations in a row. */
    static StoppingRule valueChange(double tolerance, int iterations) {
        return inARow(iterations, valueChange(check(tolerance), 0.0));
    }

    /** Is met when |f − f₋| ≤ tolerance·|f₋| in each of this many iterations in a row. */
    static StoppingRule relativeValueChange(double tolerance, int iterations) {
        return inARow(iterations, valueChange(0, check(tolerance)));
    }

    /** Is met when ‖x − x₋‖₂ ≤ tolerance in each of this many iterations in a row. */
    static StoppingRule pointChange(double tolerance, int iterations) {
        check(tolerance);
        return inARow(iterations, () -> at -> at.stepLength() <= tolerance);
    }

    /** Is met when ‖x − x₋‖₂ ≤ tolerance·‖x‖₂ in each of this many iterations in a row. */
    static StoppingRule relativePointChange(double tolerance, int iterations) {
        check(tolerance);
        return inARow(iterations, () -> at -> at.stepLength() <= tolerance * at.norm());
    }

    /** Is met when |f − minimum| ≤ tolerance, for a known minimum value. */
    static StoppingRule nearValue(double minimum, double tolerance) {
        checkFinite(minimum, "minimum");
        check(tolerance);
        return () -> at -> Math.abs(at.value() - minimum) <= tolerance;
    }

    /** Is met when ‖x − point‖₂ ≤ tolerance, for a known minimum point, which is copied. */
    static StoppingRule nearPoint(double[] point, double tolerance) {
        double[] copy = requireNonNull(point, "point").clone();
        Arguments.requireFinite(copy, "point");
        check(tolerance);
        return () -> at -> at.distanceTo(copy) <= tolerance;
    }

    /** Is met when f − bound ≤ gap, for a known lower bound. */
    static StoppingRule gapToLowerBound(double bound, double gap) {
        checkFinite(bound, "bound");
        check(gap);
        return () -> at -> at.value() - bound <= gap;
    }

    private static StoppingRule valueChange(double absolute, double relative) {
        return () -> {
            double[] last = {0};
            return at -> {
                double before = last[0];
                last[0] = at.value();
                return Math.abs(at.value() - before) <= absolute + relative * Math.abs(before);
            };
        };
    }

    private static StoppingRule inARow(int iterations, StoppingRule change) {
        if (iterations < 1) {
            throw new IllegalArgumentException("iterations must be at least 1, but is " + iterations);
        }
        return () -> {
            Predicate<Iterate> small = change.newTest();
            long[] streak = {0};
            return at -> {
                streak[0] = small.test(at) && at.iteration() > 0 ? streak[0] + 1 : 0;
                return streak[0] >= iterations;
            };
        };
    }

    /** Both tests see every iterate, because either may be counting. */
    private static StoppingRule combine(StoppingRule first, StoppingRule second, int needed) {
        return () -> {
            Predicate<Iterate> a = first.newTest();
            Predicate<Iterate> b = second.newTest();
            return at -> (a.test(at) ? 1 : 0) + (b.test(at) ? 1 : 0) >= needed;
        };
    }

    private static double check(double tolerance) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new IllegalArgumentException("the tolerance must be finite and at least 0, but is " + tolerance);
        }
        return tolerance;
    }

    private static void checkFinite(double value, String name) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " must be finite, but is " + value);
        }
    }
}
