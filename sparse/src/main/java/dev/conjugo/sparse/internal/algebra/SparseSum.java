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
        PatternUnion[] unions = new PatternUnion[Executor.chunks(a.rows(), grain)];
        executor.ranges(
                a.rows(), grain, (from, to, worker) -> unions[from / grain] = new PatternUnion(a, b, from, to, start));
        Csr sum = Csr.allocate(a.rows(), a.columns(), start, Csr.accumulate(start), executor);
        executor.ranges(a.rows(), grain, (from, to, worker) -> {
            if (!Double.isFinite(unions[from / grain].add(alpha, beta, sum))) {
                Arguments.requireFinite(sum, from, to);
            }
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
}
