package dev.conjugo.internal.minimize.search;

import dev.conjugo.minimize.Interpolation;

/** Models of q through two samples, the nearer of which slopes down. Steps are fractions of the way between them. */
final class Interpolant {
    private Interpolant() {}

    /** Returns where the model has its minimum, which may be beyond 1, or NaN if it has none. */
    static double minimum(Interpolation kind, Sample near, Sample far, double noise) {
        double width = far.t - near.t;
        double d0 = near.slope * width;
        double d1 = far.slope * width;
        double change = far.value - near.value;
        if (Math.abs(change) <= noise && -d0 <= noise && d1 > d0) {
            return d0 / (d0 - d1); // The values differ only by rounding, so use the secant of the slopes.
        }
        double bend = change - d0;
        double parabola = bend > 0 ? -d0 / (2 * bend) : Double.NaN;
        if (kind == Interpolation.QUADRATIC || Double.isNaN(d1)) {
            return parabola;
        }
        // Fit q(0) + d0 u + bend·u^power. Above power 3, a cubic's minimum would shorten the step too slowly.
        double power = (d1 - d0) / bend;
        if (change > 0 && power > 3) {
            return StrictMath.pow(-d0 / (d1 - d0), 1 / (power - 1));
        }
        double cubic = cubic(d0, d1, change);
        return Double.isNaN(cubic) ? parabola : cubic;
    }

    /** The local minimum of d0 u + b u² + a u³, in the form that does not cancel, scaled so as not to overflow. */
    private static double cubic(double d0, double d1, double change) {
        double unit = Math.max(Math.abs(change), Math.max(Math.abs(d0), Math.abs(d1)));
        double a = (d0 + d1 - 2 * change) / unit;
        double b = (3 * change - 2 * d0 - d1) / unit;
        double c = d0 / unit;
        double root = Math.sqrt(b * b - 3 * a * c);
        double u = b >= 0 ? -c / (b + root) : (root - b) / (3 * a);
        return u > 0 ? u : Double.NaN;
    }

    static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
