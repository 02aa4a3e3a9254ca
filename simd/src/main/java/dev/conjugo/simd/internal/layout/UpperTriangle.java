package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.BlockRowKernels;
import dev.conjugo.simd.internal.kernel.BlockRows;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * Half of a symmetric matrix, in blocks of size 1, 2 or 3. A block is read once, for itself and for its transpose.
 *
 * <p>A product writes only to its own range of rows, so any thread may take any range. It begins with the transposes that
 * earlier ranges hold. A row adds its transposes in the order of their columns and then its own blocks, so the bits do not
 * depend on the ranges.
 */
public final class UpperTriangle implements Layout {
    /** The bandwidths in a range. Blocks that cross between two ranges are read twice. */
    private static final int RANGE_BANDWIDTHS = 24;

    private final BlockRows blocks;

    /** The most block rows between a block and its transpose. */
    private final int reach;

    /** Allocates for a pattern whose blocks are a whole number of those of this size. */
    UpperTriangle(BlockCsr pattern, int size, int bandwidth, Executor executor) {
        this.blocks = BlockPacking.allocate(pattern, size, true, executor);
        this.reach = (bandwidth + 1) * (pattern.height() / size);
    }

    /** Copies a matrix that is symmetric to the last bit, has every diagonal block, and has this bandwidth in blocks. */
    public static UpperTriangle of(BlockCsr a, int bandwidth, Executor executor) {
        int size = a.height() % 3 == 0 ? 3 : a.height() % 2 == 0 ? 2 : 1;
        UpperTriangle triangle = new UpperTriangle(a, size, bandwidth, executor);
        triangle.fill(a, executor);
        return triangle;
    }

    /** Returns the rows, each of which begins with its diagonal block. */
    public BlockRows blocks() {
        return blocks;
    }

    @Override
    public String name() {
        return blocks.size() == 1 ? "symmetric-rows" : "symmetric-blocks-" + blocks.size() + "x" + blocks.size();
    }

    @Override
    public long bytes() {
        return blocks.bytes();
    }

    @Override
    public void fill(Csr a, Executor executor) {
        BlockPacking.fill(blocks, a, executor);
    }

    /** Copies in new values on the pattern of a matrix that has every diagonal block. */
    public void fill(BlockCsr a, Executor executor) {
        BlockPacking.fill(blocks, a, executor);
    }

    @Override
    public int stride() {
        return RANGE_BANDWIDTHS * overlap();
    }

    @Override
    public int overlap() {
        return 1 + reach / (TILE / blocks.size());
    }

    @Override
    public void multiply(ProductKernels products, double[] x, double[] y, int firstTile, int endTile) {
        int size = blocks.size();
        BlockRowKernels kernels = products.blocks(size);
        int perTile = TILE / size;
        int from = firstTile * perTile;
        int to = Math.min(blocks.rows(), endTile * perTile);
        Arrays.fill(y, size * from, size * to, 0);
        scatterInto(kernels, from, to, x, y);
        for (int first = from; first < to; first += perTile) {
            kernels.multiply(blocks, first, Math.min(to, first + perTile), size * to, x, y);
        }
    }

    /** Adds the transposes that earlier rows hold for the block rows {@code from <= i < to}. */
    private void scatterInto(BlockRowKernels kernels, int from, int to, double[] x, double[] y) {
        int size = blocks.size();
        for (int i = Math.max(0, from - reach); i < from; i++) {
            kernels.scatter(blocks, i, blocks.firstFrom(i, size * from), blocks.firstFrom(i, size * to), x, y);
        }
    }

    @Override
    public boolean takesMultivectors() {
        return blocks.size() == 3;
    }

    @Override
    public void multiplyMultivector(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile) {
        int from = firstTile * (TILE / 3);
        int to = Math.min(blocks.rows(), endTile * (TILE / 3));
        Arrays.fill(y, ProductKernels.MULTIVECTOR * 3 * from, ProductKernels.MULTIVECTOR * 3 * to, 0);
        for (int i = Math.max(0, from - reach); i < to; i++) {
            int first = i < from ? blocks.firstFrom(i, 3 * from) : blocks.start()[i] + 1;
            if (i >= from) {
                kernels.gatherMultivector(blocks, i, x, y);
            }
            kernels.scatterMultivector(blocks, i, first, blocks.firstFrom(i, 3 * to), x, y);
        }
    }
}
