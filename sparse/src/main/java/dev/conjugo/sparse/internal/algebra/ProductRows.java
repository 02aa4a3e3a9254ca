package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Csr;

/** The rows of A B. The rows of B that they need are fetched a batch ahead, so that the cache misses overlap. */
final class ProductRows implements RowBuffer.RowWriter {
    /** Entries of A in a batch. Its rows of B should stay in the first levels of the cache. */
    private static final int BATCH = 256;

    private final Csr a;
    private final Csr b;
    private final SparseAccumulator row = new SparseAccumulator();

    /** For each entry of the batch whose row of B is not empty: its place in A, and the two ends of that row. */
    private final int[] spans = new int[3 * BATCH + 1];

    private int nextSpan;
    private int nextRow = -1;
    private int batchEnd;

    /** Keeps the JIT from dropping the loads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    ProductRows(Csr a, Csr b) {
        this.a = a;
        this.b = b;
    }

    @Override
    public int write(int i, RowBuffer out) {
        if (i != nextRow) {
            fetch(a.start()[i]);
        }
        nextRow = i + 1;
        int end = a.start()[i + 1];
        row.begin(0, b.columns());
        while (true) {
            nextSpan = row.addRows(a, b, spans, nextSpan, end);
            if (end <= batchEnd) {
                return row.writeTo(out);
            }
            fetch(batchEnd);
        }
    }

    /** The look-ups have a loop of their own: a store whose place depended on one would hold up the next. */
    private void fetch(int from) {
        int size = Math.min(BATCH, a.entries() - from);
        int[] start = b.start();
        int[] column = a.column();
        for (int t = 0; t < size; t++) {
            int j = column[from + t];
            spans[3 * t + 1] = start[j];
            spans[3 * t + 2] = start[j + 1];
        }
        int at = 0;
        for (int t = 0; t < size; t++) {
            int first = spans[3 * t + 1];
            int end = spans[3 * t + 2];
            spans[at] = from + t;
            spans[at + 1] = first;
            spans[at + 2] = end;
            at += 3 & ((first - end) >> 31);
        }
        spans[at] = Integer.MAX_VALUE;
        nextSpan = 0;
        batchEnd = from + size;
        prefetch(at);
    }

    private void prefetch(int listed) {
        int[] column = b.column();
        double[] value = b.value();
        long touched = 0;
        for (int t = 0; t != listed; t += 3) {
            touched += column[spans[t + 1]] + Double.doubleToRawLongBits(value[spans[t + 1]]);
        }
        sink += touched;
    }
}
