package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The patterns of the strict triangles of a square matrix. */
final class Triangles {
    /** Rows in a chunk of set-up work. */
    static final int GRAIN = 4096;

    private Triangles() {}

    /** Returns the pattern below the diagonal, with zeros for values. */
    static Csr lower(Csr a, Executor executor) {
        return pattern(a, true, executor);
    }

    /** Returns the pattern above the diagonal, with zeros for values. */
    static Csr upper(Csr a, Executor executor) {
        return pattern(a, false, executor);
    }

    private static Csr pattern(Csr a, boolean below, Executor executor) {
        int n = a.rows();
        int[] start = new int[n + 1];
        executor.ranges(n, GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int found = a.find(i, below ? i : i + 1);
                int split = found < 0 ? ~found : found;
                start[i + 1] = below ? split - a.start()[i] : a.start()[i + 1] - split;
            }
        });
        int[] column = new int[Csr.accumulate(start)];
        executor.ranges(n, GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int shift = below ? a.start()[i] - start[i] : a.start()[i + 1] - start[i + 1];
                for (int k = start[i]; k < start[i + 1]; k++) {
                    column[k] = a.column()[k + shift];
                }
            }
        });
        return new Csr(n, n, start, column, new double[column.length]);
    }
}
