package dev.conjugo.minimize;

import static java.util.Objects.requireNonNull;

import dev.conjugo.sparse.internal.check.Arguments;
import java.util.stream.IntStream;

/**
 * A comparison of an objective's gradient with central differences of its values. A component passes if they agree to
 * one part in a million, beyond the differences' own error. Check at a point with no symmetry, away from a minimum.
 */
public final class GradientCheck {
    private static final double AGREEMENT = 1e-6;

    /** Near the cube root of the unit roundoff, which balances truncation against rounding. */
    private static final double STEP = 0x1p-17;

    /** The error allowed for in a value of f, relative to it. */
    private static final double NOISE = 0x1p-48;

    private final int component;
    private final double claimed;
    private final double estimated;

    /** The disagreement as a multiple of what is allowed. */
    private final double excess;

    private GradientCheck(int component, double claimed, double estimated, double allowed) {
        this.component = component;
        this.claimed = claimed;
        this.estimated = estimated;
        double ratio = claimed == estimated && Double.isFinite(claimed) ? 0 : Math.abs(claimed - estimated) / allowed;
        this.excess = Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
    }

    /**
     * Checks the components listed, or all if none is, at four evaluations each.
     *
     * @throws IllegalArgumentException if x is empty or not finite, or a component is outside it
     */
    public static GradientCheck of(Objective objective, double[] x, int... components) {
        requireNonNull(objective, "objective");
        Arguments.requireFinite(requireNonNull(x, "x"), "x");
        if (x.length == 0) {
            throw new IllegalArgumentException("x must have at least one entry");
        }
        int[] chosen = components.length > 0
                ? components
                : IntStream.range(0, x.length).toArray();
        for (int i : chosen) {
            if (i < 0 || i >= x.length) {
                throw new IllegalArgumentException("components must be from 0 to " + (x.length - 1) + ", but has " + i);
            }
        }
        double[] point = x.clone();
        double[] gradient = new double[x.length];
        double[] unused = new double[x.length];
        double value = objective.evaluate(point, gradient);
        GradientCheck worst = null;
        for (int i : chosen) {
            double h = STEP * Math.max(1, Math.abs(x[i]));
            double fine = difference(objective, point, unused, i, h);
            double coarse = difference(objective, point, unused, i, 2 * h);
            double allowed = AGREEMENT * Math.abs(fine) + Math.abs(fine - coarse) + NOISE * Math.abs(value) / h;
            GradientCheck check = new GradientCheck(i, gradient[i], fine, allowed);
            worst = worst == null || check.excess > worst.excess ? check : worst;
        }
        return requireNonNull(worst);
    }

    private static double difference(Objective objective, double[] x, double[] unused, int i, double h) {
        double centre = x[i];
        x[i] = centre + h;
        double above = objective.evaluate(x, unused);
        x[i] = centre - h;
        double below = objective.evaluate(x, unused);
        x[i] = centre;
        return (above - below) / ((centre + h) - (centre - h));
    }

    /** Returns whether every component checked agrees. */
    public boolean passed() {
        return excess <= 1;
    }

    /** Returns the index of the component that agrees least. */
    public int worstComponent() {
        return component;
    }

    /** Returns that component as the objective gives it. */
    public double claimed() {
        return claimed;
    }

    /** Returns that component by differences. */
    public double estimated() {
        return estimated;
    }

    @Override
    public String toString() {
        return (passed() ? "The gradient agrees with differences. At worst, " : "The gradient fails the check: ")
                + "component " + component + " is " + claimed + " where differences give " + estimated + ".";
    }
}
