package dev.conjugo.simd;

import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.simd.internal.kernel.WarmUp;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;

/** A copy of a matrix on the layout that multiplies it fastest. It is immutable, and threads may share it. */
public final class PackedMatrix {
    private final int rows;
    private final int columns;
    private final int entries;
    private final Layout layout;

    private PackedMatrix(Csr a) {
        rows = a.rows();
        columns = a.columns();
        entries = a.entries();
        layout = Layouts.choose(
                a, rows == columns && Symmetry.of(a, 0, Executor.SERIAL).exact(), Executor.SERIAL);
    }

    /** Analyses and packs a matrix of any shape. */
    public static PackedMatrix of(SparseMatrix matrix) {
        return new PackedMatrix(CsrBridge.arrays(matrix));
    }

    /** Returns the name of the layout, for people to read. */
    public String layout() {
        return layout.name();
    }

    /**
     * Computes y = A x on the calling thread. Layouts pad with zeros, so a NaN or an infinity in x may also reach rows
     * that have no entry in its column.
     */
    public void multiply(double[] x, double[] y) {
        Arguments.requireProduct(rows, columns, x, y);
        ProductKernels kernels = WarmUp.JVM.select(Kernels.fastest(), entries).products();
        int tiles = Executor.chunks(rows, Layout.TILE);
        for (int tile = 0; tile < tiles; tile += layout.stride()) {
            layout.multiply(kernels, x, y, tile, Math.min(tiles, tile + layout.stride()));
        }
    }
}
