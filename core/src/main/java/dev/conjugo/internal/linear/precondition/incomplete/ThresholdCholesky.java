package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Incomplete L D Lᵀ that chooses its pattern by magnitude, column by column, in limited memory (after Lin and Moré,
 * 1999). A column keeps its largest entries above the tolerance, up to its share of the memory and what earlier columns
 * left unused. Only kept entries change later ones.
 */
final class ThresholdCholesky {
    /** A column this many times longer than the average allowed makes no fill, which would cost its length squared. */
    private static final int DENSE = 16;

    private static final int NONE = -1;

    private final UnitDiagonal matrix;
    private final double tolerance;
    private final double fillLimit;
    private final int n;
    private final double denseLength;

    // The finished columns of L, and D.
    private final int[] start;
    private int[] row;
    private double[] value;
    private final double[] reciprocals;
    private final double[] pivots;

    // Column k's next entry is at cursor[k]. The columns whose next entry is in row j are listed from head[j] by link.
    private final int[] cursor;
    private final int[] head;
    private final int[] link;

    // The column under way: w, on the first count rows of touched, which owner marks with its number.
    private final double[] w;
    private final int[] touched;
    private final int[] owner;
    private int count;
    private final Dropping dropping = new Dropping();

    ThresholdCholesky(UnitDiagonal matrix, double tolerance, double fillLimit) {
        this.matrix = matrix;
        this.tolerance = tolerance;
        this.fillLimit = fillLimit;
        this.n = matrix.a.rows();
        this.denseLength = DENSE * fillLimit * (1 + matrix.a.entries() / (2.0 * Math.max(1, n)));
        this.start = new int[n + 1];
        this.row = new int[matrix.a.entries() / 2];
        this.value = new double[row.length];
        this.reciprocals = new double[n];
        this.pivots = new double[n];
        this.cursor = new int[n];
        this.head = new int[n];
        this.link = new int[n];
        this.w = new double[n];
        this.touched = new int[n];
        this.owner = new int[n];
    }

    /** Returns the factors of the matrix plus {@code shift} times its diagonal, or null if a pivot fails. */
    @Nullable
    TriangularFactors factor(double shift) {
        Arrays.fill(head, NONE);
        Arrays.fill(owner, NONE);
        Arrays.fill(pivots, 1 + shift);
        long original = 0;
        for (int j = 0; j < n; j++) {
            matrix.executor.checkpoint();
            reciprocals[j] = matrix.reciprocal(pivots[j]);
            if (Double.isNaN(reciprocals[j])) {
                return null;
            }
            load(j);
            original += count + 1;
            for (int k = head[j], next; k != NONE; k = next) {
                next = link[k];
                subtract(k, j);
            }
            // The diagonal counts towards the limit.
            double allowed = Math.min(Csr.MAX_SIZE, fillLimit * original - (j + 1));
            count = dropping.keepLargest(w, touched, count, tolerance, (int) allowed - start[j]);
            store(j);
        }
        Csr upper = new Csr(n, n, start.clone(), Arrays.copyOf(row, start[n]), Arrays.copyOf(value, start[n]));
        TriangularFactors factors = new TriangularFactors(Transpose.of(upper, matrix.executor), upper, matrix.executor);
        System.arraycopy(reciprocals, 0, factors.reciprocals, 0, n);
        return factors;
    }

    private void load(int j) {
        Csr a = matrix.a;
        count = 0;
        for (int k = a.start()[j + 1] - 1; k >= a.start()[j] && a.column()[k] > j; k--) {
            int i = a.column()[k];
            w[i] = matrix.entry(j, k);
            owner[i] = j;
            touched[count++] = i;
        }
    }

    /** Takes column k's part from column j. */
    private void subtract(int k, int j) {
        double factor = value[cursor[k]] / reciprocals[k];
        int from = cursor[k] + 1;
        int to = start[k + 1];
        if (to - start[k] > denseLength) {
            for (int t = 0; t < count; t++) {
                int m = Arrays.binarySearch(row, from, to, touched[t]);
                w[touched[t]] -= m < 0 ? 0 : factor * value[m];
            }
        } else {
            for (int m = from; m < to; m++) {
                int i = row[m];
                if (owner[i] != j) {
                    owner[i] = j;
                    touched[count++] = i;
                    w[i] = 0;
                }
                w[i] -= factor * value[m];
            }
        }
        enlist(k, from);
    }

    private void enlist(int k, int position) {
        cursor[k] = position;
        if (position < start[k + 1]) {
            link[k] = head[row[position]];
            head[row[position]] = k;
        }
    }

    private void store(int j) {
        int end = start[j] + count;
        if (end > row.length) {
            int capacity = (int) Math.min(Csr.MAX_SIZE, end + end / 2L);
            row = Arrays.copyOf(row, capacity);
            value = Arrays.copyOf(value, capacity);
        }

        for (int t = 0, m = start[j]; t < count; t++, m++) {
            int i = touched[t];
            row[m] = i;
            value[m] = w[i] * reciprocals[j];
            pivots[i] -= w[i] * value[m];
        }
        start[j + 1] = end;
        enlist(j, start[j]);
    }
}
