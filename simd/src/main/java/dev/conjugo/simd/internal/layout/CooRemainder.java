package dev.conjugo.simd.internal.layout;

import static dev.conjugo.simd.internal.layout.Layout.TILE;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The few entries that lie off a matrix's well-filled diagonals, as triplets in the order of the rows. */
final class CooRemainder {
    /** The index of each tile's first triplet, and then the total. */
    private final int[] first;

    private final int[] row;
    private final int[] column;
    private final double[] value;

    /** Allocates the triplets, given the result of {@link #count}. */
    CooRemainder(int[] first) {
        this.first = first;
        int count = first[first.length - 1];
        this.row = new int[count];
        this.column = new int[count];
        this.value = new double[count];
    }

    /** Counts the entries off the diagonals with these ascending offsets, and returns the prefix sums by tile. */
    static int[] count(Csr a, int[] offsets, Executor executor) {
        int[] start = a.start();
        int[] column = a.column();
        int[] first = new int[Executor.chunks(a.rows(), TILE) + 1];
        executor.ranges(a.rows(), TILE, (from, to, worker) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                if (isExactly(offsets, column, start[i], start[i + 1], i)) {
                    continue;
                }
                for (int k = start[i], band = -1; k < start[i + 1]; k++) {
                    band = findBand(offsets, band, column[k] - i);
                    count += band < 0 ? 1 : 0;
                }
            }
            first[from / TILE + 1] = count;
        });
        Csr.accumulate(first);
        return first;
    }

    /**
     * Returns the index of {@code offset}, or the complement of its insertion point, as a binary search would. The scan
     * resumes from {@code previous}, the result for the row's preceding entry, which is −1 for the first.
     */
    static int findBand(int[] offsets, int previous, int offset) {
        int band = previous < 0 ? ~previous : previous + 1;
        while (band < offsets.length && offsets[band] < offset) {
            band++;
        }
        return band < offsets.length && offsets[band] == offset ? band : ~band;
    }

    /** Returns whether a row has one entry on each diagonal and no other, without a branch for each entry. */
    private static boolean isExactly(int[] offsets, int[] column, int from, int to, int row) {
        int difference = to - from - offsets.length;
        for (int k = 0; k < offsets.length && to - from == offsets.length; k++) {
            difference |= column[from + k] - row - offsets[k];
        }
        return difference == 0;
    }

    int first(int tile) {
        return first[tile];
    }

    void set(int index, int i, int j, double entry) {
        row[index] = i;
        column[index] = j;
        value[index] = entry;
    }

    boolean isEmpty() {
        return value.length == 0;
    }

    long bytes() {
        return 16L * value.length;
    }

    void addProduct(double[] x, double[] y, int firstTile, int endTile) {
        for (int k = first[firstTile], end = first[endTile]; k < end; k++) {
            y[row[k]] += value[k] * x[column[k]];
        }
    }
}
