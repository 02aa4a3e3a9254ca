package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.BlockRows;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** Dense 3×3 or 2×2 blocks with one index each: the layout of finite elements, where 6×6 blocks are four of 3×3. */
final class Blocks implements Layout {
    private final BlockRows blocks;

    Blocks(BlockRows blocks) {
        this.blocks = blocks;
    }

    @Override
    public String name() {
        return "blocks-" + blocks.size() + "x" + blocks.size();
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
    public void multiply(ProductKernels kernels, double[] x, double[] y, int first, int end) {
        int size = blocks.size();
        int to = Math.min(blocks.rows(), end * (TILE / size));
        Arrays.fill(y, first * TILE, size * to, 0);
        kernels.blocks(size).multiply(blocks, first * (TILE / size), to, 0, x, y);
    }

    @Override
    public boolean takesMultivectors() {
        return blocks.size() == 3;
    }

    @Override
    public void multiplyMultivector(ProductKernels kernels, double[] x, double[] y, int first, int end) {
        int to = Math.min(blocks.rows(), end * (TILE / 3));
        Arrays.fill(y, ProductKernels.MULTIVECTOR * first * TILE, ProductKernels.MULTIVECTOR * 3 * to, 0);
        for (int i = first * (TILE / 3); i < to; i++) {
            kernels.gatherMultivector(blocks, i, x, y);
        }
    }
}
