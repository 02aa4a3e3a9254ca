package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Csr;

/**
 * The rows of A B for an A with several unknowns to a node. Up to three rows with the same columns share one pass over B,
 * and one sort. Each has the bits that {@link ProductRows} gives it.
 */
final class NodeProductRows implements RowBuffer.RowWriter {
    private static final int MOST = 3;

    private final Csr a;
    private final Csr b;
    private final SparseAccumulator firstRow = new SparseAccumulator();

    // The sums of the second and the third row, by column.
    private final double[] second;
    private final double[] third;

    /** The two ends of each row of B that the node needs. */
    private int[] spans = {};

    // The rows that have been summed and not yet asked for: their columns, and their values side by side.
    private int[] heldColumn = {};
    private double[] heldValue = {};
    private int heldLength;
    private int firstHeld;
    private int endOfHeld;

    /** Keeps the JIT from dropping the loads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    NodeProductRows(Csr a, Csr b) {
        this.a = a;
        this.b = b;
        this.second = new double[b.columns()];
        this.third = new double[b.columns()];
    }

    @Override
    public int write(int i, RowBuffer out) {
        if (i >= firstHeld && i < endOfHeld) {
            return writeHeld(i - firstHeld, out);
        }
        int size = 1;
        while (size < MOST && i + size < a.rows() && a.repeats(i + size)) {
            size++;
        }
        fetch(i);
        firstRow.begin(0, b.columns());
        // In a node of fewer than three rows the last stands in for the others, whose sums are never asked for.
        int toSecondRow = Math.min(1, size - 1) * a.length(i);
        int toLastRow = (size - 1) * a.length(i);
        for (int t = 0, at = a.start()[i]; at < a.start()[i + 1]; t++, at++) {
            add(t, a.value()[at], a.value()[at + toSecondRow], a.value()[at + toLastRow]);
        }
        heldLength = firstRow.writeTo(out);
        hold(out);
        firstHeld = i + 1;
        endOfHeld = i + size;
        return heldLength;
    }

    /** Finds and touches the rows of B in a loop of their own, so that the cache misses overlap. */
    private void fetch(int i) {
        spans = spans.length < 2 * a.length(i) ? new int[2 * a.length(i)] : spans;
        long touched = 0;
        for (int k = a.start()[i], t = 0; k < a.start()[i + 1]; k++, t += 2) {
            spans[t] = b.start()[a.column()[k]];
            spans[t + 1] = b.start()[a.column()[k] + 1];
            int first = Math.min(spans[t], b.column().length - 1);
            touched += b.column()[first] + Double.doubleToRawLongBits(b.value()[first]);
        }
        sink = touched;
    }

    private void add(int t, double toFirst, double toSecond, double toThird) {
        for (int k = spans[2 * t], end = spans[2 * t + 1]; k != end; k++) {
            int j = b.column()[k];
            double entry = b.value()[k];
            firstRow.add(j, toFirst * entry);
            second[j] += toSecond * entry;
            third[j] += toThird * entry;
        }
    }

    /** Takes the later rows' sums, at the columns that the first has just been written with. */
    private void hold(RowBuffer out) {
        if (heldColumn.length < heldLength) {
            heldColumn = new int[heldLength];
            heldValue = new double[2 * heldLength];
        }
        for (int t = 0; t < heldLength; t++) {
            int j = out.column[out.used + t];
            heldColumn[t] = j;
            heldValue[2 * t] = second[j];
            heldValue[2 * t + 1] = third[j];
            second[j] = 0;
            third[j] = 0;
        }
    }

    private int writeHeld(int which, RowBuffer out) {
        out.reserve(heldLength);
        System.arraycopy(heldColumn, 0, out.column, out.used, heldLength);
        for (int t = 0; t < heldLength; t++) {
            out.value[out.used + t] = heldValue[2 * t + which];
        }
        return heldLength;
    }
}
