package dev.conjugo.internal.minimize.objective;

/** A point with its value and gradient. A run has three, and passes them round instead of copying vectors. */
public final class Point {
    /** The relative difference below which two values of f count as equal but for rounding. */
    private static final double TIE = 0x1p-46;

    public final double[] x;

    /** The gradient, with zeros for the variables that a bound holds. */
    public final double[] g;

    /** The gradient itself, which without bounds is the same array. */
    public final double[] fullGradient;

    public double value = Double.NaN;

    /** ‖g‖₂, or NaN until the gradient has been computed. */
    public double gradientNorm = Double.NaN;

    /** The norm of the rounding error in a gradient by differences, or 0. */
    public double gradientError;

    /** The t at which the point lies on the current line, or NaN. */
    public double step = Double.NaN;

    public Point(int size) {
        this(size, false);
    }

    public Point(int size, boolean bounded) {
        x = new double[size];
        g = new double[size];
        fullGradient = bounded ? new double[size] : g;
    }

    /** Returns whether a bound holds variable i. */
    public boolean isHeld(int i) {
        return g[i] != fullGradient[i];
    }

    public boolean isFinite() {
        return Double.isFinite(value) && Double.isFinite(gradientNorm);
    }

    /** Prefers the lower value, and between values that agree to rounding or to the noise, the smaller gradient. */
    public boolean isBetterThan(Point other, double noise) {
        if (!isFinite() || !other.isFinite()) {
            return isFinite();
        }
        boolean tie = Math.abs(value - other.value) <= Math.max(noise, TIE * Math.abs(value));
        return (tie && gradientNorm != other.gradientNorm) ? gradientNorm < other.gradientNorm : value < other.value;
    }
}
