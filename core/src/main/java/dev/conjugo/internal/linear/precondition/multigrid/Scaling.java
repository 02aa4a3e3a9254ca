package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * The symmetric scaling that gives a matrix a unit diagonal: entry (i, j) becomes {@code unit * aᵢⱼ * factor[i] *
 * factor[j]}. The power of two {@code unit} is taken out before the square root, so the factors keep their bits when the
 * matrix is scaled by any power of two.
 *
 * @param factor 1/√(unit·aᵢᵢ), or 0 for an idle unknown: one whose diagonal entry is nothing but rounding error
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Scaling(double unit, double[] factor) {
    /** A sum below this share of the terms that cancelled in it is rounding error. */
    static final double NOISE = 0x1p-48;

    private static final int GRAIN = 32_768;

    /** {@code uncancelled} is what each diagonal entry would be if nothing had cancelled in it. */
    static Scaling of(double[] diagonal, double[] uncancelled, Executor executor) {
        double[] largest = new double[Executor.chunks(diagonal.length, GRAIN)];
        executor.ranges(
                diagonal.length, GRAIN, (from, to, worker) -> largest[from / GRAIN] = Norms.maxAbs(diagonal, from, to));
        double unit = Norms.unitScale(Norms.maxAbs(largest, 0, largest.length));
        double[] factor = new double[diagonal.length];
        executor.ranges(diagonal.length, GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                double d = diagonal[i];
                boolean active = d > NOISE * uncancelled[i] && d >= Double.MIN_NORMAL && unit * d >= Double.MIN_NORMAL;
                factor[i] = active ? 1 / Math.sqrt(unit * d) : 0;
            }
        });
        return new Scaling(unit, factor);
    }
}
