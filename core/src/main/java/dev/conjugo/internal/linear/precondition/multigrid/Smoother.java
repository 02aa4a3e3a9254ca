package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Lanes;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * Chebyshev smoothing on ℓ₁-Jacobi (Baker, Falgout, Kolev and Yang, 2011), as one damped Jacobi step for each root of
 * the polynomial. In this form a step needs only the iterate before it, and no third vector.
 *
 * <p>The weights are wᵢ = 1 / Σⱼ |aᵢⱼ| √(aᵢᵢ/aⱼⱼ). By Gershgorin's theorem no eigenvalue of W A passes 1, so the smoother
 * converges on every positive definite matrix, with no estimate to go wrong.
 */
final class Smoother {
    /** How many steps, on which interval. The coarse levels see to the spectrum below it. */
    enum Polynomial {
        FINEST(2, 0.1),
        /** Elasticity leaves more to the smoother than diffusion does. */
        FINEST_OF_BLOCKS(2, 0.0625),
        /** A second cycle does more for a coarse level than a second step. */
        COARSE(1, 0.4);

        private final int degree;
        private final double lowerEnd;

        Polynomial(int degree, double lowerEnd) {
            this.degree = degree;
            this.lowerEnd = lowerEnd;
        }
    }

    /** A row is dominant if wᵢaᵢᵢ passes the first of these, and still nearly so above the second. A Laplacian has ½. */
    private static final double DOMINANT = 0.66;

    private static final double NEARLY_DOMINANT = 0.58;

    final double[] weight;
    private final double[] damping;

    /** How many rows are dominant, and how many at least nearly. */
    private final double[] dominant = new double[2];

    /** {@code idleWeight} goes to the unknowns that the scaling finds idle. */
    Smoother(Csr a, VectorSpace space, Scaling scaling, double idleWeight, Polynomial polynomial) {
        int degree = polynomial.degree;
        weight = space.newVector();
        space.sweep((kernels, from, to, lanes) -> weigh(a, scaling, idleWeight, from, to, lanes), dominant, 2);
        damping = new double[degree];
        double lower = polynomial.lowerEnd;
        for (int k = 0; k < degree; k++) {
            damping[k] = 2 / (1 + lower + (1 - lower) * StrictMath.cos(Math.PI * (k + 0.5) / degree));
        }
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

    /** Returns the share of those that it solves tolerably. */
    double nearlyDominantShare() {
        return dominant[1] / weight.length;
    }

    int degree() {
        return damping.length;
    }

    /** y = c₀ W b, which is step 0 from x = 0. */
    void start(double[] b, double[] y, int from, int to) {
        double[] w = weight;
        double c = damping[0];
        for (int i = from; i < to; i++) {
            y[i] = c * (w[i] * b[i]);
        }
    }

    /** y = x + cₖ W (b − y), where y held A x. */
    void step(int k, double[] b, double[] x, double[] y, int from, int to) {
        double[] w = weight;
        double c = damping[k];
        for (int i = from; i < to; i++) {
            y[i] = x[i] + c * (w[i] * (b[i] - y[i]));
        }
    }
}
