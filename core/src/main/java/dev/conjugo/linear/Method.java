package dev.conjugo.linear;

/** The iterative method. Later versions may add constants. */
public enum Method {
    /** Conjugate gradients, for symmetric positive definite matrices. */
    CG,
    /** CG that tolerates a preconditioner which varies, for one more dot product per iteration. */
    FLEXIBLE_CG,
    /** Steepest descent, for symmetric positive definite matrices. It is far slower than CG. */
    STEEPEST,
    /** The minimum residual method, for symmetric matrices, definite or not. */
    MINRES,
    /** Stabilised biconjugate gradients, for any square matrix. Two products per iteration, and little memory. */
    BICGSTAB,
    /** Restarted GMRES, for any square matrix. It keeps a vector per step of a restart. */
    GMRES,
    /**
     * Chosen from the matrix: CG if it is symmetric with a positive diagonal, CG on −A if the diagonal is negative, MINRES
     * for any other symmetric matrix, and otherwise GMRES. A method that proves unsuitable gives way to the next. Results
     * name the method that ran, and say why.
     */
    AUTO;

    /** Returns whether the method needs a symmetric matrix. */
    public boolean needsSymmetry() {
        return this != BICGSTAB && this != GMRES && this != AUTO;
    }

    /** Returns whether the method needs a positive definite matrix. */
    public boolean needsDefiniteness() {
        return needsSymmetry() && this != MINRES;
    }
}
