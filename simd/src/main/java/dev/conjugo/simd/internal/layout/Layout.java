package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;

/** A matrix stored for fast products, tile by tile. Threads may multiply different tiles at once. */
public interface Layout {
    /** Rows in a tile: whole runs and whole blocks, and few enough for their share of x and y to stay in L1. */
    int TILE = 768;

    String name();

    /** Returns the bytes of the matrix that one product must read. */
    long bytes();

    /** y = A x on the rows of one tile. */
    void multiply(ProductKernels kernels, double[] x, double[] y, int tile);

    /** Takes the values of a matrix with the same pattern, bit-exactly symmetric if the first one was. */
    void fill(Csr a, Loop loop);
}
