package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.BlockRowKernels;
import dev.conjugo.simd.internal.kernel.BlockRows;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** An upper triangle in 2×2 or 3×3 blocks. Each row begins with its diagonal block. */
final class BlockTriangle extends UpperTriangle {
    private final BlockRows blocks;

    BlockTriangle(BlockCsr pattern, int size, int bandwidth, Executor executor) {
        super(pattern, size, bandwidth);
        this.blocks = BlockPacking.allocate(pattern, size, true, executor);
    }

    @Override
    public String name() {
        return "symmetric-blocks-" + size() + "x" + size();
    }

    @Override
    public long bytes() {
        return blocks.bytes();
    }

    @Override
    public void fill(Csr a, Executor executor) {
        BlockPacking.fill(blocks, a, executor);
    }

    @Override
    public void fill(BlockCsr a, Executor executor) {
        BlockPacking.fill(blocks, a, executor);
    }

    @Override
    public int[] start() {
        return blocks.start();
    }

    @Override
    public int lastColumn(int i) {
        return blocks.column()[start()[i + 1] - 1];
    }

    @Override
    public void copyDiagonal(int from, int to, double[] target) {
        for (int r = 0; r < size(); r++) {
            for (int c = r; c < size(); c++) {
                copyEntries(r, c, from, to, target);
            }
        }
    }

    /** In so short a loop the cache misses overlap. */
    private void copyEntries(int r, int c, int from, int to, double[] target) {
        int size = size();
        for (int i = from; i < to; i++) {
            target[size * (size * i + r) + c] = blocks.value()[blocks.at(start()[i], r) + c];
        }
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile) {
        int size = size();
        int perTile = TILE / size;
        int from = firstTile * perTile;
        int to = Math.min(rows(), endTile * perTile);
        Arrays.fill(y, size * from, size * to, 0);
        scatterAcross(kernels, from, to, x, y);
        for (int first = from; first < to; first += perTile) {
            kernels.blocks(size).multiply(blocks, first, Math.min(to, first + perTile), size * to, x, y);
        }
    }

    @Override
    public void sweep(ProductKernels kernels, double[] inverse, int first, int stop, int step, double[] x, double[] t) {
        kernels.blocks(size()).sweep(blocks, inverse, first, stop, step, x, t);
    }

    @Override
    public void gatherAcross(ProductKernels kernels, int cut, double[] x, double[] y) {
        BlockRowKernels rows = kernels.blocks(size());
        for (int i = firstReaching(cut); i < cut; i++) {
            int first = blocks.firstFrom(i, size() * cut);
            if (first < start()[i + 1]) {
                rows.gather(blocks, i, first, start()[i + 1], 1, x, y);
            }
        }
    }

    @Override
    public void scatterAcross(ProductKernels kernels, int cut, int end, double[] x, double[] y) {
        BlockRowKernels rows = kernels.blocks(size());
        for (int i = firstReaching(cut); i < cut; i++) {
            rows.scatter(blocks, i, blocks.firstFrom(i, size() * cut), blocks.firstFrom(i, size() * end), x, y);
        }
    }

    @Override
    public boolean takesMultivectors() {
        return size() == 3;
    }

    @Override
    public void multiplyMultivector(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile) {
        int from = firstTile * (TILE / 3);
        int to = Math.min(rows(), endTile * (TILE / 3));
        Arrays.fill(y, ProductKernels.MULTIVECTOR * 3 * from, ProductKernels.MULTIVECTOR * 3 * to, 0);
        for (int i = firstReaching(from); i < to; i++) {
            int first = i < from ? blocks.firstFrom(i, 3 * from) : start()[i] + 1;
            if (i >= from) {
                kernels.gatherMultivector(blocks, i, x, y);
            }
            kernels.scatterMultivector(blocks, i, first, blocks.firstFrom(i, 3 * to), x, y);
        }
    }
}
