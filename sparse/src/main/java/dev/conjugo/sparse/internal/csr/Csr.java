package dev.conjugo.sparse.internal.csr;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * Bare CSR arrays, unchecked and shared. Row i holds the entries {@code start[i] <= k < start[i + 1]}, with columns
 * strictly ascending; {@code column} and {@code value} are exactly {@code start[rows]} long.
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record Csr(int rows, int columns, int[] start, int[] column, double[] value) {
    /** The most rows, columns or entries: every index, and a little padding past it, fits a Java array. */
    public static final int MAX_SIZE = 2_147_000_000;

    /** Allocates the columns and the values on two threads, since clearing them is much of the cost of a copy. */
    public static Csr allocate(int rows, int columns, int[] start, int entries, Executor executor) {
        int[][] column = new int[1][];
        double[][] value = new double[1][];
        executor.run(2, (chunk, worker) -> {
            if (chunk == 0) {
                value[0] = new double[entries];
            } else {
                column[0] = new int[entries];
            }
        });
        return new Csr(rows, columns, start, column[0], value[0]);
    }

    public int entries() {
        return start[rows];
    }

    /** Returns the number of entries in a row. */
    public int length(int row) {
        return start[row + 1] - start[row];
    }

    /** Returns whether a row has entries, in the columns of the one before it, as the unknowns of a node do. */
    public boolean repeats(int row) {
        return length(row) > 0
                && column[start[row]] == column[start[row - 1]]
                && Arrays.equals(column, start[row - 1], start[row], column, start[row], start[row + 1]);
    }

    /** Returns the position of entry (row, col), or if it is not stored, the complement of where it would be. */
    public int find(int row, int col) {
        int k = firstFrom(column, start[row], start[row + 1], col);
        return k < start[row + 1] && column[k] == col ? k : ~k;
    }

    /**
     * Returns the first of the ascending columns {@code from <= k < to} that is at least {@code least}, or {@code to}. It
     * does not branch on its comparisons, which cannot be predicted.
     */
    public static int firstFrom(int[] column, int from, int to, int least) {
        int k = from;
        for (int length = to - from; length > 0; length >>= 1) {
            int half = length >> 1;
            k += (length - half) & ((column[k + half] - least) >> 31);
        }
        return k;
    }

    public double get(int row, int col) {
        int k = find(row, col);
        return k < 0 ? 0 : value[k];
    }

    /** Returns row number s of a sample. Stepping by the golden section of the rows keeps it out of phase with any grid. */
    public static int sampledRow(int s, int rows) {
        return (int) ((((s * 0x9E3779B9L) & 0xFFFFFFFFL) * rows) >>> 32);
    }

    public double[] diagonal() {
        double[] diagonal = new double[Math.min(rows, columns)];
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = get(i, i);
        }
        return diagonal;
    }

    /** y = A x on the rows {@code from <= i < to}, by the textbook loop. */
    public void multiply(double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                sum += value[k] * x[column[k]];
            }
            y[i] = sum;
        }
    }

    /** y = Aᵀ x, by the textbook loop. */
    public void multiplyTransposed(double[] x, double[] y) {
        Arrays.fill(y, 0);
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                y[column[k]] += value[k] * x[i];
            }
        }
    }

    /** Returns the diagonal matrix that keeps these values. */
    public static Csr ofDiagonal(double[] values) {
        int[] start = new int[values.length + 1];
        Arrays.setAll(start, i -> i);
        return new Csr(values.length, values.length, start, Arrays.copyOf(start, values.length), values);
    }

    /** Returns the largest distance of a stored entry from the diagonal. */
    public int bandwidth() {
        return BlockCsr.of(this).bandwidth(Executor.SERIAL);
    }

    /** Returns the leading square of a matrix that is at least as wide as it is high. */
    public Csr square(Executor executor) {
        return BlockCsr.of(this).square(executor).toCsr(executor);
    }

    /** Returns the matrix with this pattern, whose arrays it shares, and other values. */
    public Csr withValues(double[] values) {
        return new Csr(rows, columns, start, column, values);
    }

    /** Returns whether both view the same arrays. A record's own {@code equals} takes tens of milliseconds to link at its first call. */
    public boolean isSameAs(Csr other) {
        return rows == other.rows
                && columns == other.columns
                && start == other.start
                && column == other.column
                && value == other.value;
    }

    public boolean hasPatternOf(Csr other) {
        return columns == other.columns && Arrays.equals(start, other.start) && Arrays.equals(column, other.column);
    }

    /**
     * Turns row lengths, stored at {@code counts[i + 1]}, into row starts, and returns their total.
     *
     * @throws IllegalArgumentException if the total passes {@link #MAX_SIZE}
     */
    public static int accumulate(int[] counts) {
        long total = 0;
        for (int i = 0; i < counts.length; i++) {
            total += counts[i];
            counts[i] = (int) total;
        }
        return checkedSize(total, "entries");
    }

    /** Returns {@code count} as an int, or refuses it by name if it is negative or passes {@link #MAX_SIZE}. */
    public static int checkedSize(long count, String name) {
        if (count < 0 || count > MAX_SIZE) {
            throw new IllegalArgumentException(name + " must be from 0 to " + MAX_SIZE + ", but is " + count);
        }
        return (int) count;
    }
}
