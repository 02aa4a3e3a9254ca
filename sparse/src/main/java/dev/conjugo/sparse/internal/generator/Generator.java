package dev.conjugo.sparse.internal.generator;

import dev.conjugo.sparse.internal.csr.Csr;

/** A square matrix whose rows are computed on demand, in any order. It holds scratch space: one thread at a time. */
public abstract class Generator {
    /** No row is longer: 27 nodes of three unknowns. */
    private static final int LONGEST_ROW = 81;

    Generator() {}

    /** Returns the order of the whole matrix. */
    public abstract long rows();

    /** Returns the number of entries in a row. */
    abstract int length(long row);

    /** Writes a row's ascending columns from {@code column[0]} and its values from {@code value[at]}. */
    abstract void fill(long row, long[] column, double[] value, int at);

    /** Returns the whole matrix. */
    public final Csr matrix() {
        int n = Csr.checkedSize(rows(), "rows");
        int[] start = starts(0, n);
        int[] column = new int[start[n]];
        double[] value = new double[start[n]];
        long[] wide = new long[LONGEST_ROW];
        for (int i = 0; i < n; i++) {
            fill(i, wide, value, start[i]);
            for (int k = start[i]; k < start[i + 1]; k++) {
                column[k] = (int) wide[k - start[i]];
            }
        }
        return new Csr(n, n, start, column, value);
    }

    /** Returns the rows {@code from <= i < to}, with the bits they have in {@link #matrix}. */
    public final RowRange range(long from, long to) {
        if (from < 0 || from > to || to > rows()) {
            throw new IllegalArgumentException(
                    "rows " + from + " up to " + to + " are not a range of the " + rows() + " rows");
        }
        int n = Csr.checkedSize(to - from, "the rows of a range");
        int[] start = starts(from, n);
        long[] column = new long[start[n]];
        double[] value = new double[start[n]];
        long[] wide = new long[LONGEST_ROW];
        for (int i = 0; i < n; i++) {
            fill(from + i, wide, value, start[i]);
            System.arraycopy(wide, 0, column, start[i], start[i + 1] - start[i]);
        }
        return new RowRange(from, start, column, value);
    }

    private int[] starts(long from, int count) {
        int[] start = new int[count + 1];
        for (int i = 0; i < count; i++) {
            start[i + 1] = length(from + i);
        }
        Csr.accumulate(start);
        return start;
    }
}
