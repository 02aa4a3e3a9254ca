package dev.conjugo.sparse.internal.algebra;

/**
 * Many small dense products at once, Y += M Z: the inner loop of products of block matrices. The rows of Y are padded to whole
 * registers. A kernel may read as far past a row of Z, and write anything to the padding of Y.
 */
public interface BlockProducts {
    /** The rows of Y are a multiple of this many numbers apart, and Z is followed by as many. */
    int PADDING = 8;

    /**
     * The sizes and the strides of the factors.
     *
     * @param rows those of M and Y
     * @param depth the columns of M, which are the rows of Z
     * @param columns those of Z and Y
     * @param zStride the distance between two rows of Z
     */
    record Shape(int rows, int depth, int columns, int zStride) {
        /** Returns the distance between two rows of Y. */
        public int yStride() {
            return padded(columns);
        }
    }

    static int padded(int columns) {
        return (columns + PADDING - 1) & -PADDING;
    }

    /**
     * Adds the products. A sum over the depth goes by threes if it can, else by twos if it can, and else by ones. Every product adds one such group before any adds the next.
     *
     * @param rowStep the distance in {@code m} from an entry to the one below it
     * @param columnStep that to the one on its right
     * @param places for each product, where its M, its Z and its Y begin; {@code end} numbers in all
     */
    void add(Shape shape, double[] m, int rowStep, int columnStep, double[] z, double[] y, int[] places, int end);
}
