package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.Csr;
import java.util.Arrays;

/**
 * Rows sorted by length and interleaved four at a time. Four independent sums hide the latency of addition, and equal
 * lengths make the loop's exit predictable. It is scalar on every CPU, because vector gathers are slower. Columns take
 * 16 bits where the tile's span allows.
 */
final class SliceTile implements Tiles.Tile {
    private static final int HEIGHT = 4;

    /** Rows of this length and longer share the last bucket of the counting sort, and are then sorted apart. */
    private static final int BUCKETS = 256;

    private final int firstRow;
    private final int firstColumn;
    private final boolean narrow;

    /** Rows less {@code firstRow}, shortest first. The first repeats to fill its slice. */
    private final char[] row;

    /** Where each slice ends, in steps. A step is one entry from each of the four rows, or zero padding. */
    private final int[] end;

    /** A step's four columns less {@code firstColumn}: in one long if narrow, else in two. */
    private final long[] column;

    private final double[] value;

    SliceTile(Csr a, int from, int to) {
        this(a, range(from, to));
    }

    /** Stores some rows of one tile, given in ascending order. */
    SliceTile(Csr a, int[] rows) {
        int[] start = a.start();
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        for (int i : rows) {
            if (start[i] < start[i + 1]) {
                least = Math.min(least, a.column()[start[i]]);
                greatest = Math.max(greatest, a.column()[start[i + 1] - 1]);
            }
        }
        firstRow = rows[0];
        firstColumn = Math.min(least, greatest);
        narrow = greatest - firstColumn <= Character.MAX_VALUE;
        row = sortByLength(start, rows);
        end = new int[row.length / HEIGHT];
        long steps = 0;
        for (int s = 0; s < end.length; s++) {
            steps += length(start, firstRow + row[HEIGHT * s + HEIGHT - 1]);
            end[s] = (int) steps;
        }
        value = new double[Csr.checkedSize(HEIGHT * steps, "the padded entries of " + Layout.TILE + " rows")];
        column = new long[(int) (narrow ? steps : 2 * steps)];
        packColumns(a);
    }

    private static int[] range(int from, int to) {
        int[] rows = new int[to - from];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = from + k;
        }
        return rows;
    }

    private static int length(int[] start, int i) {
        return start[i + 1] - start[i];
    }

    private static char[] sortByLength(int[] start, int[] rows) {
        int repeats = -rows.length & (HEIGHT - 1);
        int[] next = new int[BUCKETS + 2];
        next[0] = repeats;
        for (int i : rows) {
            next[Math.min(BUCKETS, length(start, i)) + 1]++;
        }
        Csr.accumulate(next);
        int firstLong = next[BUCKETS];
        long[] keys = new long[repeats + rows.length];
        for (int i : rows) {
            keys[next[Math.min(BUCKETS, length(start, i))]++] = ((long) length(start, i) << 32) | (i - rows[0]);
        }
        Arrays.sort(keys, firstLong, keys.length);
        char[] sorted = new char[keys.length];
        for (int k = 0; k < sorted.length; k++) {
            sorted[k] = (char) keys[Math.max(k, repeats)];
        }
        return sorted;
    }

    private void packColumns(Csr a) {
        int[] start = a.start();
        int[] source = a.column();
        for (int slot = 0; slot < row.length; slot++) {
            int lane = slot % HEIGHT;
            int i = firstRow + row[slot];
            int step = firstStep(slot);
            for (int k = start[i]; k < start[i + 1]; k++, step++) {
                long j = (long) source[k] - firstColumn;
                if (narrow) {
                    column[step] |= j << (16 * lane);
                } else {
                    column[2 * step + lane / 2] |= j << (32 * (lane % 2));
                }
            }
        }
    }

    private int firstStep(int slot) {
        return slot < HEIGHT ? 0 : end[slot / HEIGHT - 1];
    }

    @Override
    public long bytes() {
        return 8L * value.length + 8L * column.length + 4L * end.length + 2L * row.length;
    }

    @Override
    public void fill(Csr a) {
        int[] start = a.start();
        double[] source = a.value();
        for (int slot = 0; slot < row.length; slot++) {
            int i = firstRow + row[slot];
            int at = HEIGHT * firstStep(slot) + slot % HEIGHT;
            for (int k = start[i]; k < start[i + 1]; k++, at += HEIGHT) {
                value[at] = source[k];
            }
        }
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y) {
        if (narrow) {
            multiplyNarrow(x, y);
        } else {
            multiplyWide(x, y);
        }
    }

    private void multiplyNarrow(double[] x, double[] y) {
        long[] column = this.column;
        double[] value = this.value;
        int base = firstColumn;
        int k = 0;
        for (int s = 0; s < end.length; s++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int stop = end[s]; k < stop; k++) {
                long c = column[k];
                s0 += value[4 * k] * x[base + (char) c];
                s1 += value[4 * k + 1] * x[base + ((int) c >>> 16)];
                s2 += value[4 * k + 2] * x[base + (char) (c >>> 32)];
                s3 += value[4 * k + 3] * x[base + (int) (c >>> 48)];
            }
            store(y, s, s0, s1, s2, s3);
        }
    }

    private void multiplyWide(double[] x, double[] y) {
        long[] column = this.column;
        double[] value = this.value;
        int base = firstColumn;
        int k = 0;
        for (int s = 0; s < end.length; s++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int stop = end[s]; k < stop; k++) {
                long c = column[2 * k];
                long d = column[2 * k + 1];
                s0 += value[4 * k] * x[base + (int) c];
                s1 += value[4 * k + 1] * x[base + (int) (c >>> 32)];
                s2 += value[4 * k + 2] * x[base + (int) d];
                s3 += value[4 * k + 3] * x[base + (int) (d >>> 32)];
            }
            store(y, s, s0, s1, s2, s3);
        }
    }

    private void store(double[] y, int slice, double s0, double s1, double s2, double s3) {
        y[firstRow + row[HEIGHT * slice]] = s0;
        y[firstRow + row[HEIGHT * slice + 1]] = s1;
        y[firstRow + row[HEIGHT * slice + 2]] = s2;
        y[firstRow + row[HEIGHT * slice + 3]] = s3;
    }
}
