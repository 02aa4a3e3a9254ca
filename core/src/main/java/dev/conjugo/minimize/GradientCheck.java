package dev.conjugo.minimize;

import static java.util.Objects.requireNonNull;

import dev.conjugo.internal.minimize.difference.CentralDifference;
import dev.conjugo.internal.minimize.difference.FiniteDifferences;
import dev.conjugo.sparse.internal.check.Arguments;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A comparison of an objective's gradient with central differences of its values, whose steps are fitted to the function
 * and its noise. A component passes if they agree to one part in a million, beyond the differences' own error. Check at
 * a point with no symmetry, away from a minimum.
 */
public final class GradientCheck {
    private static final double AGREEMENT = 1e-6;

    /** The error allowed for in a value of f, as a multiple of the one measured. */
    private static final double MARGIN = 16;

    /** Differences cannot judge a gradient if the error allowed for exceeds this fraction of it. */
    private static final double RESOLUTION = 0.1;

    private final int component;
    private final double claimed;
    private final double estimated;

    /** The disagreement as a multiple of what is allowed. */
    private final double excess;

    /** Whether the error allowed for is so large that a wrong component could pass. */
    private final boolean blind;

    /** Takes the size of the component's variable, and the largest change in f that the gradient claims over such sizes. */
    private GradientCheck(int component, double claimed, CentralDifference difference, double size, double change) {
        this.component = component;
        this.claimed = claimed;
        this.estimated = difference.slope();
        double allowed = AGREEMENT * Math.abs(estimated)
                + difference.truncation()
                + MARGIN * difference.rounding() / difference.step();
        boolean equal = claimed == estimated && Double.isFinite(claimed);
        // A step as long as the variable, over which f barely varies, may have passed over all its features.
        double variation = Math.abs(estimated) * difference.step() + difference.bend();
        boolean overstepped = difference.step() >= size && variation < MARGIN * MARGIN * difference.rounding();
        allowed += overstepped ? MARGIN * MARGIN * difference.rounding() / size : 0;
        double ratio = equal ? 0 : Math.abs(claimed - estimated) / allowed;
        this.excess = Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
        // At a minimum there is no slope to compare with, so the curvature sets the scale.
        double scale = change / size + Math.abs(difference.curvature()) * size;
        this.blind = !equal && excess <= 1 && change > 0 && allowed > RESOLUTION * scale;
    }

    /**
     * Checks the components listed, or all if none is, at four or more evaluations each.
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
        CentralDifference[] differences = new FiniteDifferences(y -> objective.evaluate(y, unused), point, 1, null)
                .calibrate(point, value, chosen);
        IntToDoubleFunction size = i -> Math.max(1, Math.abs(x[i]));
        double change = IntStream.of(chosen)
                .mapToDouble(i -> Math.abs(gradient[i]) * size.applyAsDouble(i))
                .max()
                .orElseThrow();
        return IntStream.range(0, chosen.length)
                .mapToObj(k -> new GradientCheck(
                        chosen[k], gradient[chosen[k]], differences[k], size.applyAsDouble(chosen[k]), change))
                .max(Comparator.comparingDouble(check -> check.blind ? 1 : check.excess))
                .orElseThrow();
    }

    /** Returns whether every component checked agrees, by differences that are accurate enough to tell. */
    public boolean passed() {
        return excess <= 1 && !blind;
    }

    /** Returns false if no component disagrees, but rounding in f is too coarse to confirm one. */
    public boolean conclusive() {
        return !blind;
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
        String failure =
                blind ? "The check cannot tell, as rounding in f hides its slope: " : "The gradient fails the check: ";
        return (passed() ? "The gradient agrees with differences. At worst, " : failure) + "component " + component
                + " is " + claimed + " where differences give " + estimated + ".";
    }
}
