package dev.conjugo.internal.multigrid;

import dev.conjugo.internal.space.ParallelMatrix;
import dev.conjugo.internal.space.Pass;
import dev.conjugo.internal.space.VectorSpace;
import dev.conjugo.sparse.internal.Csr;

/**
 * Chebyshev smoothing on ℓ₁-Jacobi (Baker, Falgout, Kolev and Yang, 2011), as one damped Jacobi step for each root of
 * the polynomial. A step is one pass: it leaves x + c W (b − A x) where the product A x was written.
 *
 * <p>The weights are wᵢ = 1 / Σⱼ |aᵢⱼ| √(aᵢᵢ/aⱼⱼ). By Gershgorin's theorem no eigenvalue of W A passes 1, so the smoother
 * converges on every positive definite matrix, with no estimate to go wrong.
 */
final class Smoother {
    private final VectorSpace space;
    private final ParallelMatrix a;
    final double[] weight;
    private final double[] damping;
    private final Pass firstPass = (kernels, from, to, lanes) -> first(from, to);
    private final ParallelMatrix.Epilogue stepPass = (kernels, column, from, to) -> step(column, from, to);
    private double[][] bs = {};
    private double[][] xs = {};
    private double[][] ys = {};
    private int count;
    private double factor;

    /** {@code idleWeight} goes to the unknowns that the scaling finds idle. */
    Smoother(Csr csr, ParallelMatrix a, VectorSpace space, Scaling scaling, double idleWeight, int degree) {
        this.space = space;
        this.a = a;
        this.weight = weights(csr, space, scaling, idleWeight);
        this.damping = new double[degree];
        double low = 0.4 / degree / degree;
        for (int k = 0; k < degree; k++) {
            damping[k] = 2 / (1 + low + (1 - low) * StrictMath.cos(Math.PI * (k + 0.5) / degree));
        }
    }

    private static double[] weights(Csr a, VectorSpace space, Scaling scaling, double idleWeight) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        double[] factor = scaling.factor();
        double unit = scaling.unit();
        double[] weight = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++) {
                    sum += Math.abs(unit * value[k]) * factor[column[k]];
                }
                weight[i] = factor[i] == 0 ? idleWeight : unit * (factor[i] / sum);
            }
        });
        return weight;
    }

    int degree() {
        return damping.length;
    }

    /** Takes step 0 from x = 0, into y. */
    void start(double[][] b, double[][] y, int columns) {
        bs = b;
        ys = y;
        count = columns;
        factor = damping[0];
        space.sweep(firstPass);
    }

    /** Takes step k from x, into y. */
    void step(int k, double[][] b, double[][] x, double[][] y, int columns) {
        bs = b;
        xs = x;
        ys = y;
        factor = damping[k];
        a.apply(x, y, columns, stepPass);
    }

    private void first(int from, int to) {
        double[] w = weight;
        double c = factor;
        for (int column = 0; column < count; column++) {
            double[] b = bs[column];
            double[] y = ys[column];
            for (int i = from; i < to; i++) {
                y[i] = c * (w[i] * b[i]);
            }
        }
    }

    private void step(int column, int from, int to) {
        double[] w = weight;
        double[] b = bs[column];
        double[] x = xs[column];
        double[] y = ys[column];
        double c = factor;
        for (int i = from; i < to; i++) {
            y[i] = x[i] + c * (w[i] * (b[i] - y[i]));
        }
    }
}
