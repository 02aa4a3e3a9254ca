package dev.conjugo.sparse.internal.csr;

import java.util.Arrays;

/** Brings loose entries into CSR form. Duplicates add in the order given, so the result never depends on a sort. */
public final class Compression {
    /** Longer rows go to the library sort; shorter ones are faster by insertion. */
    private static final int INSERTION_LIMIT = 48;

    private Compression() {}

    /** Returns the row pointers that the first {@code count} entries have once they are grouped by {@code row}. */
    public static int[] pointers(int rows, int[] row, int count) {
        int[] start = new int[rows + 1];
        for (int k = 0; k < count; k++) {
            start[row[k] + 1]++;
        }
        Csr.accumulate(start);
        return start;
    }

    /** Returns the row of each entry from valid row pointers, or the column from column pointers. */
    public static int[] expand(int[] start) {
        int[] index = new int[start[start.length - 1]];
        for (int i = 0; i + 1 < start.length; i++) {
            Arrays.fill(index, start[i], start[i + 1], i);
        }
        return index;
    }

    /** Compresses the first {@code count} triplets, which must be in range. The arrays are only read. */
    public static Csr fromTriplets(int rows, int columns, int[] row, int[] column, double[] value, int count) {
        int[] start = pointers(rows, row, count);
        int[] next = Arrays.copyOf(start, rows);
        int[] rowColumn = new int[count];
        double[] rowValue = new double[count];
        for (int k = 0; k < count; k++) {
            int slot = next[row[k]]++;
            rowColumn[slot] = column[k];
            rowValue[slot] = value[k];
        }
        return fromRows(rows, columns, start, rowColumn, rowValue);
    }

    /** Sorts each row and adds its duplicates, in place. The arrays pass to the result. */
    public static Csr fromRows(int rows, int columns, int[] start, int[] column, double[] value) {
        int kept = 0;
        for (int i = 0; i < rows; i++) {
            int from = start[i];
            int to = start[i + 1];
            sortRow(column, value, from, to);
            start[i] = kept;
            for (int k = from; k < to; k++) {
                if (k > from && column[k] == column[kept - 1]) {
                    value[kept - 1] += value[k];
                } else {
                    column[kept] = column[k];
                    value[kept++] = value[k];
                }
            }
        }
        start[rows] = kept;
        return new Csr(
                rows,
                columns,
                start,
                kept == column.length ? column : Arrays.copyOf(column, kept),
                kept == value.length ? value : Arrays.copyOf(value, kept));
    }

    /** Sorts the entries {@code from <= k < to} by column, keeping equal columns in their order. */
    public static void sortRow(int[] column, double[] value, int from, int to) {
        for (int k = from + 1; k < to; k++) {
            int j = column[k];
            if (j >= column[k - 1]) {
                continue;
            }
            if (to - from > INSERTION_LIMIT) {
                sortLongRow(column, value, from, to);
                return;
            }
            double v = value[k];
            int slot = k;
            for (; slot > from && column[slot - 1] > j; slot--) {
                column[slot] = column[slot - 1];
                value[slot] = value[slot - 1];
            }
            column[slot] = j;
            value[slot] = v;
        }
    }

    private static void sortLongRow(int[] column, double[] value, int from, int to) {
        long[] keys = new long[to - from];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = ((long) column[from + k] << 32) | k;
        }
        Arrays.sort(keys);
        double[] unsorted = Arrays.copyOfRange(value, from, to);
        for (int k = 0; k < keys.length; k++) {
            column[from + k] = (int) (keys[k] >>> 32);
            value[from + k] = unsorted[(int) keys[k]];
        }
    }
}
