package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.relaxation.ChebyshevPolynomial;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Lanes;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * Chebyshev smoothing on ℓ₁-Jacobi (Baker, Falgout, Kolev and Yang, 2011).
 *
 * <p>The weights are wᵢ = 1 / Σⱼ |aᵢⱼ| √(aᵢᵢ/aⱼⱼ). By Gershgorin's theorem no eigenvalue of W A passes 1, so the smoother
 * converges on every positive definite matrix, with no estimate to go wrong.
 */
final class Smoother {
    /** The degree, and the lower end of the interval that is damped. The coarser levels correct the error below it. */
    enum Interval {
        FINEST(2, 0.1),
        /** Elasticity leaves more to the smoother than diffusion does. */
        FINEST_OF_BLOCKS(2, 0.0625),
        /** A second cycle does more for a coarse level than a second step. */
        COARSE(1, 0.4);

        private final int degree;
        private final double lowerEnd;

        Interval(int degree, double lowerEnd) {
            this.degree = degree;
            this.lowerEnd = lowerEnd;
        }
    }

    /** A row is dominant if wᵢaᵢᵢ passes this. A Laplacian has ½. */
    private static final double DOMINANT = 0.66;

    /** A row is still nearly dominant if wᵢaᵢᵢ passes this. */
    private static final double NEARLY_DOMINANT = 0.58;

    final double[] weight;
    final ChebyshevPolynomial polynomial;

    /** How many rows are dominant, and how many at least nearly. */
    private final double[] dominant = new double[2];

    /** {@code idleWeight} goes to the unknowns that the scaling finds idle. */
    Smoother(Csr a, VectorSpace space, Scaling scaling, double idleWeight, Interval interval) {
        weight = space.newVector();
        space.sweep((kernels, from, to, lanes) -> weigh(a, scaling, idleWeight, from, to, lanes), dominant, 2);
        polynomial = ChebyshevPolynomial.byRoots(weight, interval.degree, interval.lowerEnd, 1);
    }

    private void weigh(Csr a, Scaling scaling, double idleWeight, int from, int to, double[] lanes) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        double[] factor = scaling.factor();
        double unit = scaling.unit();
        int fully = 0;
        int nearly = 0;
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                sum += Math.abs(unit * value[k]) * factor[column[k]];
            }
            weight[i] = factor[i] == 0 ? idleWeight : unit * (factor[i] / sum);
            fully += factor[i] * sum < 1 / DOMINANT ? 1 : 0;
            nearly += factor[i] * sum < 1 / NEARLY_DOMINANT ? 1 : 0;
        }
        lanes[0] += fully;
        lanes[Lanes.COUNT] += nearly;
    }

    /** Returns the share of the rows that this smoother solves well with no help from below. */
    double dominantShare() {
        return dominant[0] / weight.length;
    }

    /** Returns the share of the rows that this smoother solves at least tolerably with no help from below. */
    double nearlyDominantShare() {
        return dominant[1] / weight.length;
    }
}
