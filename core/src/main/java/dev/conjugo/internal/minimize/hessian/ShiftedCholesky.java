package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.dense.InnerProduct;
import dev.conjugo.internal.dense.Ldlt;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;

/**
 * Modified Newton with a dense Hessian: L D Lᵀ = ∇²f + εI for the first ε that allows it. L overwrites the lower triangle,
 * and the upper keeps the Hessian for the next try.
 */
public final class ShiftedCholesky implements NewtonSystem {
    private final VectorSpace space;
    private final FullHessian hessian;
    private final HessianShifts shifts = new HessianShifts();
    private final Ldlt factors;

    public ShiftedCholesky(VectorSpace space, FullHessian hessian) {
        this.space = space;
        this.hessian = hessian;
        this.factors = new Ldlt(hessian.rows(), InnerProduct.onKernels(space.engine()));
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
                space.scale(-1, at.g, p);
                factors.solve(p, p);
                return true;
            }
            shift = shifts.next(shift, largest);
        }
        return false;
    }

    private boolean factor(double[][] a, double shift) {
        return factors.factor(a.length, (i, pivot) -> {
            Evaluator.checkInterrupt();
            // Restores the next row from the upper triangle, so that a try that fails early copies little.
            for (int j = 0; j <= i && i + 1 < a.length; j++) {
                a[i + 1][j] = a[j][i + 1];
            }
            double reciprocal = 1 / (pivot + shift);
            return reciprocal > 0 && Double.isFinite(reciprocal) ? reciprocal : Double.NaN;
        });
    }
}
