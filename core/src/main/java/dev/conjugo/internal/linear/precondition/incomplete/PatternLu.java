package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * Incomplete L D U on the pattern of the matrix and its diagonal, row by row in the order of a forward sweep and on its
 * threads. Every product has one factor free of units, so nothing needs scaling. An entry costs the shorter of the two
 * rows that meet in it.
 */
final class PatternLu {
    private final PivotMagnitudes matrix;
    private final TriangularFactors factors;
    private final boolean singular;
    private final CyclicAccumulator accumulators;
    private volatile boolean failed;

    /** Pass {@code singular} if a null space was declared, so that a zero pivot is expected. */
    PatternLu(PivotMagnitudes matrix, TriangularFactors factors, boolean singular) {
        this.matrix = matrix;
        this.factors = factors;
        this.singular = singular;
        this.accumulators = new CyclicAccumulator(matrix.a, matrix.executor);
    }

    /** Factors the matrix with its diagonal moved away from zero, and returns whether the result is usable. */
    boolean factor(double shift) {
        failed = false;
        factors.schedule.forward((from, to, worker) -> {
            double[] w = accumulators.of(worker);
            for (int i = from; i < to && !failed; i++) {
                matrix.executor.checkpoint();
                factorRow(i, shift, w, accumulators.mask);
            }
        });
        return !failed && Stability.holdsInResidual(matrix, factors);
    }

    /** Fill lands on places of w outside the row's pattern, where nothing reads it. */
    private void factorRow(int i, double shift, double[] w, int mask) {
        Csr a = matrix.a;
        Csr l = factors.lower;
        Csr u = factors.upper;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            w[a.column()[k] & mask] = a.value()[k];
        }
        w[i & mask] = matrix.shifted(i, shift);
        for (int k = l.start()[i]; k < l.start()[i + 1]; k++) {
            int j = l.column()[k];
            l.value()[k] = w[j & mask] * factors.reciprocals[j];
            subtract(i, j, w, mask);
        }
        double reciprocal = matrix.reciprocal(i, w[i & mask], singular);
        factors.reciprocals[i] = reciprocal;
        for (int k = u.start()[i]; k < u.start()[i + 1]; k++) {
            u.value()[k] = w[u.column()[k] & mask] * reciprocal;
        }
        if (!Double.isFinite(reciprocal)) {
            failed = true;
        }
    }

    /** Takes from row i the multiple of row j of U that clears its column j. */
    private void subtract(int i, int j, double[] w, int mask) {
        Csr a = matrix.a;
        Csr u = factors.upper;
        int[] column = u.column();
        double[] value = u.value();
        int from = u.start()[j];
        int to = u.start()[j + 1];
        double entry = w[j & mask];
        if (to - from <= (long) CyclicAccumulator.LOPSIDED * (a.start()[i + 1] - a.start()[i])) {
            for (int m = from; m < to; m++) {
                w[column[m] & mask] -= entry * value[m];
            }
            return;
        }
        w[i & mask] -= entry * u.get(j, i);
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            int m = Arrays.binarySearch(column, from, to, a.column()[k]);
            if (m >= 0 && column[m] != i) {
                w[column[m] & mask] -= entry * value[m];
            }
        }
    }
}
