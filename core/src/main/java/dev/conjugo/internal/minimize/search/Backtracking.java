package dev.conjugo.internal.minimize.search;

import dev.conjugo.minimize.Interpolation;

/** Armijo's search: shrink until q(t) ≤ q(0) + c₁ t q′(0). Extended, it also grows a first trial that passes. */
public final class Backtracking implements StepSizeRule {
    /** An interpolated trial step lies between these fractions of the step that failed. */
    private static final double LEAST = 0.1;

    private static final double MOST = 0.5;

    private final boolean extended;
    private final Interpolation interpolation;
    private final double c1;
    private final double factor;
    private final Sample start = new Sample();
    private final Sample last = new Sample();

    public Backtracking(boolean extended, Interpolation interpolation, double c1, double factor) {
        this.extended = extended;
        this.interpolation = interpolation;
        this.c1 = c1;
        this.factor = factor;
    }

    @Override
    public double find(LineFunction line, double first) {
        start.set(0, line.value0(), line.slope0());
        double t = StepSizeRule.visible(line, first);
        if (passes(line, t)) {
            while (extended && passes(line, t / factor)) {
                t /= factor;
            }
            return t;
        }
        do {
            t *= shrinkage(line);
            if (StepSizeRule.isInvisible(line, t) || !line.resolves(0, t)) {
                return -t;
            }
        } while (!passes(line, t));
        return t;
    }

    private boolean passes(LineFunction line, double t) {
        double value = line.value(t);
        last.set(t, value, line.hasFreeSlopes() ? line.slope() : Double.NaN);
        return value < start.value && value - start.value <= c1 * t * start.slope;
    }

    private double shrinkage(LineFunction line) {
        if (interpolation == Interpolation.BISECTION || last.value == Double.POSITIVE_INFINITY) {
            return factor;
        }
        double u = Interpolant.minimum(interpolation, start, last, line.noise());
        return Double.isNaN(u) ? factor : Interpolant.clamp(u, LEAST, MOST);
    }
}
