package dev.conjugo.simd.internal.kernel;

/** The matrix-vector products of the layouts that vector loads can stream. */
public interface ProductKernels {
    /** Rows in a run. */
    int RUN = 8;

    /** Adds one band to y on the rows {@code from <= i < to}. */
    void addBand(Band a, double[] x, double[] y, int from, int to);

    /** Sets y to the sum of three bands, added in order. */
    void setBands(Band a, Band b, Band c, double[] x, double[] y, int from, int to);

    /** Adds four bands to y, in order. */
    void addBands(Band a, Band b, Band c, Band d, double[] x, double[] y, int from, int to);

    /**
     * Multiplies {@code groups} groups of {@link #RUN} rows, from {@code row} on. Group g holds the runs {@code start[g]
     * <= k < start[g + 1]}; run k is the piece of a diagonal that begins in {@code column[k]}, with its values at
     * {@code RUN * k}.
     */
    void runs(int[] start, int[] column, double[] value, double[] x, double[] y, int row, int groups);

    /** Multiplies the block rows {@code from <= i < to}. */
    void blocks(BlockRows a, double[] x, double[] y, int from, int to);
}
