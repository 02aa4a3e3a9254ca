package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * One sparse row under summation (Gilbert, Moler and Schreiber, 1992): the inner loop of every sparse product. Sums lie in
 * a dense window of columns, and a list keeps the columns in the order of their first use. A window that slides with the
 * row stays in cache.
 */
public final class SparseAccumulator {

    private double[] sum = {};
    /** 1 for a listed column. It is a number so that a new column can be listed without a branch. */
    private byte[] seen = {};

    private int[] list = {0};
    private final IndexSort sorter = new IndexSort();
    private int span;
    private int base;
    private int count;

    /** Begins a row within the columns {@code first <= j < end}. Every entry of the last row must have been taken. */
    public void begin(int first, int end) {
        span = end - first;
        if (span > sum.length) {
            sum = new double[(int) Math.min(Csr.MAX_SIZE, span + span / 4L)];
            seen = new byte[sum.length];
            list = new int[sum.length + 1];
        }
        base = first;
        count = 0;
    }

    public void add(int column, double value) {
        int j = column - base;
        list[count] = j;
        count += 1 - seen[j];
        seen[j] = 1;
        sum[j] += value;
    }

    /** Lists the columns {@code column[k]} for {@code from <= k < to}, and adds nothing to them. */
    void mark(int[] column, int from, int to) {
        byte[] marks = seen;
        int[] listed = list;
        int size = count;
        for (int k = from; k != to; k++) {
            int j = column[k] - base;
            listed[size] = j;
            size += 1 - marks[j];
            marks[j] = 1;
        }
        count = size;
    }

    /** Returns the columns of a row to which only zeros were added, and clears their places. */
    int[] takePattern() {
        int[] pattern = new int[count];
        for (int t = 0; t < count; t++) {
            pattern[t] = column(t);
            seen[list[t]] = 0;
        }
        return pattern;
    }

    /** Adds {@code factor} times row i of a matrix of scalars. */
    void addRow(double factor, BlockCsr b, int i) {
        int[] column = b.column();
        double[] value = b.value();
        for (int k = b.start()[i], end = b.start()[i + 1]; k < end; k++) {
            add(column[k], factor * value[k]);
        }
    }

    /** Adds the rows of B that are listed from {@code first} on, for the entries of A before {@code end}, and returns where the list goes on. The window must start at 0. */
    int addRows(Csr a, Csr b, int[] spans, int first, int end) {
        int[] column = b.column();
        double[] value = b.value();
        double[] sums = sum;
        byte[] marks = seen;
        int[] listed = list;
        int size = count;
        int t = first;
        for (; spans[t] < end; t += 3) {
            double factor = a.value()[spans[t]];
            int k = spans[t + 1];
            int stop = spans[t + 2];
            do {
                int j = column[k];
                listed[size] = j;
                size += 1 - marks[j];
                marks[j] = 1;
                sums[j] += factor * value[k];
            } while (++k != stop);
        }
        count = size;
        return t;
    }

    /** Returns the number of entries. */
    public int size() {
        return count;
    }

    /** Returns the column of entry t. */
    public int column(int t) {
        return base + list[t];
    }

    /** Returns the value of entry t. */
    public double value(int t) {
        return sum[list[t]];
    }

    /** Returns the value of entry t, and clears its place for the next row. */
    public double take(int t) {
        int j = list[t];
        double value = sum[j];
        sum[j] = 0;
        seen[j] = 0;
        return value;
    }

    /** Takes every entry, writes them in the order of their columns, and returns their number. */
    int writeTo(RowBuffer out) {
        sorter.sort(list, count, span);
        out.reserve(count);
        for (int t = 0; t < count; t++) {
            out.column[out.used + t] = column(t);
            out.value[out.used + t] = take(t);
        }
        return count;
    }
}
