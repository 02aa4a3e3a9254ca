package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Lanes;
import dev.conjugo.sparse.internal.csr.BlockCsr;

/**
 * The weights of ℓ₁-Jacobi (Baker, Falgout, Kolev and Yang, 2011): wᵢ = 1 / Σⱼ |aᵢⱼ| √(aᵢᵢ/aⱼⱼ). By Gershgorin's theorem no
 * eigenvalue of W A passes 1, with no estimate to go wrong.
 */
final class L1Weights {
    /** A row is dominant if wᵢaᵢᵢ passes this. A Laplacian has ½. */
    private static final double DOMINANT = 0.66;

    /** A row is still nearly dominant if wᵢaᵢᵢ passes this. */
    private static final double NEARLY_DOMINANT = 0.58;

    final double[] weight;

    /** How many rows of all ranks are dominant, how many at least nearly, and how many there are. */
    private final double[] dominant = new double[3];

    /** {@code idleWeight} goes to the unknowns that the scaling finds idle. */
    L1Weights(BlockCsr a, VectorSpace space, Scaling scaling, double idleWeight) {
        weight = space.newVector();
        space.sweep((kernels, from, to, lanes) -> weigh(a, scaling, idleWeight, from, to, lanes), dominant, 3);
    }

    private void weigh(BlockCsr a, Scaling scaling, double idleWeight, int from, int to, double[] lanes) {
        double[] factor = scaling.factor();
        double unit = scaling.unit();
        int fully = 0;
        int nearly = 0;
        for (int i = from; i < to; i++) {
            double sum = a.isScalar() ? scalarSum(a, i, unit, factor) : blockSum(a, i, unit, factor);
            weight[i] = factor[i] == 0 ? idleWeight : unit * (factor[i] / sum);
            fully += factor[i] * sum < 1 / DOMINANT ? 1 : 0;
            nearly += factor[i] * sum < 1 / NEARLY_DOMINANT ? 1 : 0;
        }
        lanes[0] += fully;
        lanes[Lanes.COUNT] += nearly;
        lanes[2 * Lanes.COUNT] += to - from;
    }

    private static double scalarSum(BlockCsr a, int i, double unit, double[] factor) {
        double sum = 0;
        for (int k = a.start()[i], end = a.start()[i + 1]; k < end; k++) {
            sum += Math.abs(unit * a.value()[k]) * factor[a.column()[k]];
        }
        return sum;
    }

    private static double blockSum(BlockCsr a, int row, double unit, double[] factor) {
        int size = a.height();
        int i = row / size;
        double sum = 0;
        for (int c = 0, first = a.offset(row); c < size; c++) {
            for (int k = a.start()[i], end = a.start()[i + 1], at = first + c; k < end; k++, at += size) {
                sum += Math.abs(unit * a.value()[at]) * factor[size * a.column()[k] + c];
            }
        }
        return sum;
    }

    /** Returns the share of the rows that a smoother solves well with no help from below. */
    double dominantShare() {
        return dominant[0] / dominant[2];
    }

    /** Returns the share of the rows that a smoother solves at least tolerably with no help from below. */
    double nearlyDominantShare() {
        return dominant[1] / dominant[2];
    }
}
