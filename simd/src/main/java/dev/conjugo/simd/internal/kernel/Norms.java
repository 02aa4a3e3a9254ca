package dev.conjugo.simd.internal.kernel;

/** The slow path of a 2-norm, for when the plain sum of squares overflows or loses digits to underflow. */
public final class Norms {
    /** Above this, squares that underflowed are far below the rounding error of the sum. */
    private static final double SMALLEST_SAFE = 0x1p-900;

    private Norms() {}

    public static boolean isSafe(double sumOfSquares) {
        return sumOfSquares >= SMALLEST_SAFE && sumOfSquares <= Double.MAX_VALUE;
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public static double maxAbs(double[] x, int from, int to) {
        // Magnitudes order as their bits do, with NaN on top, and an integer maximum is the faster one.
        long max = 0;
        for (int i = from; i < to; i++) {
            long bits = Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE;
            if (bits > max) {
                max = bits;
            }
        }
        return Double.longBitsToDouble(max);
    }

    /** Returns the power of two that brings a finite magnitude near 1. Both it and its inverse are normal numbers. */
    public static double unitScale(double magnitude) {
        return Math.scalb(1.0, -Math.max(-1022, Math.min(1022, Math.getExponent(magnitude))));
    }

    /** Adds the squares of {@code scale * x} to sum 0. */
    public static void scaledSquares(double scale, double[] x, int from, int to, double[] lanes) {
        for (int i = from; i < to; i++) {
            double scaled = scale * x[i];
            lanes[(i - from) & (Lanes.COUNT - 1)] += scaled * scaled;
        }
    }
}
