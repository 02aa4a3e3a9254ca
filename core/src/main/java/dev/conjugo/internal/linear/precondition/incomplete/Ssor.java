package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.sparse.internal.csr.Csr;

/** Symmetric successive over-relaxation: M = (D + ωL) D⁻¹ (D + ωLᵀ) / (ω(2 − ω)), where A = L + D + Lᵀ. */
public final class Ssor implements PreparedPreconditioner {
    private final TriangularFactors factors;
    private final double omega;

    public Ssor(StoredMatrix matrix, double omega) {
        this.factors = TriangularFactors.symmetric(matrix.csr(), matrix.engine().executor());
        this.omega = omega;
        fill(matrix);
    }

    @Override
    public void apply(double[] r, double[] z) {
        factors.solve(r, z);
    }

    @Override
    public PreparedPreconditioner refreshed(StoredMatrix matrix) {
        fill(matrix);
        return this;
    }

    private void fill(StoredMatrix matrix) {
        Csr a = matrix.csr();
        Csr l = factors.lower;
        double[] weights = new Jacobi(matrix.diagonal(), matrix.space()).weights();
        matrix.engine().executor().ranges(a.rows(), Triangles.GRAIN, (from, to, worker) -> {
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
