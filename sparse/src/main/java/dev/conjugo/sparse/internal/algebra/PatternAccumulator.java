package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * One row of dense blocks under summation, whose columns are known beforehand. A term for any other column goes to a spare block,
 * so a kernel needs no branch to leave it out.
 */
final class PatternAccumulator {
    private static final int SPARE = 0;

    private final int slots;
    private int[] pattern = {};

    /** The first column of the row's window. */
    int base;
    /** Where the block of each column of the window begins in {@link #value}. */
    int[] place = {};

    double[] value = {};

    /** Takes the numbers in a block. */
    PatternAccumulator(int slots) {
        this.slots = slots;
    }

    /** Begins a row of zeros in these columns. Its terms lie within {@code first <= j < end}. */
    void begin(int[] columns, int first, int end) {
        for (int j : pattern) {
            place[j - base] = SPARE;
        }
        if (end - first > place.length) {
            place = new int[roomFor(end - first)];
        }
        int used = Csr.checkedSize(slots * (columns.length + 1L), "entries");
        if (used > value.length) {
            value = new double[roomFor(used)];
        }
        Arrays.fill(value, 0, used, 0);
        for (int t = 0; t < columns.length; t++) {
            place[columns[t] - first] = slots * (t + 1);
        }
        pattern = columns;
        base = first;
    }

    private static int roomFor(int count) {
        return (int) Math.min(Csr.MAX_SIZE, count + count / 4L);
    }

    boolean has(int column) {
        return at(column) != SPARE;
    }

    /** Returns where the block of this column begins. */
    int at(int column) {
        return place[column - base];
    }
}
