package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.Equilibration.Scales;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The normwise backward error of Rigal and Gaches (1967), ‖r‖∞ / (‖A‖∞‖x‖∞ + ‖b‖∞): the least relative change to A and b
 * that makes x exact. For a badly scaled system it is the largest of those as given and under each set of weights, since
 * a change that is small beside the largest equation may wipe out the others.
 */
final class BackwardError {
    private static final int GRAIN = 16_384;

    /** Those of r and b under each set of weights, and that of x in balanced units. */
    private static final int MAXIMA = 5;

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
        double[][] byChunk = new double[Executor.chunks(r.length, GRAIN)][];
        space.engine().executor().ranges(r.length, GRAIN, (from, to, worker) -> {
            double[] own = new double[MAXIMA];
            for (int i = from; i < to; i++) {
                raise(own, 0, byRow[i] * r[i]);
                raise(own, 1, byRow[i] * b[i]);
                raise(own, 2, balanced[i] * r[i]);
                raise(own, 3, balanced[i] * b[i]);
                raise(own, 4, balanced[i] * (magnitudes[i] * x[i]));
            }
            byChunk[from / GRAIN] = own;
        });
        double[] max = new double[MAXIMA];
        for (int k = 0; k < MAXIMA; k++) {
            for (double[] own : byChunk) {
                raise(max, k, own[k]);
            }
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
