package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;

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

        /** Returns how many terms of a sum over the depth are added together: 3 if it can, else 2 if it can, and else 1. */
        public int group() {
            return depth % 3 == 0 ? 3 : depth % 2 == 0 ? 2 : 1;
        }
    }

    static int padded(int columns) {
        return (columns + PADDING - 1) & -PADDING;
    }

    /**
     * Adds the products. Every product adds one {@link Shape#group} of its terms before any adds the next.
     *
     * @param rowStep the distance in {@code m} from an entry to the one below it
     * @param columnStep that to the one on its right
     * @param places for each product, where its M, its Z and its Y begin; {@code end} numbers in all
     */
    void add(Shape shape, double[] m, int rowStep, int columnStep, double[] z, double[] y, int[] places, int end);

    /**
     * Adds Bᵀ Z for the blocks B of block row i of a matrix, from block {@code first} on. The sums are grouped as in {@link #add}.
     *
     * @param places where Y begins for each block column, counted from the column {@code base}
     * @param from where Z begins
     */
    void scatter(Shape shape, BlockCsr b, int i, int first, int[] places, int base, double[] z, int from, double[] y);
}
