package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Incomplete L D Lᵀ on a given pattern (Meijerink and van der Vorst, 1977), row by row in the order of a forward sweep
 * and on its threads. An entry costs the shorter of the two rows that meet in it, so a dense row does no harm.
 */
final class PatternCholesky {
    private final UnitDiagonal matrix;
    private final TriangularFactors factors;
    private final int[] start;
    private final int[] column;
    private final double[] value;
    private final CyclicAccumulator accumulators;
    private volatile boolean failed;

    PatternCholesky(UnitDiagonal matrix, TriangularFactors factors) {
        this.matrix = matrix;
        this.factors = factors;
        this.start = factors.lower.start();
        this.column = factors.lower.column();
        this.value = factors.lower.value();
        this.accumulators = new CyclicAccumulator(factors.lower, matrix.executor);
    }

    /** Returns the factors of the matrix plus {@code shift} times its diagonal, or null if a pivot fails. */
    @Nullable
    TriangularFactors factor(double shift) {
        failed = false;
        factors.schedule.forward((from, to, worker) -> {
            double[] w = accumulators.of(worker);
            for (int i = from; i < to && !failed; i++) {
                matrix.executor.checkpoint();
                load(i);
                double reciprocal = matrix.reciprocal(1 + shift - eliminate(i, w, accumulators.mask));
                factors.reciprocals[i] = reciprocal;
                if (Double.isNaN(reciprocal)) {
                    failed = true;
                }
            }
        });
        return failed ? null : factors;
    }

    /** Takes the entries of row i that the pattern has room for. */
    private void load(int i) {
        Csr a = matrix.a;
        int source = a.start()[i];
        int end = a.start()[i + 1];
        for (int k = start[i]; k < start[i + 1]; k++) {
            while (source < end && a.column()[source] < column[k]) {
                source++;
            }
            value[k] = source < end && a.column()[source] == column[k] ? matrix.entry(i, source) : 0;
        }
    }

    /** Turns row i into its row of L, and returns what that takes from the pivot. The row of L D is in w. */
    private double eliminate(int i, double[] w, int mask) {
        int first = start[i];
        double taken = 0;
        for (int k = first; k < start[i + 1]; k++) {
            int j = column[k];
            double entry = value[k];
            if (start[j + 1] - start[j] <= (long) CyclicAccumulator.LOPSIDED * (k - first)) {
                for (int m = start[j]; m < start[j + 1]; m++) {
                    entry -= value[m] * w[column[m] & mask];
                }
            } else {
                for (int own = first; own < k; own++) {
                    int m = Arrays.binarySearch(column, start[j], start[j + 1], column[own]);
                    entry -= m < 0 ? 0 : value[m] * w[column[own] & mask];
                }
            }
            w[j & mask] = entry;
            value[k] = entry * factors.reciprocals[j];
            taken += entry * value[k];
        }
        for (int k = first; k < start[i + 1]; k++) {
            w[column[k] & mask] = 0;
        }
        return taken;
    }
}
