package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import org.jspecify.annotations.Nullable;

/**
 * The weights of ℓ₁-Jacobi (Baker, Falgout, Kolev and Yang, 2011): wᵢ = 1 / Σⱼ |aᵢⱼ| √(aᵢᵢ/aⱼⱼ). By Gershgorin's theorem no
 * eigenvalue of W A passes 1, with no estimate to go wrong.
 */
final class L1Weights {
    /** A row is dominant if wᵢaᵢᵢ passes this. A Laplacian has ½. */
    private static final double DOMINANT = 0.66;

    /** A row is still nearly dominant if wᵢaᵢᵢ passes this. */
    private static final double NEARLY_DOMINANT = 0.58;

    /** The rows examined for dominance on each rank. A share is then right to about 0.01. */
    private static final int SAMPLES = 2048;

    private final BlockCsr a;
    private final VectorSpace space;
    private final Scaling scaling;
    private final double idleWeight;
    private double @Nullable [] weights;

    /** {@code idleWeight} goes to the unknowns that the scaling finds idle. */
    L1Weights(BlockCsr a, VectorSpace space, Scaling scaling, double idleWeight) {
        this.a = a;
        this.space = space;
        this.scaling = scaling;
        this.idleWeight = idleWeight;
    }

    /** Returns every row's weight. The first call makes a parallel pass, which a refresh under Gauss-Seidel never needs. */
    double[] values() {
        if (weights == null) {
            double[] made = space.newVector();
            space.sweep((kernels, from, to, lanes) -> weigh(from, to, made));
            weights = made;
        }
        return weights;
    }

    private void weigh(int from, int to, double[] weight) {
        double[] factor = scaling.factor();
        double unit = scaling.unit();
        for (int i = from; i < to; i++) {
            weight[i] = factor[i] == 0 ? idleWeight : unit * (factor[i] / sum(i));
        }
    }

    private double sum(int row) {
        return a.isScalar()
                ? scalarSum(a, row, scaling.unit(), scaling.factor())
                : blockSum(a, row, scaling.unit(), scaling.factor());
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
        return shareAbove(DOMINANT);
    }

    /** Returns the share of the rows that a smoother solves at least tolerably with no help from below. */
    double nearlyDominantShare() {
        return shareAbove(NEARLY_DOMINANT);
    }

    /** Returns the share of all ranks' rows in which wᵢaᵢᵢ passes this, judged from the same sample every time. Every rank calls it together. */
    private double shareAbove(double bound) {
        int rows = space.size();
        int samples = Math.min(rows, SAMPLES);
        int above = 0;
        for (int s = 0; s < samples; s++) {
            int i = samples == rows ? s : Csr.sampledRow(s, rows);
            above += scaling.factor()[i] * sum(i) < 1 / bound ? 1 : 0;
        }
        double[] counts = {(double) above * rows / Math.max(1, samples), rows};
        space.ranks().sum(counts, counts.length);
        return counts[0] / counts[1];
    }
}
