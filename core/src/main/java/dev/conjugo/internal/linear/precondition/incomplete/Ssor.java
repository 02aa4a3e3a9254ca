package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;

/** Symmetric successive over-relaxation: M = (D + ωL) D⁻¹ (D + ωLᵀ) / (ω(2 − ω)), where A = L + D + Lᵀ. */
public final class Ssor implements PreparedPreconditioner {
    private final TriangularFactors factors;
    private final double omega;

    public Ssor(LinearSystem system, double omega) {
        this.factors = TriangularFactors.symmetric(system.csr(), system.executor());
        this.omega = omega;
        fill(system);
    }

    @Override
    public void apply(double[] r, double[] z) {
        factors.solve(r, z);
    }

    @Override
    public PreparedPreconditioner refreshed(LinearSystem system) {
        fill(system);
        return this;
    }

    private void fill(LinearSystem system) {
        Csr a = system.csr();
        Csr l = factors.lower;
        double[] weights = new Jacobi(system).weights();
        system.executor().ranges(a.rows(), Triangles.GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                for (int k = l.start()[i], source = a.start()[i]; k < l.start()[i + 1]; k++, source++) {
                    l.value()[k] = omega * (a.value()[source] * weights[l.column()[k]]);
                }
                factors.reciprocals[i] = omega * (2 - omega) * weights[i];
            }
        });
        Transpose.copyValues(l, factors.upper);
    }

    /** Describes SSOR. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(24, Requirement.ENTRIES, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new Ssor(system, settings.relaxation);
        }
    }
}
