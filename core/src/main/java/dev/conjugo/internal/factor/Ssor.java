package dev.conjugo.internal.factor;

import dev.conjugo.internal.precondition.Inverse;
import dev.conjugo.internal.precondition.Jacobi;
import dev.conjugo.internal.precondition.StoredMatrix;
import dev.conjugo.sparse.internal.Csr;

/** Symmetric successive over-relaxation: M = (D + ωL) D⁻¹ (D + ωLᵀ) / (ω(2 − ω)), where A = L + D + Lᵀ. */
public final class Ssor implements Inverse {
    private final Factors factors;
    private final double omega;

    public Ssor(StoredMatrix matrix, double omega) {
        this.factors = Factors.symmetric(matrix.csr(), matrix.engine().loop());
        this.omega = omega;
        fill(matrix);
    }

    @Override
    public void apply(double[] r, double[] z) {
        factors.solve(r, z);
    }

    @Override
    public Inverse refreshed(StoredMatrix matrix) {
        fill(matrix);
        return this;
    }

    private void fill(StoredMatrix matrix) {
        Csr a = matrix.csr();
        Csr l = factors.lower;
        double[] weights = new Jacobi(matrix.diagonal(), matrix.space()).weights();
        matrix.engine().loop().ranges(a.rows(), Triangles.GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                for (int k = l.start()[i], source = a.start()[i]; k < l.start()[i + 1]; k++, source++) {
                    l.value()[k] = omega * (a.value()[source] * weights[l.column()[k]]);
                }
                factors.reciprocals[i] = omega * (2 - omega) * weights[i];
            }
        });
        Triangles.mirror(l, factors.upper);
    }
}
