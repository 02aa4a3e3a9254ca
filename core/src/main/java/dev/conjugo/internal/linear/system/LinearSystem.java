package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Upgrade;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Preconditioning;
import org.jspecify.annotations.Nullable;

/** A system as the solver sees it, whether stored, matrix-free or spread over ranks. Every rank gets the same answers. */
public interface LinearSystem {
    VectorSpace space();

    Operator operator();

    Numbering numbering();

    NullSpace nullSpace();

    /** Returns the unknowns, over all ranks. */
    long rows();

    /** Returns the stored entries, over all ranks, or 0 if there is no matrix. */
    long entries();

    String layout();

    /** Returns a proof that the matrix is not positive definite, with advice, if one is plain to see. */
    default @Nullable String indefiniteness() {
        return null;
    }

    /**
     * Sets r = b − Ax and returns its 2-norm, accurately enough that it is within the tolerance only if the exact one
     * is. An operator can offer no more than its own product.
     *
     * @param largest the largest magnitude in x
     */
    default double residual(double[] b, double[] x, double largest, double[] r, double tolerance) {
        operator().apply(x, r);
        space().waxpby(1, b, -1, r, r);
        return space().norm(r);
    }

    /** Returns whether {@link #precondition} can build this kind. */
    boolean supports(Preconditioning kind);

    /** Returns what {@code AUTO} may move to from Jacobi, if anything. */
    default @Nullable Upgrade upgrade() {
        return supports(Preconditioning.AMG) ? Upgrade.multigrid(entries(), "multigrid scales best") : null;
    }

    /** Sets up a built-in preconditioner other than {@code AUTO}. */
    PreparedPreconditioner precondition(Preconditioning kind);
}
