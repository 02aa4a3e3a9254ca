package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** A matrix stored for fast products, tile by tile. Threads may multiply different tiles at once. */
public interface Layout {
    /** Rows in a tile: whole runs and whole blocks, and few enough for their share of x and y to stay in L1. */
    int TILE = 768;

    String name();

    /** Returns the bytes of the matrix that one product must read. */
    long bytes();

    /** y = A x on the tiles {@code first <= tile < end}. A row's bits do not depend on the range that it is in. */
    void multiply(ProductKernels kernels, double[] x, double[] y, int first, int end);

    /** y = A x on the rows of one tile. */
    default void multiply(ProductKernels kernels, double[] x, double[] y, int tile) {
        multiply(kernels, x, y, tile, tile + 1);
    }

    /** Returns how many tiles are best multiplied in one call, when there are that many. */
    default int stride() {
        return 1;
    }

    /** Returns how many tiles before a range its product reads too. */
    default int overlap() {
        return 0;
    }

    /** Returns whether this layout has {@link #multiplyMultivector}. */
    default boolean takesMultivectors() {
        return false;
    }

    /** Multiplies {@link ProductKernels#MULTIVECTOR} interleaved vectors, each with the bits of its own product. */
    default void multiplyMultivector(ProductKernels kernels, double[] x, double[] y, int first, int end) {
        throw new UnsupportedOperationException(name() + " takes no multivectors");
    }

    /** Copies in the values of a matrix with the same pattern. It must be symmetric if the first one was. */
    void fill(Csr a, Executor executor);
}
