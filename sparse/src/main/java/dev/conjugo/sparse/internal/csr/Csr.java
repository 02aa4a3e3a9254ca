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

    public int entries() {
        return start[rows];
    }

    /** Returns the position of entry (row, col), or a negative number if it is not stored. */
    public int find(int row, int col) {
        return Arrays.binarySearch(column, start[row], start[row + 1], col);
    }

    public double get(int row, int col) {
        int k = find(row, col);
        return k < 0 ? 0 : value[k];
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

    /** Returns the largest distance of a stored entry from the diagonal. */
    public int bandwidth() {
        return BlockCsr.of(this).bandwidth(Executor.SERIAL);
    }

    /** Returns the matrix with this pattern, whose arrays it shares, and other values. */
    public Csr withValues(double[] values) {
        return new Csr(rows, columns, start, column, values);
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
