package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Linear combinations of two sparse matrices. The pattern is the union of theirs, whatever the values. */
public final class SparseSum {
    /** The rows that are tried before one pattern is taken to hold the other. */
    private static final int SAMPLES = 31;

    private SparseSum() {}

    /**
     * Returns α A + β B, for matrices of one shape. If the pattern of one holds that of the other, it is shared.
     *
     * @throws IllegalArgumentException if an entry overflows
     */
    public static Csr of(double alpha, Csr a, double beta, Csr b, Executor executor) {
        if (b.entries() > a.entries()) {
            return of(beta, b, alpha, a, executor);
        }
        Csr shared = seemsToHold(a, b) ? onPatternOfFirst(alpha, a, beta, b, executor) : null;
        if (shared != null) {
            return shared;
        }
        int grain = BlockCsr.of(a).grain();
        int[] start = new int[a.rows() + 1];
        int[][] lastRow = new int[executor.workers()][];
        executor.ranges(a.rows(), grain, (from, to, worker) -> {
            lastRow[worker] = lastRow[worker] != null ? lastRow[worker] : new int[a.columns()];
            for (int i = from; i < to; i++) {
                start[i + 1] = a.length(i) + b.length(i) - common(a, b, i, lastRow[worker]);
            }
        });
        Csr sum = Csr.allocate(a.rows(), a.columns(), start, Csr.accumulate(start), executor);
        executor.ranges(a.rows(), grain, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                merge(alpha, a, beta, b, i, sum);
            }
            Arguments.requireFinite(sum, from, to);
        });
        return sum;
    }

    private static boolean seemsToHold(Csr a, Csr b) {
        for (int s = 0; s < SAMPLES && a.rows() > 0; s++) {
            int i = Csr.sampledRow(s, a.rows());
            for (int q = b.start()[i]; q < b.start()[i + 1]; q++) {
                if (a.find(i, b.column()[q]) < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns null if B proves to have an entry that A lacks. */
    private static @Nullable Csr onPatternOfFirst(double alpha, Csr a, double beta, Csr b, Executor executor) {
        double[] value = new double[a.entries()];
        Csr sum = a.withValues(value);
        AtomicBoolean fits = new AtomicBoolean(true);
        executor.ranges(a.rows(), BlockCsr.of(a).grain(), (from, to, worker) -> {
            double[] given = a.value();
            for (int k = a.start()[from], end = a.start()[to]; k < end; k++) {
                value[k] = alpha * given[k];
            }
            int i = from;
            while (i < to && addRow(beta, b, i, sum)) {
                i++;
            }
            if (i < to) {
                fits.set(false);
            } else {
                Arguments.requireFinite(sum, from, to);
            }
        });
        return fits.get() ? sum : null;
    }

    private static boolean addRow(double beta, Csr b, int i, Csr sum) {
        int[] column = sum.column();
        int at = sum.start()[i];
        int end = sum.start()[i + 1];
        for (int q = b.start()[i], last = b.start()[i + 1]; q != last; q++, at++) {
            int j = b.column()[q];
            if (at == end || column[at] != j) {
                at = Csr.firstFrom(column, at, end, j);
                if (at == end || column[at] != j) {
                    return false;
                }
            }
            sum.value()[at] += beta * b.value()[q];
        }
        return true;
    }

    /** Counts the columns that row i has in both, by marks, which is several times quicker than by merging. */
    private static int common(Csr a, Csr b, int i, int[] lastRow) {
        int[] left = a.column();
        int[] right = b.column();
        int p = a.start()[i];
        int q = b.start()[i];
        int pEnd = a.start()[i + 1];
        int qEnd = b.start()[i + 1];
        if (p == pEnd || q == qEnd || left[pEnd - 1] < right[q] || right[qEnd - 1] < left[p]) {
            return 0;
        }
        for (; p != pEnd; p++) {
            lastRow[left[p]] = i + 1;
        }
        int count = 0;
        for (; q != qEnd; q++) {
            count += ((lastRow[right[q]] ^ (i + 1)) - 1) >>> 31;
        }
        return count;
    }

    private static void merge(double alpha, Csr a, double beta, Csr b, int i, Csr sum) {
        int[] column = sum.column();
        double[] value = sum.value();
        int p = a.start()[i];
        int q = b.start()[i];
        int pEnd = a.start()[i + 1];
        int qEnd = b.start()[i + 1];
        int k = sum.start()[i];
        for (; p != pEnd && q != qEnd; k++) {
            int left = a.column()[p];
            int right = b.column()[q];
            if (left < right) {
                column[k] = left;
                value[k] = alpha * a.value()[p++];
            } else if (right < left) {
                column[k] = right;
                value[k] = beta * b.value()[q++];
            } else {
                column[k] = left;
                value[k] = alpha * a.value()[p++] + beta * b.value()[q++];
            }
        }
        copy(beta, b, q, qEnd, sum, copy(alpha, a, p, pEnd, sum, k));
    }

    private static int copy(double factor, Csr a, int from, int to, Csr sum, int first) {
        int k = first;
        for (int p = from; p != to; p++, k++) {
            sum.column()[k] = a.column()[p];
            sum.value()[k] = factor * a.value()[p];
        }
        return k;
    }
}
