package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Half of a symmetric matrix, in rows of blocks of size 1, 2 or 3. A block is read once, for itself and for its transpose.
 *
 * <p>A product writes only to its own range of rows, so any thread may take any range. It begins with the transposes that
 * earlier ranges hold. A row takes its transposes in the order of their columns, so the bits do not depend on the ranges.
 */
public abstract sealed class UpperTriangle implements Layout permits ScalarTriangle, BlockTriangle {
    /** The bandwidths in a range. Blocks that cross between two ranges are read twice. */
    private static final int RANGE_BANDWIDTHS = 24;

    private final int size;

    /** The most rows between a block and its transpose. */
    private final int reach;

    UpperTriangle(BlockCsr pattern, int size, int bandwidth) {
        this.size = size;
        this.reach = (bandwidth + 1) * (pattern.height() / size);
    }

    /** Allocates for a pattern whose blocks are a whole number of those of this size. */
    static UpperTriangle allocate(BlockCsr pattern, int size, int bandwidth, Executor executor) {
        return size == 1
                ? new ScalarTriangle(pattern, bandwidth, executor)
                : new BlockTriangle(pattern, size, bandwidth, executor);
    }

    /** Copies a matrix that is symmetric to the last bit, has every diagonal block, and has this bandwidth in blocks. */
    public static UpperTriangle of(BlockCsr a, int bandwidth, Executor executor) {
        int size = a.height() % 3 == 0 ? 3 : a.height() % 2 == 0 ? 2 : 1;
        UpperTriangle triangle = allocate(a, size, bandwidth, executor);
        triangle.fill(a, executor);
        return triangle;
    }

    /** Copies in new values on the pattern of a matrix that has every diagonal block. */
    public abstract void fill(BlockCsr a, Executor executor);

    /** Returns the size of a block. */
    public final int size() {
        return size;
    }

    public final int rows() {
        return start().length - 1;
    }

    /** Returns how many numbers are stored for the rows. */
    public final int entries() {
        return size * size * start()[rows()];
    }

    /** Returns the number of blocks before each row, and then that of all. No row is empty. */
    public abstract int[] start();

    /** Returns the first scalar column of row i's last block. */
    public abstract int lastColumn(int i);

    /** Copies the upper triangles of the diagonal blocks {@code from <= i < to}, each by rows, to {@code size² i}. */
    public abstract void copyDiagonal(int from, int to, double[] blocks);

    /**
     * Runs Gauss-Seidel from row {@code first} by steps of ±1 until row {@code stop}. With U for the blocks right of the
     * diagonal, row i adds (U x)ᵢ to tᵢ, sets xᵢ = −Wᵢ tᵢ and tᵢ = 0, and adds Uᵢⱼᵀ xᵢ to each tⱼ. The rows should fit
     * the cache. The rounding may depend on how a sweep is divided into calls.
     *
     * @param inverse the blocks Wᵢ, each by rows
     */
    public abstract void sweep(
            ProductKernels kernels, double[] inverse, int first, int stop, int step, double[] x, double[] t);

    /** yᵢ += Aᵢⱼ xⱼ, for {@code i < cut <= j}. It leaves alone a yᵢ that has no such block. */
    public abstract void gatherAcross(ProductKernels kernels, int cut, double[] x, double[] y);

    /** yⱼ += Aᵢⱼᵀ xᵢ, for {@code i < cut <= j < end}. */
    public abstract void scatterAcross(ProductKernels kernels, int cut, int end, double[] x, double[] y);

    /** Returns the first row that may have a block in column {@code cut} or beyond. */
    final int firstReaching(int cut) {
        return Math.max(0, cut - reach);
    }

    @Override
    public final int stride() {
        return RANGE_BANDWIDTHS * overlap();
    }

    @Override
    public final int overlap() {
        return 1 + reach / (TILE / size);
    }
}
