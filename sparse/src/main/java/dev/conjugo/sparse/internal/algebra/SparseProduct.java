package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The product of two sparse matrices, row by row (Gustavson, 1978). */
public final class SparseProduct {
    /** Rows in a chunk: enough to pay for handing it out, and few enough that a small matrix has several. */
    private static final int GRAIN = 512;

    private SparseProduct() {}

    /** Returns A B. Zeros stored in A bring no entries. */
    public static Csr of(Csr a, Csr b, Executor executor) {
        return RowBuffer.collect(a.rows(), b.columns(), 1, 1, GRAIN, executor, () -> rows(a, BlockCsr.of(b)))
                .toCsr(executor);
    }

    private static RowBuffer.RowWriter rows(Csr a, BlockCsr b) {
        SparseAccumulator row = new SparseAccumulator();
        return (i, out) -> {
            row.begin(0, b.columns());
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                if (a.value()[k] != 0) {
                    row.addRow(a.value()[k], b, a.column()[k]);
                }
            }
            return row.writeTo(out);
        };
    }
}
