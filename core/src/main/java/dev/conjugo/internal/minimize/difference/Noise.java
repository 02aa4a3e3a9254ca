package dev.conjugo.internal.minimize.difference;

import java.util.function.DoubleUnaryOperator;

/**
 * Measures the rounding error in a function's values (Moré and Wild, 2011). Over a short stretch, differences of a high
 * order cancel the smooth part of the function and leave its noise.
 */
public final class Noise {
    /** The sample points in units of the spacing, all in eighths. They are uneven, because even roundings can line up. */
    private static final double[] NODES = {1, 2.375, 3.125, 4.5, 5.125, 6.75, 7.25, 8.625, 9.5, 10.875};

    /** The order of the differences. A higher one cancels more of the function, and leaves fewer samples. */
    private static final int ORDER = 5;

    /** The error that is allowed for, in standard deviations. */
    private static final double DEVIATIONS = 3;

    /** The spacing grows by this factor while the values are mostly equal, up to {@code TRIES} times. */
    private static final double GROWTH = 16;

    private static final int TRIES = 32;

    private Noise() {}

    /** Returns a bound on the error of q near 0, or 0 if q never varies. It samples one side, so a kink at 0 is unseen. */
    public static double of(DoubleUnaryOperator q, double firstSpacing) {
        double[] values = new double[NODES.length];
        int last = NODES.length - 1;
        double spacing = firstSpacing;
        for (int tries = 0; tries < TRIES; tries++) {
            values[0] = q.applyAsDouble(NODES[0] * spacing);
            values[last] = q.applyAsDouble(NODES[last] * spacing);
            if (!Double.isFinite(values[0] - values[last])) {
                spacing /= -GROWTH;
                continue;
            }
            int changes = 0;
            for (int j = 1; j < last && values[0] != values[last]; j++) {
                values[j] = q.applyAsDouble(NODES[j] * spacing);
                changes += values[j] != values[j - 1] ? 1 : 0;
            }
            if (2 * changes >= last) {
                double deviation = deviation(values);
                return Double.isFinite(deviation) ? DEVIATIONS * deviation : 0;
            }
            spacing *= GROWTH;
        }
        return 0;
    }

    /** Returns the root mean square of the divided differences, each scaled so that its weights have unit norm. */
    private static double deviation(double[] values) {
        double norm = 0;
        for (int first = 0; first + ORDER < values.length; first++) {
            double sum = 0;
            double squares = 0;
            for (int j = first; j <= first + ORDER; j++) {
                double weight = 1;
                for (int k = first; k <= first + ORDER; k++) {
                    weight /= k == j ? 1 : NODES[j] - NODES[k];
                }
                sum += weight * (values[j] - values[first]);
                squares += weight * weight;
            }
            norm = StrictMath.hypot(norm, sum / Math.sqrt(squares));
        }
        return norm / Math.sqrt(values.length - ORDER);
    }
}
