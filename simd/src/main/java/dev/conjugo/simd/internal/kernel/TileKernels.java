package dev.conjugo.simd.internal.kernel;

/**
 * The kernels of a dense factorisation. A matrix is stored in tiles of {@link #ROWS} rows, each column by column, so one
 * column of a tile is a vector load and the next follows it. Every entry of a product is summed in the order of k, so the
 * bits do not depend on how many entries are computed at once.
 */
public interface TileKernels {
    /** The rows of a tile. */
    int ROWS = 8;

    /** The columns of a sliver: B is packed in slivers, each with this many numbers for one k and then for the next. */
    int SLIVER = 4;

    /** The most tiles in one product. */
    int STRIP = 4;

    /** The slivers that a product takes at a time when it needs several passes over them, so that they stay in the cache. */
    int BATCH = 8;

    /**
     * Sets C = A B, for {@code tiles} tiles of A and {@code slivers} slivers of B. C is stored by columns of {@code STRIP *
     * ROWS} numbers.
     *
     * @param at where A's first column is in its first tile
     * @param stride the distance from one tile to the next
     * @param depth the columns of A
     */
    void multiply(double[] a, int at, int stride, int tiles, int depth, double[] b, int slivers, double[] c);

    /** Subtracts {@link #ROWS} rows of a product, from row {@code first}, from the given columns of the tile at {@code at}. */
    void subtract(double[] c, int first, int[] columnOffsets, int columns, double[] target, int at);

    /**
     * Solves X U = A in place for a few columns of some tiles, where U is upper triangular.
     *
     * @param u the columns of U, {@link #ROWS} apart, with the reciprocals of its diagonal
     */
    void solveRight(double[] a, int at, int stride, int tiles, int columns, double[] u);
}
