package dev.conjugo.internal.linear.krylov;

import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.ArrayList;
import java.util.List;

/** {@link ConjugateGradient} on several right-hand sides in step, so that they share each pass over a matrix. */
final class BatchedCg {
    private final VectorSpace space;
    private final boolean flexible;
    /** The vectors of each right-hand side, kept from solve to solve. */
    private final List<CgVectors> vectors = new ArrayList<>();

    BatchedCg(VectorSpace space, boolean flexible, CgVectors first) {
        this.space = space;
        this.flexible = flexible;
        vectors.add(first);
    }

    void iterate(Operator a, PreparedPreconditioner m, List<IterationControl> controls) {
        int count = controls.size();
        Column[] active = new Column[count];
        for (int c = 0; c < count; c++) {
            if (c == vectors.size()) {
                vectors.add(new CgVectors(space, flexible));
            }
            active[c] = new Column(vectors.get(c).begin(m, controls.get(c)), controls.get(c));
        }
        double[][] in = new double[count][];
        double[][] out = new double[count][];
        double[] curvature = new double[count];
        while (count > 0) {
            if (active[0].v.formsZ) {
                for (int c = 0; c < count; c++) {
                    in[c] = active[c].v.r;
                    out[c] = active[c].v.z;
                }
                m.apply(in, out, count); // z = M⁻¹ r
            }
            for (int c = 0; c < count; c++) {
                active[c].updateDirection();
            }
            count = dropStopped(active, count);
            for (int c = 0; c < count; c++) {
                in[c] = active[c].v.p;
                out[c] = active[c].v.q;
            }
            a.applyAndDot(in, out, count, curvature); // q = A p; p·q
            for (int c = 0; c < count; c++) {
                active[c].updateResidual(curvature[c]);
            }
            count = dropStopped(active, count);
        }
    }

    /** Gives each column that has stopped its last step, and returns how many are left. */
    private static int dropStopped(Column[] active, int count) {
        int kept = 0;
        for (int c = 0; c < count; c++) {
            if (active[c].control.proceed()) {
                active[kept++] = active[c];
            } else {
                active[c].v.xPlusAlphaP(active[c].alpha);
            }
        }
        return kept;
    }

    /** The two halves of one right-hand side's iteration, which lie between the shared passes. */
    private final class Column {
        final CgVectors v;
        final IterationControl control;
        /** The step along p that r has taken and x has not. */
        double alpha;

        private double beta;
        private double rho;

        Column(CgVectors v, IterationControl control) {
            this.v = v;
            this.control = control;
        }

        void updateDirection() {
            double rhoOld = rho;
            rho = v.rDotZ();
            if (control.requirePositive(rho, PRECONDITIONER_NOT_POSITIVE_DEFINITE)) {
                beta = rhoOld == 0 ? 0 : (flexible ? -alpha * v.zDotQ() : rho) / rhoOld;
                v.xPlusAlphaPAndZPlusBetaP(alpha, beta);
                alpha = 0;
            }
        }

        void updateResidual(double curvature) {
            if (control.requirePositive(curvature, NOT_POSITIVE_DEFINITE)) {
                alpha = rho / curvature;
                double norm = v.rMinusAlphaQ(alpha);
                control.coefficients(alpha, rho, beta);
                control.completed(norm);
            }
        }
    }
}
