package dev.conjugo.simd.internal.layout;

/** What a matrix will be used for, which has a say in its layout. */
public enum Use {
    /** Too few products to repay a copy, as under a complete factorisation. */
    FEW_PRODUCTS,
    PRODUCTS,
    /** Products, and perhaps multigrid's Gauss-Seidel sweeps, which need half storage. */
    SWEEPS
}
