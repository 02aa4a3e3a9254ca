package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** A matrix left in its own arrays, for when there will be too few products to repay a copy. */
public final class PlainCsr implements Layout {
    private Csr a;

    public PlainCsr(Csr a) {
        this.a = a;
    }

    @Override
    public String name() {
        return "csr";
    }

    @Override
    public long bytes() {
        return 12L * a.entries() + 4L * a.rows();
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int first, int end) {
        a.multiply(x, y, first * TILE, Math.min(a.rows(), end * TILE));
    }

    @Override
    public void fill(Csr values, Executor executor) {
        a = values;
    }
}
