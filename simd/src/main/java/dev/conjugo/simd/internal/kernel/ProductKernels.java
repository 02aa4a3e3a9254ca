package dev.conjugo.simd.internal.kernel;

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

    /**
     * Sets the block rows {@code from <= i < end} of y to the terms of the transposed blocks that are stored in block
     * rows before {@code from}.
     */
    void gatherBlocks(BlockRows a, double[] x, double[] y, int from, int end);

    /**
     * Adds the terms of the blocks stored in block rows {@code first <= i < end} to y, and those of their transposes to
     * the block rows before {@code to}.
     */
    void scatterBlocks(BlockRows a, double[] x, double[] y, int first, int end, int to);

    /** As {@link #gatherBlocks}, with the same bits, for 3×3 blocks and {@link #MULTIVECTOR} interleaved vectors. */
    void gatherMultivector(BlockRows a, double[] x, double[] y, int from, int end);

    /** As {@link #scatterBlocks}, with the same bits, for 3×3 blocks and {@link #MULTIVECTOR} interleaved vectors. */
    void scatterMultivector(BlockRows a, double[] x, double[] y, int first, int end, int to);
}
