package dev.conjugo.internal.linear.krylov;

import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.List;

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel, 1952). The flexible form takes β from Polak and Ribière.
 *
 * <p>x takes each step one pass late, while p is being read anyway. With Jacobi an iteration is then three passes, which
 * besides the matrix move 96 bytes a row: 48 for x and p, 16 for q = A p with p·q, and 32 for r with both its reductions.
 */
public final class ConjugateGradient implements KrylovMethod {
    private final boolean flexible;
    private final CgVectors vectors;
    private final BatchedCg batched;

    public ConjugateGradient(VectorSpace space, boolean flexible) {
        this.flexible = flexible;
        this.vectors = new CgVectors(space, flexible);
        this.batched = new BatchedCg(space, flexible, vectors);
    }

    @Override
    public void iterate(Operator a, PreparedPreconditioner m, IterationControl control) {
        CgVectors v = vectors.begin(m, control);
        double alpha = 0;
        double rhoOld = 0;
        while (control.proceed()) {
            if (v.formsZ) {
                m.apply(v.r, v.z); // z = M⁻¹ r
            }
            double rho = v.rDotZ();
            if (!control.requirePositive(rho, PRECONDITIONER_NOT_POSITIVE_DEFINITE)) {
                break;
            }
            double beta = rhoOld == 0 ? 0 : (flexible ? -alpha * v.zDotQ() : rho) / rhoOld;
            v.xPlusAlphaPAndZPlusBetaP(alpha, beta); // x += α p; p = z + β p
            double curvature = a.applyAndDot(v.p, v.q); // q = A p; p·q
            if (!control.requirePositive(curvature, NOT_POSITIVE_DEFINITE)) {
                return;
            }
            alpha = rho / curvature;
            double norm = v.rMinusAlphaQ(alpha); // r -= α q; ‖r‖₂
            control.coefficients(alpha, rho, beta);
            control.completed(norm);
            rhoOld = rho;
        }
        v.xPlusAlphaP(alpha);
    }

    @Override
    public void iterateAll(Operator a, PreparedPreconditioner m, List<IterationControl> controls) {
        if (controls.size() == 1) {
            iterate(a, m, controls.get(0));
        } else {
            batched.iterate(a, m, controls);
        }
    }
}
