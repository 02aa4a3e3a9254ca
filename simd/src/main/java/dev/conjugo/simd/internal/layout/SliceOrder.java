package dev.conjugo.simd.internal.layout;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * The order of a tile's rows in its slices: by length, so that a slice needs little padding. Out of cache they are
 * sorted only within short windows, if that pads little more, because x then streams in nearly in order.
 */
final class SliceOrder {
    static final int HEIGHT = 4;

    /** Rows of this length and longer share the last bucket of the counting sort, and are then sorted apart. */
    private static final int BUCKETS = 256;

    /** The base-2 logarithms of the windows tried, and the slots per entry at which one is good enough. */
    private static final int[] WINDOW_BITS = {5, 7};

    private static final double MAX_FILL = 1.1;

    private SliceOrder() {}

    /** Orders some ascending rows of a tile, as indices within the tile. The last repeats to fill its slice. */
    static char[] of(int[] start, int[] rows, boolean cached) {
        if (rows.length == 0) {
            return new char[0];
        }
        char[] sorted = byLength(start, rows);
        if (!cached) {
            long entries = entries(start, rows);
            for (int bits : WINDOW_BITS) {
                char[] windowed = inWindows(sorted, rows, bits);
                if (slots(start, rows[0] - rows[0] % Layout.TILE, windowed) <= MAX_FILL * entries) {
                    return windowed;
                }
            }
        }
        return inWindows(sorted, rows, Character.SIZE);
    }

    /** An empty row counts as one entry. */
    private static long entries(int[] start, int[] rows) {
        long entries = 0;
        for (int i : rows) {
            entries += Math.max(1, start[i + 1] - start[i]);
        }
        return entries;
    }

    private static long slots(int[] start, int firstRow, char[] order) {
        long steps = 0;
        for (int slice = 0; slice < order.length / HEIGHT; slice++) {
            steps += steps(start, firstRow, order, slice);
        }
        return HEIGHT * steps;
    }

    /** Returns the length of a slice's longest row, which is its last, but at least 1. */
    static int steps(int[] start, int firstRow, char[] order, int slice) {
        int i = firstRow + order[HEIGHT * slice + HEIGHT - 1];
        return Math.max(1, start[i + 1] - start[i]);
    }

    /** Returns positions in {@code rows}, shortest row first. */
    private static char[] byLength(int[] start, int[] rows) {
        int[] next = new int[BUCKETS + 2];
        for (int i : rows) {
            next[Math.min(BUCKETS, start[i + 1] - start[i]) + 1]++;
        }
        Csr.accumulate(next);
        int firstLong = next[BUCKETS];
        long[] keys = new long[rows.length];
        for (int k = 0; k < rows.length; k++) {
            int length = start[rows[k] + 1] - start[rows[k]];
            keys[next[Math.min(BUCKETS, length)]++] = ((long) length << 32) | k;
        }
        Arrays.sort(keys, firstLong, keys.length);
        char[] sorted = new char[keys.length];
        for (int k = 0; k < sorted.length; k++) {
            sorted[k] = (char) keys[k];
        }
        return sorted;
    }

    private static char[] inWindows(char[] sorted, int[] rows, int bits) {
        char[] order = new char[(rows.length + HEIGHT - 1) & -HEIGHT];
        int[] taken = new int[(rows.length >> bits) + 1];
        for (char k : sorted) {
            int window = k >> bits;
            order[(window << bits) + taken[window]++] = (char) (rows[k] % Layout.TILE);
        }
        Arrays.fill(order, rows.length, order.length, order[rows.length - 1]);
        return order;
    }
}
