package dev.conjugo.simd.internal.kernel;

import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockProduct;

/** The matrix-vector products of the layouts that vector loads can stream. */
public interface ProductKernels {
    /** The rows in a run, which is a piece of one diagonal. */
    int RUN = 8;

    /** The vectors in a multivector, which stores entry i of vector c at {@code MULTIVECTOR * i + c}. */
    int MULTIVECTOR = 8;

    /** The most bands in one pass: enough streams to fill the memory pipeline, and no more than a prefetcher follows. */
    int MAX_BANDS = 9;

    /** Adds an odd {@code count} of bands to y in order, from number {@code first} on, for {@code from <= i < to}. */
    void addBands(Band[] bands, int first, int count, double[] x, double[] y, int from, int to);

    /**
     * Multiplies {@code groups} groups of {@link #RUN} rows, from {@code row} on. Group g holds the runs {@code start[g]
     * <= k < start[g + 1]}; run k is the piece of a diagonal that begins in {@code column[k]}, with its values at
     * {@code RUN * k}.
     */
    void runs(int[] start, int[] column, double[] value, double[] x, double[] y, int row, int groups);

    /** As {@link BlockProduct#multiply}, with the same bits. */
    void multiply(BlockCsr a, double[] x, double[] y, int from, int to);

    /** Returns the kernel of products of block matrices. */
    BlockProducts blockProducts();

    /** Returns the kernels of blocks of size 2 or 3. */
    BlockRowKernels blocks(int size);

    /** As {@link BlockRowKernels#gather} on all of row i, with the same bits, for 3×3 blocks and a multivector. */
    void gatherMultivector(BlockRows a, int i, double[] x, double[] y);

    /** As {@link BlockRowKernels#scatter}, with the same bits, for 3×3 blocks and a multivector. */
    void scatterMultivector(BlockRows a, int i, int first, int end, double[] x, double[] y);
}
