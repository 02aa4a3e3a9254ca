package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.Equilibration.Scales;
import dev.conjugo.internal.parallel.VectorSpace;
import org.jspecify.annotations.Nullable;

/**
 * The normwise backward error of Rigal and Gaches (1967), ‖r‖∞ / (‖A‖∞‖x‖∞ + ‖b‖∞): the least relative change to A and b
 * that makes x exact. For a badly scaled system it is the largest of those as given and under each set of weights, since
 * a change that is small beside the largest equation may wipe out the others.
 */
final class BackwardError {
    private BackwardError() {}

    /**
     * Returns the backward error of x, whose residual is r.
     *
     * @param units null if they are unknown, which leaves out ‖A‖∞‖x‖∞ and so gives an upper bound
     * @param largest the largest magnitude in x
     */
    static double of(
            VectorSpace space, @Nullable Equilibration units, double[] b, double[] x, double largest, double[] r) {
        double error = space.maxAbs(r) / ((units == null ? 0 : units.norm() * largest) + space.maxAbs(b));
        Scales scales = units == null ? null : units.scales();
        if (units == null || scales == null) {
            return Math.min(1, error);
        }
        double[] byRow = scales.byRow();
        double[] balanced = scales.balanced();
        double[] magnitudes = units.magnitudes();
        double[] max = new double[5];
        for (int i = 0; i < r.length; i++) {
            raise(max, 0, byRow[i] * r[i]);
            raise(max, 1, byRow[i] * b[i]);
            raise(max, 2, balanced[i] * r[i]);
            raise(max, 3, balanced[i] * b[i]);
            raise(max, 4, balanced[i] * (magnitudes[i] * x[i]));
        }
        for (int k = 0; k < max.length; k++) {
            max[k] = space.ranks().max(max[k]);
        }
        double rows = max[0] / (largest / scales.unit() + max[1]);
        return Math.min(1, Math.max(error, Math.max(rows, max[2] / (max[4] + max[3]))));
    }

    private static void raise(double[] max, int k, double value) {
        if (Math.abs(value) > max[k]) {
            max[k] = Math.abs(value);
        }
    }
}
