package dev.conjugo.internal.minimize.difference;

import dev.conjugo.internal.dense.PseudoRandom;
import dev.conjugo.internal.minimize.bounds.Box;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gradients by central differences, with a step for each variable that is fitted to the function and to its noise. */
public final class FiniteDifferences {
    /** The first step, relative to a variable's size. Near the cube root of ε, it suits a function with no other scale. */
    private static final double FIRST = 0x1p-17;

    /** The least step relative to its variable, which is 64 ulps. */
    private static final double LEAST = 0x1p-46;

    /** The longest step relative to the variables' scale, at which a variable with no effect counts as unused. */
    private static final double MOST = 0x1p40;

    /** The spacing at which noise is measured, in steps. Finer misses coarse rounding, and coarser takes f for noise. */
    private static final double SPACING = 0x1p-5;

    /** A step that moves by more than this factor has changed, and so has the noise that it was fitted to. */
    private static final double CHANGE = 4;

    /** A step is fitted again once f bends this many times more over it. Less costs evaluations, and more, accuracy. */
    private static final double STALE = 16;

    private static final int ROUNDS = 6;

    private final ToDoubleFunction<double[]> f;
    private final double scale;
    private final @Nullable Box box;
    private final double[] steps;
    private final double[] errors;

    /** The second difference of f over each step, when that was fitted. */
    private final double[] bends;

    private double noise;

    /** Starts from steps in proportion to x, or to {@code scale} where x is zero. */
    public FiniteDifferences(ToDoubleFunction<double[]> f, double[] x, double scale, @Nullable Box box) {
        this.box = box;
        this.f = f;
        this.scale = scale;
        this.steps = new double[x.length];
        this.bends = new double[x.length];
        Arrays.fill(bends, Double.NaN);
        this.errors = new double[x.length];
        Arrays.setAll(steps, i -> first(x[i]));
    }

    private double first(double x) {
        return FIRST * (Math.abs(x) >= Double.MIN_NORMAL ? Math.abs(x) : scale);
    }

    /** Returns the error in a value of f, as last measured. */
    public double noise() {
        return noise;
    }

    public double step(int i, double[] x) {
        return CentralDifference.exact(Math.max(steps[i], LEAST * Math.abs(x[i])));
    }

    /** Returns the error in an entry of the gradient, as last measured. */
    public double error(int i) {
        return errors[i];
    }

    /** Fits every step at x, where f has this value, and returns whether any changed. */
    public boolean calibrate(double[] x, double value) {
        double[] before = steps.clone();
        calibrate(x, value, IntStream.range(0, x.length).toArray());
        return differs(before);
    }

    /** Fits the steps of these variables, and returns their derivatives. The noise and the steps depend on each other. */
    public CentralDifference[] calibrate(double[] x, double value, int[] variables) {
        CentralDifference[] found = new CentralDifference[variables.length];
        for (int round = 0; round < ROUNDS; round++) {
            double[] before = steps.clone();
            double measured = measureNoise(x, variables);
            if (round > 0 && Math.max(measured, Math.ulp(value)) * CHANGE >= noise && measured <= CHANGE * noise) {
                break;
            }
            noise = measured;
            for (int k = 0; k < variables.length; k++) {
                found[k] = fit(x, value, variables[k]);
            }
            if (!differs(before)) {
                break;
            }
        }
        return found;
    }

    private CentralDifference fit(double[] x, double value, int i) {
        if (isOnBound(x, i)) {
            return new CentralDifference(steps[i], Double.NaN, Double.NaN, Double.NaN, noise);
        }
        CentralDifference found = search(x, value, i, step(i, x));
        if (found.isFlat() && found.step() < FIRST) {
            // The search has not reached ordinary sizes, so xᵢ is as good as zero.
            found = search(x, value, i, FIRST);
        }
        // A variable that has no effect here may have one elsewhere, so it keeps its step.
        boolean fitted = !found.isFlat() && Double.isFinite(found.error());
        steps[i] = fitted ? found.step() : steps[i];
        errors[i] = fitted ? found.error() : 0;
        bends[i] = Math.max(fitted ? found.bend() : 0, found.rounding());
        return found;
    }

