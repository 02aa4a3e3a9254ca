package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.BlockCsc;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The transpose of a matrix of blocks, left in the arrays that hold that by columns. */
public final class TransposedBlocks implements Layout {
    private final BlockCsc a;

    public TransposedBlocks(BlockCsc a) {
        this.a = a;
    }

    @Override
    public String name() {
        return "csc";
    }

    @Override
    public long bytes() {
        return new PlainCsr(a.transpose()).bytes();
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int first, int end) {
        int rows = a.transpose().height() * a.transpose().rows();
        for (int tile = first; tile < end; tile++) {
            a.multiplyTransposed(x, y, tile * TILE, Math.min(rows, (tile + 1) * TILE));
        }
    }

    @Override
    public void fill(Csr values, Executor executor) {
        throw new UnsupportedOperationException("a transfer keeps its values");
    }
}
