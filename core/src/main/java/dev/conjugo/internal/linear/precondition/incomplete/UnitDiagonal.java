package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * A symmetric matrix seen with ones on its diagonal, an empty row's included. A power of two comes out before the square
 * roots are taken, so this view has the same bits in any units.
 */
final class UnitDiagonal {
    /** In a matrix known to be singular, a pivot below this magnitude is the rounding error of an expected zero. */
    static final double NULL_PIVOT = 1e-9;

    /** A pivot at or below this has failed, unless a known null space explains it. */
    private static final double LEAST_PIVOT = 0x1p-50;

    final Csr a;
    final Executor executor;

    /** One over the square root of each diagonal entry, times a common factor that brings the largest near 1. */
    final double[] roots;

    private final boolean singular;
    private final double[] weights;
    private final double unit;

    UnitDiagonal(LinearSystem system) {
        double[] w = new Jacobi(system).weights();
        double[] s = new double[w.length];
        double scale = Norms.unitScale(system.space().maxAbs(w));
        system.space().sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                s[i] = Math.sqrt(Math.max(Double.MIN_NORMAL, scale * w[i]));
            }
        });
        this.a = system.csr();
        this.executor = system.executor();
        this.singular = system.isKnownSingular();
        this.weights = w;
        this.roots = s;
        this.unit = 1 / scale;
    }

    /** Returns entry k, which is in row i. */
    double entry(int i, int k) {
        return a.value()[k] * roots[i] * unit * roots[a.column()[k]];
    }

    /**
     * Returns the reciprocal of a pivot, or NaN if it has failed. A zero that a known null space explains becomes 1,
     * which pins that unknown and leaves a complete factor exact on the range of the matrix.
     */
    double reciprocal(double pivot) {
        if (singular && Math.abs(pivot) < NULL_PIVOT) {
            return 1;
        }
        return pivot > LEAST_PIVOT ? 1 / pivot : Double.NaN;
    }

    /** Turns L and D of this view into the factors of the matrix itself. */
    void restore(TriangularFactors factors) {
        Csr l = factors.lower;
        executor.ranges(l.rows(), Triangles.GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                for (int k = l.start()[i]; k < l.start()[i + 1]; k++) {
                    l.value()[k] *= roots[l.column()[k]] / roots[i];
                }
                factors.reciprocals[i] *= weights[i];
            }
        });
        Transpose.copyValues(l, factors.upper);
    }
}
