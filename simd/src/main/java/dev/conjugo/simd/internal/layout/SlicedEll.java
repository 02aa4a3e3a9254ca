package dev.conjugo.simd.internal.layout;

import static dev.conjugo.simd.internal.layout.Layout.TILE;
import static dev.conjugo.simd.internal.layout.SliceOrder.HEIGHT;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Rows sorted by length and interleaved four at a time. Four independent sums hide the latency of addition, and one flat
 * loop over the tile spares each short row a loop of its own. It is scalar on every CPU, because vector gathers are
 * slower. Columns take 16 bits where the tile's span allows.
 */
final class SlicedEll {
    private final int firstRow;

    /** Each tile's first slice, and the column that its indices count from. */
    private final int[] firstSlice;

    private final int[] firstColumn;

    /** Each slice's four rows, as places in their tile. */
    private final char[] row;

    /** The first slot of each slice, then the end, then a spare element that the products read but do not use. */
    private final int[] begin;

    /** Each slot's column minus its tile's first column, in 16 bits or else in 32. The other array is empty. */
    private final char[] narrow;

    private final int[] wide;
    private final double[] value;

    /** Stores the rows {@code rows[t]}, ascending, of each of the consecutive tiles that begin at {@code firstRow}. */
    SlicedEll(Csr a, int firstRow, int[][] rows, boolean cached) {
        this.firstRow = firstRow;
        firstSlice = new int[rows.length + 1];
        firstColumn = new int[rows.length];
        boolean fits = true;
        for (int t = 0; t < rows.length; t++) {
            firstSlice[t + 1] = firstSlice[t] + Executor.chunks(rows[t].length, HEIGHT);
            fits &= findColumns(a, rows[t], t) <= Character.MAX_VALUE;
        }
        row = new char[HEIGHT * firstSlice[rows.length]];
        begin = new int[firstSlice[rows.length] + 2];
        for (int t = 0; t < rows.length; t++) {
            char[] order = SliceOrder.of(a.start(), rows[t], cached);
            System.arraycopy(order, 0, row, HEIGHT * firstSlice[t], order.length);
            for (int slice = firstSlice[t]; slice < firstSlice[t + 1]; slice++) {
                long slots = (long) HEIGHT * SliceOrder.steps(a.start(), firstRow + TILE * t, row, slice);
                begin[slice + 1] = Csr.checkedSize(begin[slice] + slots, "the entries of the padded rows");
            }
        }
        value = new double[begin[begin.length - 2]];
        narrow = new char[fits ? value.length : 0];
        wide = new int[fits ? 0 : value.length];
        for (int t = 0; t < rows.length; t++) {
            packColumns(a, t);
        }
    }

    /** Sets the column from which a tile's indices count, and returns the greatest index. */
    private int findColumns(Csr a, int[] rows, int tile) {
        int[] start = a.start();
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        for (int i : rows) {
            if (start[i] < start[i + 1]) {
                least = Math.min(least, a.column()[start[i]]);
                greatest = Math.max(greatest, a.column()[start[i + 1] - 1]);
            }
        }
        firstColumn[tile] = a.columns() <= Character.MAX_VALUE ? 0 : Math.min(least, greatest);
        return greatest - firstColumn[tile];
    }

    private void packColumns(Csr a, int tile) {
        int[] start = a.start();
        int[] column = a.column();
        int base = firstColumn[tile];
        for (int place = HEIGHT * firstSlice[tile]; place < HEIGHT * firstSlice[tile + 1]; place++) {
            int i = firstRow + TILE * tile + row[place];
            int at = begin[place / HEIGHT] + place % HEIGHT;
            for (int k = start[i]; k < start[i + 1]; k++, at += HEIGHT) {
                if (wide.length == 0) {
                    narrow[at] = (char) (column[k] - base);
                } else {
                    wide[at] = column[k] - base;
                }
            }
        }
    }

    long bytes() {
        return 8L * value.length + 4L * (wide.length + begin.length) + 2L * (narrow.length + row.length);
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
        if (wide.length == 0 && firstColumn[tile] == 0) {
            multiplySmall(narrow, value, x, y, tile);
        } else if (wide.length == 0) {
            multiplyNarrow(narrow, value, x, y, tile);
        } else {
            multiplyWide(wide, value, x, y, tile);
        }
    }

    /** Multiplies a tile whose indices count from 0. In cache, it pays that the loop adds no base and C2 unrolls it. */
    private void multiplySmall(char[] column, double[] value, double[] x, double[] y, int tile) {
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
            store(y, top, slice, s0, s1, s2, s3);
        }
    }

    private void multiplyNarrow(char[] column, double[] value, double[] x, double[] y, int tile) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int base = firstColumn[tile];
        int top = firstRow + TILE * tile;
        int slice = firstSlice[tile];
        int lastStep = begin[slice + 1] - HEIGHT;
        for (int k = begin[slice], end = begin[firstSlice[tile + 1]]; k < end; k += HEIGHT) {
            s0 += value[k] * x[base + column[k]];
            s1 += value[k + 1] * x[base + column[k + 1]];
            s2 += value[k + 2] * x[base + column[k + 2]];
            s3 += value[k + 3] * x[base + column[k + 3]];
            if (k == lastStep) {
                store(y, top, slice++, s0, s1, s2, s3);
                s0 = s1 = s2 = s3 = 0;
                lastStep = begin[slice + 1] - HEIGHT;
            }
        }
    }

    private void multiplyWide(int[] column, double[] value, double[] x, double[] y, int tile) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int base = firstColumn[tile];
        int top = firstRow + TILE * tile;
        int slice = firstSlice[tile];
        int lastStep = begin[slice + 1] - HEIGHT;
        for (int k = begin[slice], end = begin[firstSlice[tile + 1]]; k < end; k += HEIGHT) {
            s0 += value[k] * x[base + column[k]];
            s1 += value[k + 1] * x[base + column[k + 1]];
            s2 += value[k + 2] * x[base + column[k + 2]];
            s3 += value[k + 3] * x[base + column[k + 3]];
            if (k == lastStep) {
                store(y, top, slice++, s0, s1, s2, s3);
                s0 = s1 = s2 = s3 = 0;
                lastStep = begin[slice + 1] - HEIGHT;
            }
        }
    }

    private void store(double[] y, int top, int slice, double s0, double s1, double s2, double s3) {
        y[top + row[HEIGHT * slice]] = s0;
        y[top + row[HEIGHT * slice + 1]] = s1;
        y[top + row[HEIGHT * slice + 2]] = s2;
        y[top + row[HEIGHT * slice + 3]] = s3;
    }
}
