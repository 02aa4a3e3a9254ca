package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.minimize.DenseHessian;
import dev.conjugo.minimize.HessianProduct;
import dev.conjugo.minimize.SparseHessian;
import dev.conjugo.sparse.internal.csr.Csr;

/** What the caller gave of the Hessian. */
public sealed interface SecondDerivatives {
    /** Nothing, so products come from differences of gradients. */
    record None() implements SecondDerivatives {}

    record Products(HessianProduct product) implements SecondDerivatives {}

    record Dense(DenseHessian hessian) implements SecondDerivatives {}

    /** Refuses a pattern that is not square, lacks a diagonal entry or is not symmetric. */
    record Sparse(Csr pattern, SparseHessian hessian) implements SecondDerivatives {
        public Sparse {
            if (pattern.rows() != pattern.columns()) {
                throw new IllegalArgumentException(
                        "pattern must be square, but is " + pattern.rows() + " x " + pattern.columns());
            }
            for (int i = 0; i < pattern.rows(); i++) {
                requireEntry(pattern, i, i);
                for (int k = pattern.start()[i]; k < pattern.start()[i + 1]; k++) {
                    requireEntry(pattern, pattern.column()[k], i);
                }
            }
        }

        private static void requireEntry(Csr pattern, int row, int column) {
            if (pattern.find(row, column) < 0) {
                throw new IllegalArgumentException(
                        "pattern must hold both triangles and the whole diagonal, but lacks row " + row + ", column "
                                + column);
            }
        }
    }
}
