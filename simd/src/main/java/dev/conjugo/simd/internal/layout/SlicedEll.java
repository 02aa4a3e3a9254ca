package dev.conjugo.simd.internal.layout;

import static dev.conjugo.simd.internal.layout.Layout.TILE;
import static dev.conjugo.simd.internal.layout.SliceOrder.HEIGHT;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Rows sorted by length and interleaved four at a time. Four independent sums hide the latency of addition, and slices
 * of one length follow each other, so that the end of each is predicted. It is scalar on every CPU, because vector
 * gathers are slower. Such a loop is bound by its instructions, so columns are whole ints, which need no base added.
 */
final class SlicedEll {
    private final int firstRow;

    /** Each tile's first slice. */
    private final int[] firstSlice;

    /** Each slice's four rows, as places in their tile. */
    private final char[] row;

    /** The first slot of each slice, then the end. */
    private final int[] begin;

    private final int[] column;
    private final double[] value;

    /** Stores the rows {@code rows[t]}, ascending, of each of the consecutive tiles that begin at {@code firstRow}. */
    SlicedEll(Csr a, int firstRow, int[][] rows, boolean cached) {
        this.firstRow = firstRow;
        firstSlice = new int[rows.length + 1];

        for (int t = 0; t < rows.length; t++) {
            firstSlice[t + 1] = firstSlice[t] + Executor.chunks(rows[t].length, HEIGHT);
        }
        row = new char[HEIGHT * firstSlice[rows.length]];
        begin = new int[firstSlice[rows.length] + 1];
        for (int t = 0; t < rows.length; t++) {
            char[] order = SliceOrder.of(a.start(), rows[t], cached);
            System.arraycopy(order, 0, row, HEIGHT * firstSlice[t], order.length);
            placeSlices(a, t);
        }
        value = new double[begin[begin.length - 1]];
        column = new int[value.length];
        for (int t = 0; t < rows.length; t++) {
            packColumns(a, t);
        }
    }

    private void placeSlices(Csr a, int tile) {
        for (int slice = firstSlice[tile]; slice < firstSlice[tile + 1]; slice++) {
            long slots = (long) HEIGHT * SliceOrder.steps(a.start(), firstRow + TILE * tile, row, slice);
            begin[slice + 1] = Csr.checkedSize(begin[slice] + slots, "the entries of the padded rows");
        }
    }

    /** Padding reads the first entry of x, which so stays in cache. */
    private void packColumns(Csr a, int tile) {
        int[] start = a.start();
        int[] source = a.column();
        for (int place = HEIGHT * firstSlice[tile]; place < HEIGHT * firstSlice[tile + 1]; place++) {
            int i = firstRow + TILE * tile + row[place];
            int at = begin[place / HEIGHT] + place % HEIGHT;
            for (int k = start[i]; k < start[i + 1]; k++, at += HEIGHT) {
                column[at] = source[k];
            }
        }
    }

    long bytes() {
        return 12L * value.length + 4L * begin.length + 2L * row.length;
    }

    void fill(Csr a, int tile) {
        int[] start = a.start();
        double[] source = a.value();
        for (int place = HEIGHT * firstSlice[tile]; place < HEIGHT * firstSlice[tile + 1]; place++) {
            int i = firstRow + TILE * tile + row[place];
            int at = begin[place / HEIGHT] + place % HEIGHT;
            for (int k = start[i]; k < start[i + 1]; k++, at += HEIGHT) {
                value[at] = source[k];
            }
        }
    }

    void multiply(double[] x, double[] y, int tile) {
        int[] column = this.column;
        double[] value = this.value;
        int top = firstRow + TILE * tile;
        for (int slice = firstSlice[tile], k = begin[slice]; slice < firstSlice[tile + 1]; slice++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int end = begin[slice + 1]; k < end; k += HEIGHT) {
                s0 += value[k] * x[column[k]];
                s1 += value[k + 1] * x[column[k + 1]];
                s2 += value[k + 2] * x[column[k + 2]];
                s3 += value[k + 3] * x[column[k + 3]];
            }
            y[top + row[HEIGHT * slice]] = s0;
            y[top + row[HEIGHT * slice + 1]] = s1;
            y[top + row[HEIGHT * slice + 2]] = s2;
            y[top + row[HEIGHT * slice + 3]] = s3;
        }
    }
}
