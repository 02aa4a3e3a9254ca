package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Lanes;
import java.util.Arrays;

/**
 * Modified Newton with a dense Hessian: L Lᵀ = ∇²f + εI for the first ε that allows it. L overwrites the lower triangle,
 * and the upper keeps the Hessian for the next try.
 */
public final class ShiftedCholesky implements NewtonSystem {
    private final VectorSpace space;
    private final FullHessian hessian;
    private final HessianShifts shifts = new HessianShifts();
    private final double[] pivots;
    private final double[] lanes = new double[Lanes.COUNT];

    public ShiftedCholesky(VectorSpace space, FullHessian hessian) {
        this.space = space;
        this.hessian = hessian;
        this.pivots = space.newVector();
    }

    @Override
    public boolean solve(Point at, double[] p) {
        hessian.moveTo(at);
        double[][] a = hessian.rows();
        double largest = 0;
        double leastDiagonal = Double.POSITIVE_INFINITY;
        for (int i = 0; i < a.length; i++) {
            largest = Math.max(largest, space.maxAbs(a[i]));
            leastDiagonal = Math.min(leastDiagonal, a[i][i]);
        }
        double shift = HessianShifts.first(leastDiagonal, largest);
        for (int tries = 0; tries < HessianShifts.MAX_TRIES && largest > 0; tries++) {
            if (factor(a, shift)) {
                shifts.succeeded(shift);
                substitute(a, at.g, p);
                return true;
            }
            shift = shifts.next(shift, largest);
        }
        return false;
    }

    private boolean factor(double[][] a, double shift) {
        for (int i = 0; i < a.length; i++) {
            Evaluator.checkInterrupt();
            DenseKernels kernels = space.engine().kernelsFor((long) i * i / 2).dense();
            for (int j = 0; j < i; j++) {
                a[i][j] = (a[j][i] - dot(kernels, a[i], a[j], j)) / pivots[j];
            }
            double square = a[i][i] + shift - dot(kernels, a[i], a[i], i);
            if (!(square > 0)) {
                return false;
            }
            pivots[i] = Math.sqrt(square);
        }
        return true;
    }

    /** Solves L Lᵀ p = −g. */
    private void substitute(double[][] l, double[] g, double[] p) {
        DenseKernels kernels =
                space.engine().kernelsFor((long) l.length * l.length).dense();
        for (int i = 0; i < l.length; i++) {
            p[i] = (-g[i] - dot(kernels, l[i], p, i)) / pivots[i];
        }
        for (int i = l.length - 1; i >= 0; i--) {
            p[i] /= pivots[i];
            kernels.axpy(-p[i], l[i], p, 0, i);
        }
    }

    private double dot(DenseKernels kernels, double[] x, double[] y, int count) {
        Arrays.fill(lanes, 0);
        kernels.dot(x, y, 0, count, lanes, 0);
        return Lanes.total(lanes, 0);
    }
}
