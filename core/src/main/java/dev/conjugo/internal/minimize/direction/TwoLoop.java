package dev.conjugo.internal.minimize.direction;

import dev.conjugo.simd.internal.kernel.DenseKernels;
import java.util.Arrays;

/** The two-loop recursion of L-BFGS, run on inner products instead of vectors. It gives H g = γ g + Σ (weightᵢ sᵢ − γ αᵢ yᵢ). */
final class TwoLoop {
    /** The least decrease of f, as a multiple of its noise, that is accurate enough to correct y by {@link #curvatureAtEnd}. */
    private static final double RESOLVED = 100;

    /** That correction scales y up or down by at most this factor. */
    private static final double MOST_STRETCH = 2;

    /** sy[j][i] = sᵢ·yⱼ and yy[j][i] = yᵢ·yⱼ, for i ≤ j. The oldest pair comes first. */
    final double[][] sy;

    final double[][] yy;

    private final double[] alpha;
    private final double[] weight;

    TwoLoop(int memory) {
        this.sy = new double[memory][memory];
        this.yy = new double[memory][memory];
        this.alpha = new double[memory];
        this.weight = new double[memory];
    }

    /** Finds the coefficients, given sᵢ·g and yᵢ·g in turn. A pair without positive curvature is left out. */
    void run(int count, double[] products, double gamma) {
        for (int i = count - 1; i >= 0; i--) {
            double sq = products[2 * i]; // sᵢ·q, where q = g − Σ αⱼ yⱼ over the newer pairs
            for (int j = count - 1; j > i; j--) {
                sq -= alpha[j] * sy[j][i];
            }
            alpha[i] = sy[i][i] > 0 ? sq / sy[i][i] : 0;
        }
        for (int i = 0; i < count; i++) {
            double yr = products[2 * i + 1]; // yᵢ·r, where r = γ q + Σ weightⱼ sⱼ over the older pairs
            for (int j = count - 1; j >= 0; j--) {
                yr -= alpha[j] * yy[Math.max(i, j)][Math.min(i, j)];
            }
            yr *= gamma;
            for (int j = 0; j < i; j++) {
                yr += weight[j] * sy[i][j];
            }
            weight[i] = sy[i][i] > 0 ? alpha[i] - yr / sy[i][i] : 0;
        }
    }

    /** Sets p = −H g on {@code from <= i < to}. */
    void combine(
            DenseKernels kernels,
            double[][] s,
            double[][] y,
            int count,
            double gamma,
            double[] g,
            double[] p,
            int from,
            int to) {
        Arrays.fill(p, from, to, 0);
        kernels.axpy(-gamma, g, p, from, to);
        for (int k = 0; k + 1 < count; k += 2) {
            addTwoPairs(s, y, k, gamma, p, from, to);
        }
        if (count % 2 == 1) {
            kernels.axpy(gamma * alpha[count - 1], y[count - 1], p, from, to);
            kernels.axpy(-weight[count - 1], s[count - 1], p, from, to);
        }
    }

    /** Adds the terms of pairs k and k + 1 to p. Four streams use more bandwidth than one; C2 vectorises the loop. */
    private void addTwoPairs(double[][] s, double[][] y, int k, double gamma, double[] p, int from, int to) {
        double a0 = gamma * alpha[k];
        double a1 = gamma * alpha[k + 1];
        double b0 = weight[k];
        double b1 = weight[k + 1];
        double[] y0 = y[k];
        double[] y1 = y[k + 1];
        double[] s0 = s[k];
        double[] s1 = s[k + 1];
        for (int i = from; i < to; i++) {
            p[i] += (a0 * y0[i] - b0 * s0[i]) + (a1 * y1[i] - b1 * s1[i]);
        }
    }

    /**
     * Returns the factor that turns s·y, the mean curvature over the step, into the curvature at its end, by the cubic through both values and slopes (Biggs, 1971). It is 1 on a quadratic.
     */
    static double curvatureAtEnd(Step step) {
        double skew = 3 * step.t * (step.slopeBefore + step.slopeAfter) - 6 * step.change;
        double factor = 1 + skew / (step.t * step.slopeGain());
        boolean trusted = -step.change > RESOLVED * step.noise && Double.isFinite(factor);
        return trusted ? Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, factor)) : 1;
    }

    /** Moves the oldest vector to the end, to be overwritten. */
    static void rotate(double[][] vectors) {
        double[] oldest = vectors[0];
        System.arraycopy(vectors, 1, vectors, 0, vectors.length - 1);
        vectors[vectors.length - 1] = oldest;
    }
}
