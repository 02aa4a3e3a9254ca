package dev.conjugo.simd.internal.kernel;

/**
 * The steps of a triangular solve on one tile of {@link TileKernels}, whose first column is at {@code at}. Its columns stand for the unknowns from {@code first} on, and its row i for {@code rows[listed + i]}. Only the rows {@code from <= i < to} take part. Each vector gets the bits that it would alone.
 */
public interface SolveKernels {
    /** y(to) −= factor · y(from), for two unknowns. */
    void subtract(double factor, Interleaved y, int from, int to);

    /** y(rows) −= L y(columns). */
    void lower(double[] l, int at, int columns, Interleaved y, int first, int[] rows, int listed, int from, int to);

    /** y(columns) −= Lᵀ y(rows). */
    void upper(double[] l, int at, int columns, Interleaved y, int first, int[] rows, int listed, int from, int to);
}
