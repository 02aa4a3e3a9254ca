package dev.conjugo.internal.linear.krylov;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.parallel.VectorSpace;
import org.jspecify.annotations.Nullable;

/** The vectors of CG on one right-hand side, and the fused passes over them. */
final class CgVectors {
    final double[] p;
    final double[] q;
    double[] r = {};
    double[] z;
    /** Whether z must be formed. For no preconditioner z is r, and for a diagonal one the passes use w∘r instead. */
    boolean formsZ;

    private final VectorSpace space;
    private final boolean flexible;
    /** r·r, and r·(w∘r) where there are weights. */
    private final double[] squares = new double[2];

    private double[] x = {};
    private double @Nullable [] weights;

    CgVectors(VectorSpace space, boolean flexible) {
        this.space = space;
        this.flexible = flexible;
        this.p = space.newVector();
        this.q = space.newVector();
        this.z = flexible ? space.newVector() : q;
    }

    /** Takes x and r from the control, and starts from p = 0. */
    CgVectors begin(PreparedPreconditioner m, IterationControl control) {
        x = control.correction();
        r = control.residual();
        weights = flexible ? null : m.weights();
        formsZ = flexible || (weights == null && !(m instanceof Identity));
        if (!flexible) {
            z = formsZ ? q : r; // Only the flexible β reads q after z is formed, so otherwise they can share.
        }
        control.direction(p);
        space.fill(0, p);
        addToR(0, p);
        return this;
    }

    double rDotZ() {
        return formsZ ? space.dot(r, z) : squares[weights == null ? 0 : 1];
    }

    double zDotQ() {
        return space.dot(z, q);
    }

    /** x += α p, then p = z + β p. */
    void xPlusAlphaPAndZPlusBetaP(double alpha, double beta) {
        if (weights != null) {
            space.axpyWeightedZpbx(alpha, beta, weights, r, p, x);
        } else {
            space.axpyZpbx(alpha, beta, z, p, x);
        }
    }

    /** r -= α q; returns ‖r‖₂. */
    double rMinusAlphaQ(double alpha) {
        addToR(-alpha, q);
        return Math.sqrt(squares[0]);
    }

    /** x += α p. */
    void xPlusAlphaP(double alpha) {
        if (alpha != 0) {
            space.axpy(alpha, p, x);
        }
    }

    private void addToR(double factor, double[] v) {
        if (weights != null) {
            space.axpyWeightedSquares(factor, v, r, weights, squares);
        } else {
            squares[0] = space.axpyDot(factor, v, r, r);
        }
    }
}
