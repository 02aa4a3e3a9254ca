package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;

/** Newton's equation with a dense Hessian of any inertia, by Gaussian elimination with partial pivoting. */
public record GaussianElimination(VectorSpace space, FullHessian hessian) implements NewtonSystem {
    @Override
    public boolean solve(Point at, double[] p) {
        hessian.moveTo(at);
        double[][] a = hessian.rows();
        int n = a.length;
        space.scale(-1, at.g, p);
        for (int k = 0; k < n; k++) {
            Evaluator.checkInterrupt();
            pivot(a, p, k);
            if (a[k][k] == 0) {
                return false;
            }
            DenseKernels kernels =
                    space.engine().kernelsFor((long) (n - k) * (n - k)).dense();
            for (int i = k + 1; i < n; i++) {
                double factor = a[i][k] / a[k][k];
                if (factor != 0) {
                    kernels.axpy(-factor, a[k], a[i], k + 1, n);
                    p[i] -= factor * p[k];
                }
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int j = i + 1; j < n; j++) {
                p[i] -= a[i][j] * p[j];
            }
            p[i] /= a[i][i];
        }
        return Double.isFinite(space.maxAbs(p));
    }

    private static void pivot(double[][] a, double[] b, int k) {
        int largest = k;
        for (int i = k + 1; i < a.length; i++) {
            largest = Math.abs(a[i][k]) > Math.abs(a[largest][k]) ? i : largest;
        }
        double[] row = a[k];
        a[k] = a[largest];
        a[largest] = row;
        double entry = b[k];
        b[k] = b[largest];
        b[largest] = entry;
    }
}
