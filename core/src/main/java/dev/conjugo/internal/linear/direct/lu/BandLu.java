package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * The inverse of a matrix that fills a narrow band, by Gaussian elimination with partial pivoting. Row interchanges widen the upper band by the lower one.
 */
final class BandLu implements PreparedPreconditioner {
    /** How many diagonals lie below the main one, and how many above. */
    record Band(int lower, int upper) {
        /** The most multiplications for a row. Beyond them, fronts on vector kernels repay their order. */
        private static final int MOST_WORK = 800;

        static Band of(Csr a) {
            int lower = 0;
            int upper = 0;
            for (int i = 0; i < a.rows(); i++) {
                if (a.length(i) > 0) {
                    lower = Math.max(lower, i - a.column()[a.start()[i]]);
                    upper = Math.max(upper, a.column()[a.start()[i + 1] - 1] - i);
                }
            }
            return new Band(lower, upper);
        }

        /** Returns the numbers that a row of the factors takes. */
        long width() {
            return 2L * lower + upper + 1;
        }

        /** Returns whether the band is narrow, and at least half full. */
        boolean suits(Csr a) {
            return (double) lower * (lower + (double) upper) <= MOST_WORK
                    && (lower + (double) upper + 1) * a.rows() <= 2.0 * a.entries()
                    && (double) width() * a.rows() <= Csr.MAX_SIZE;
        }
    }

    /** Rows between two checks for cancellation. */
    private static final int CHECK_EVERY = 4096;

    private final int lower;
    private final int upper;
    private final int stride;

    /** Entry (i, j) is at {@code stride * i + lower + j}. The multipliers stay where they were made, whatever is interchanged later. */
    private final double[] value;

    /** The row that each step took its pivot from. */
    private final int[] pivotRow;

    BandLu(Csr a, Band band, double negligible, Executor executor) {
        int n = a.rows();
        this.lower = band.lower();
        this.upper = band.lower() + band.upper();
        this.stride = lower + upper;
        this.value = new double[(stride + 1) * n];
        this.pivotRow = new int[n];
        for (int i = 0; i < n; i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                value[at(i, a.column()[k])] = a.value()[k];
            }
        }
        for (int k = 0; k < n; k++) {
            if (k % CHECK_EVERY == 0) {
                executor.checkpoint();
            }
            eliminate(k, Math.min(n - 1 - k, lower), Math.min(n - 1 - k, upper), negligible);
        }
    }

    private int at(int i, int j) {
        return stride * i + lower + j;
    }

    /** Takes the rows below the pivot and the columns to its right. A column with nothing above {@code negligible} gets the pivot 1. */
    private void eliminate(int k, int below, int right, double negligible) {
        int best = k;
        for (int i = k + 1; i <= k + below; i++) {
            best = Math.abs(value[at(i, k)]) > Math.abs(value[at(best, k)]) ? i : best;
        }
        int pivot = at(k, k);
        if (Math.abs(value[at(best, k)]) <= negligible) {
            best = k;
            value[pivot] = 1;
        }
        pivotRow[k] = best;
        for (int j = 0, other = at(best, k); best != k && j <= right; j++) {
            double entry = value[pivot + j];
            value[pivot + j] = value[other + j];
            value[other + j] = entry;
        }
        for (int i = k + 1; i <= k + below; i++) {
            int row = at(i, k);
            double multiplier = value[row] / value[pivot];
            value[row] = multiplier;
            for (int j = 1; j <= right; j++) {
                value[row + j] -= multiplier * value[pivot + j];
            }
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        int n = pivotRow.length;
        System.arraycopy(r, 0, z, 0, n);
        for (int k = 0; k < n; k++) {
            double known = z[pivotRow[k]];
            z[pivotRow[k]] = z[k];
            z[k] = known;
            for (int i = k + Math.min(n - 1 - k, lower); i > k; i--) {
                z[i] -= value[at(i, k)] * known;
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            double sum = z[k];
            for (int j = k + Math.min(n - 1 - k, upper); j > k; j--) {
                sum -= value[at(k, j)] * z[j];
            }
            z[k] = sum / value[at(k, k)];
        }
    }
}
