package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/** Products of sparse matrices, row by row (Gustavson, 1978). The pattern follows from theirs, whatever the values. */
public final class SparseProduct {
    /** Rows in a chunk: enough to pay for handing it out, and few enough that a small matrix has several. */
    private static final int GRAIN = 512;

    /** What a scattered access costs, in entries that are read in order. */
    private static final int SCATTERED = 4;

    /** The rows that are examined for nodes. */
    private static final int SAMPLES = 127;

    private SparseProduct() {}

    /** Estimates the cost of A B for an A with this many entries, in entries that are read in order. */
    public static long cost(int entries, Csr b) {
        return (long) ((double) SCATTERED * entries * (1 + (double) b.entries() / Math.max(1, b.rows())));
    }

    /** Returns A B. */
    public static Csr of(Csr a, Csr b, Executor executor) {
        boolean byNodes = b.entries() > 0 && hasNodes(a);
        return RowBuffer.collect(
                        a.rows(),
                        b.columns(),
                        1,
                        1,
                        GRAIN,
                        executor,
                        () -> byNodes ? new NodeProductRows(a, b) : new ProductRows(a, b))
                .toCsr(executor);
    }

    /** Returns whether a third of the rows repeat the one before. Half do for two unknowns to a node. */
    private static boolean hasNodes(Csr a) {
        int repeating = 0;
        for (int s = 0; s < SAMPLES && a.rows() > 1; s++) {
            repeating += a.repeats(1 + Csr.sampledRow(s, a.rows() - 1)) ? 1 : 0;
        }
        return 3 * repeating > SAMPLES;
    }

    /** Returns Pᵀ A P. Unlike {@link Galerkin} it stores A P, and so reads A in order, whatever its numbering. */
    public static Csr galerkin(Csr a, Csr p, Executor executor) {
        return of(Transpose.of(p, executor), of(a, p, executor), executor);
    }

    /** Returns the Kronecker product A ⊗ B. */
    public static Csr kronecker(Csr a, Csr b, Executor executor) {
        int rows = Csr.checkedSize((long) a.rows() * b.rows(), "the product's rows");
        int columns = Csr.checkedSize((long) a.columns() * b.columns(), "the product's columns");
        int entries = Csr.checkedSize((long) a.entries() * b.entries(), "the product's entries");
        Csr c = Csr.allocate(rows, columns, new int[rows + 1], entries, executor);
        executor.ranges(rows, 8 * GRAIN, (from, to, worker) -> {
            for (int row = from; row < to; row++) {
                int i = row / b.rows();
                int r = row % b.rows();
                int at = a.start()[i] * b.entries() + a.length(i) * b.start()[r];
                for (int p = a.start()[i]; p < a.start()[i + 1]; p++) {
                    for (int q = b.start()[r]; q < b.start()[r + 1]; q++, at++) {
                        c.column()[at] = a.column()[p] * b.columns() + b.column()[q];
                        c.value()[at] = a.value()[p] * b.value()[q];
                    }
                }
                c.start()[row + 1] = at;
            }
        });
        return c;
    }

    /** Returns diag(left) A diag(right) on the pattern of A, where a missing factor is the identity. */
    public static Csr scaled(double @Nullable [] left, Csr a, double @Nullable [] right) {
        double[] value = new double[a.entries()];
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                value[k] = (left == null ? 1 : left[i]) * a.value()[k] * (right == null ? 1 : right[a.column()[k]]);
            }
        }
        return a.withValues(value);
    }
}
