package dev.conjugo.simd.internal.layout;

import dev.conjugo.sparse.internal.csr.Csr;

/** The distinct values of column minus row, in order, up to a limit. */
final class OffsetSet {
    private final int[] offsets;
    private int size;
    private boolean overflowed;

    OffsetSet(int limit) {
        offsets = new int[limit];
    }

    void addRows(Csr a, int from, int to) {
        int[] start = a.start();
        int[] column = a.column();
        for (int i = from; i < to && !overflowed; i++) {
            int at = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                at = add(column[k] - i, at);
            }
        }
    }

    /** Adds an offset that belongs at position {@code from} or later, and returns the position after it. */
    private int add(int offset, int from) {
        int at = from;
        while (at < size && offsets[at] < offset) {
            at++;
        }
        if (at == size || offsets[at] != offset) {
            if (size == offsets.length) {
                overflowed = true;
                return at;
            }
            System.arraycopy(offsets, at, offsets, at + 1, size++ - at);
            offsets[at] = offset;
        }
        return at + 1;
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int get(int index) {
        return offsets[index];
    }

    boolean overflowed() {
        return overflowed;
    }
}
