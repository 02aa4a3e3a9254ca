package dev.conjugo.internal.minimize.difference;

import java.util.function.DoubleUnaryOperator;

/**
 * The derivative q′(0) ≈ (q(h) − q(−h)) / 2h, at a step h that balances truncation against noise (Shi, Xie, Xuan and
 * Nocedal, 2022). The choice compares values of q with their noise alone, so it depends on no units.
 *
 * @param step h
 * @param slope the estimate of q′(0)
 * @param curvature the estimate of q″(0)
 * @param truncation the difference between the slopes at h and at 2h
 * @param rounding the error in a value of q
 */
public record CentralDifference(double step, double slope, double curvature, double truncation, double rounding) {
    /** The step suits when h·truncation is between these multiples of the rounding. A wider band saves trials. */
    private static final double LEAST = 2;

    private static final double MOST = 64;

    /** The step grows no further once h·q′ or h²·q″ is this many times the rounding, as on a line or a parabola. */
    private static final double AMPLE_SLOPE = 0x1p34;

    private static final double AMPLE_CURVATURE = 0x1p18;

    /** A step is needlessly long if h²·q″ is this many times the noise, and then rounding is coarser at its ends. */
    private static final double EXCESSIVE_CURVATURE = 0x1p34;

    /** The factors by which a step moves until it is bracketed: usually, and when q is flat or not finite. */
    private static final double STRIDE = 8;

    private static final double LEAP = 256;
    private static final int TRIES = 24;

    /** Searches for a step between {@code least} and {@code most}, from {@code first}, at four values of q a trial. */
    public static CentralDifference of(
            DoubleUnaryOperator q, double q0, double noise, double first, double least, double most) {
        double floor = Math.max(noise, Math.ulp(q0) / 2);
        CentralDifference tooShort = null;
        CentralDifference tooLong = null;
        double h = exact(Math.min(most, first));
        for (int tries = 1; ; tries++) {
            CentralDifference at = at(q, q0, floor, h);
            double excess = at.truncation * h / at.rounding;
            double bend = at.bend();
            double next;
            if (!(excess <= MOST) || (floor >= Double.MIN_NORMAL && bend > EXCESSIVE_CURVATURE * floor)) {
                tooLong = at;
                // Truncation grows as h³.
                double stride = excess > MOST ? StrictMath.cbrt(excess / Math.sqrt(LEAST * MOST)) : LEAP;
                next = Math.max(least, h / Math.min(stride, LEAP));
            } else if (excess < LEAST
                    && Math.abs(at.slope) * h < AMPLE_SLOPE * at.rounding
                    && bend < AMPLE_CURVATURE * at.rounding) {
                tooShort = at;
                next = Math.min(most, h * (at.isFlat() ? LEAP : STRIDE));
            } else {
                return at;
            }
            if (tooShort != null && tooLong != null) {
                double ratio = tooLong.step / tooShort.step;
                next = ratio > (tooShort.isFlat() ? 2 : 4) ? tooShort.step * Math.sqrt(ratio) : h;
            }
            if (exact(next) == h || tries == TRIES) {
                // On a plateau, a rough slope towards lower values is better than none.
                if (tooShort == null) {
                    return at;
                }
                return (tooLong != null && tooShort.isFlat() && tooLong.seesLower()) ? tooLong : tooShort;
            }
            h = exact(next);
        }
    }

    /** Rounds a step down to a power of two, which a much larger x can be moved by without rounding. */
    static double exact(double step) {
        return Math.scalb(1.0, Math.getExponent(step));
    }

    private static CentralDifference at(DoubleUnaryOperator q, double q0, double noise, double h) {
        double above = q.applyAsDouble(h);
        double below = q.applyAsDouble(-h);
        double slope = (above - below) / (2 * h);
        double coarse = (q.applyAsDouble(2 * h) - q.applyAsDouble(-2 * h)) / (4 * h);
        double rounding = Math.max(noise, Math.ulp(Math.max(Math.abs(above), Math.abs(below))));
        return new CentralDifference(
                h, slope, ((above - q0) + (below - q0)) / h / h, Math.abs(slope - coarse), rounding);
    }

    /** Returns a bound on the error of the slope. */
    public double error() {
        return truncation + rounding / step;
    }

    /** Returns the magnitude of the second difference, h²·q″. */
    public double bend() {
        return Math.abs(curvature) * step * step;
    }

    private boolean seesLower() {
        return Double.isFinite(error()) && Math.abs(slope) > (1 + 0x1p-20) * curvature * step / 2 && slope != 0;
    }

    /** Returns whether q had the same value at every point. */
    public boolean isFlat() {
        return slope == 0 && curvature == 0 && truncation == 0;
    }
}