    private boolean isOnBound(double[] x, int i) {
        return box != null && (x[i] == box.lower()[i] || x[i] == box.upper()[i]);
    }

    private CentralDifference search(double[] x, double value, int i, double first) {
        double size = Math.abs(x[i]);
        double least = Math.max(LEAST * size, Double.MIN_NORMAL);
        double most = MOST * Math.max(size, Math.max(scale, 1));
        return CentralDifference.of(h -> moved(x, i, h), value, noise + Math.ulp(value) / 2, first, least, most);
    }

    private boolean differs(double[] before) {
        return IntStream.range(0, steps.length)
                .anyMatch(i -> steps[i] > CHANGE * before[i] || before[i] > CHANGE * steps[i]);
    }

    private double measureNoise(double[] x, int[] variables) {
        double[] nearby = x.clone();
        return Noise.of(
                t -> {
                    for (int i : variables) {
                        nearby[i] = x[i] + t * spacing(i, x);
                    }
                    return f.applyAsDouble(nearby);
                },
                1);
    }

    /** Returns a multiple of eight ulps of xᵢ, so that the sample points are exact and add no noise of their own. */
    private double spacing(int i, double[] x) {
        double wanted = SPACING * PseudoRandom.weight(i) * Math.min(step(i, x), first(x[i]));
        double grid = 8 * Math.ulp(Math.abs(x[i]) + Math.abs(wanted));
        return Math.copySign(Math.ceil(Math.abs(wanted) / grid) * grid, wanted);
    }

    /** Writes the gradient at x, where f has this value, and returns the norm of its rounding error. */
    public double gradient(double[] x, double value, double[] g) {
        double error = 0;
        for (int i = 0; i < steps.length; i++) {
            g[i] = difference(x, value, i);
            error = StrictMath.hypot(error, Math.max(noise, Math.ulp(value) / 2) / step(i, x));
        }
        return error;
    }

    /** Returns ∂f/∂xᵢ by a central difference, or by a one-sided one if f is not finite on the other side. */
    private double difference(double[] x, double value, int i) {
        double h = step(i, x);
        if (box != null && !(box.contains(i, x[i] + h) && box.contains(i, x[i] - h))) {
            CentralDifference refitted = fit(x, value, i);
            boolean sound = refitted.error() < Math.abs(refitted.slope()) / STALE;
            steps[i] = sound ? steps[i] : h;
            return sound ? refitted.slope() : inwards(x, value, i, h, box);
        }
        double above = moved(x, i, h);
        double below = moved(x, i, -h);
        double bend = Math.abs((above - value) + (below - value));
        if (!Double.isNaN(bends[i]) && !(bend <= STALE * (bends[i] + Math.ulp(value)))) {
            CentralDifference refitted = fit(x, value, i);
            if (Double.isFinite(refitted.error())) {
                return refitted.slope();
            }
        }
        if (!Double.isFinite(above)) {
            return (value - below) / h;
        }
        return Double.isFinite(below) ? (above - below) / (2 * h) : (above - value) / h;
    }

    /** Returns the one-sided difference of second order towards the farther bound, or 0 if the bounds leave no room. */
    private double inwards(double[] x, double value, int i, double h, Box within) {
        double up = within.upper()[i] - x[i];
        double down = x[i] - within.lower()[i];
        double move = Math.copySign(CentralDifference.exact(Math.min(h, Math.max(up, down) / 4)), up >= down ? 1 : -1);
        return x[i] + move == x[i] || up + down == 0
                ? 0
                : (4 * (moved(x, i, move) - value) - (moved(x, i, 2 * move) - value)) / (2 * move);
    }

    /** Returns f with one variable moved, or NaN outside the box. */
    private double moved(double[] x, int i, double h) {
        if (box != null && !box.contains(i, x[i] + h)) {
            return Double.NaN;
        }
        double centre = x[i];
        try {
            x[i] = centre + h;
            return f.applyAsDouble(x);
        } finally {
            x[i] = centre;
        }
    }
}
