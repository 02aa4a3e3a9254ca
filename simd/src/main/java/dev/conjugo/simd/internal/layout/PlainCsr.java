package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** A matrix left in its own arrays, for when there will be too few products to repay a copy. */
public final class PlainCsr implements Layout {
    private BlockCsr a;

    public PlainCsr(BlockCsr a) {
        this.a = a;
    }

    @Override
    public String name() {
        return "csr";
    }

    @Override
    public long bytes() {
        return 8L * a.value().length + 4L * (a.blocks() + (long) a.rows());
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int first, int end) {
        for (int tile = first; tile < end; tile++) {
            kernels.multiply(a, x, y, tile * TILE, Math.min(a.height() * a.rows(), (tile + 1) * TILE));
        }
    }

    @Override
    public void fill(Csr values, Executor executor) {
        a = BlockCsr.of(values);
    }
}
