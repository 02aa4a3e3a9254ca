package dev.conjugo.linear;

/** The built-in preconditioners. Later versions may add constants. */
public enum Preconditioning {
    /**
     * Chosen from the matrix, the method and counted work, never from timing. CG starts with Jacobi and moves to a support
     * tree, AMG, ICT or Cholesky when that would pay; a prepared solver then keeps the stronger one. A choice that does not fit
     * the heap gives way to Jacobi, and the result says so.
     */
    AUTO,
    /** No preconditioner. */
    NONE,
    /** The inverse of the diagonal. */
    JACOBI,
    /** The inverses of dense blocks on the diagonal. */
    BLOCK_JACOBI,
    /** Symmetric successive over-relaxation. */
    SSOR,
    /** A Chebyshev polynomial in the diagonally scaled matrix, on estimated spectral bounds. */
    CHEBYSHEV,
    /** Incomplete Cholesky with zero fill. After a bad pivot it retries with a shift and up to half as many entries more. */
    IC,
    /** Incomplete Cholesky with a drop tolerance and a limit on fill, shifted if a pivot fails. */
    ICT,
    /** Incomplete LU with zero fill, for BiCGStab and GMRES. */
    ILU,
    /** Algebraic multigrid by smoothed aggregation. */
    AMG,
    /** Your own {@link Preconditioner}. Results report it; to choose it, pass the preconditioner itself. */
    CUSTOM,
    /**
     * The complete sparse Cholesky factorisation, under a fill-reducing order. The method then only refines its solution,
     * usually in one iteration.
     */
    CHOLESKY,
    /** Incomplete LU with a drop tolerance and a limit on fill, for BiCGStab and GMRES. */
    ILUT,
    /** A complete sparse LU with pivoting. GMRES or BiCGStab then only refines and checks its solution. */
    LU,
    /** Jacobi on every level of a tree of strongly linked clusters. It suits networks, and has very little set-up. */
    SUPPORT_TREE
}
