package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** Renumbers the rows and columns of a square matrix. An order lists the old number of each new row. */
public final class Permutation {
    /** Rows in a chunk: enough to hide the cost of handing it out. */
    private static final int GRAIN = 8192;

    /** Rows fetched together, so that their cache misses overlap. */
    private static final int BATCH = 64;

    /** Up to this length, counting each column's rank beats a sort, whose branches cannot be predicted. */
    private static final int RANK_LIMIT = 32;

    private Permutation() {}

    /**
     * Returns the new number of each old row.
     *
     * @throws IllegalArgumentException if {@code order} is not a permutation
     */
    public static int[] inverse(int[] order) {
        int[] inverse = new int[order.length];
        Arrays.fill(inverse, -1);
        for (int i = 0; i < order.length; i++) {
            int old = order[i];
            if (old < 0 || old >= order.length) {
                throw new IllegalArgumentException(
                        "order[" + i + "] is " + old + "; it must be from 0 to " + (order.length - 1));
            }
            if (inverse[old] >= 0) {
                throw new IllegalArgumentException(
                        "order[" + inverse[old] + "] and order[" + i + "] are both " + old + "; they must differ");
            }
            inverse[old] = i;
        }
        return inverse;
    }

    /** Returns B with B(i, j) = A(order[i], order[j]). */
    public static Csr permute(Csr a, int[] order, Executor executor) {
        int n = a.rows();
        int[] inverse = inverse(order);
        int[] source = new int[n];
        int[] start = new int[n + 1];
        executor.ranges(n, GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                source[i] = a.start()[order[i]];
                start[i + 1] = a.start()[order[i] + 1] - source[i];
            }
        });
        Csr.accumulate(start);
        Csr b = new Csr(n, n, start, new int[a.entries()], new double[a.entries()]);
        executor.ranges(n, GRAIN, (from, to, worker) -> {
            int[] keys = new int[RANK_LIMIT];
            for (int first = from; first < to; first += BATCH) {
                int last = Math.min(to, first + BATCH);
                fetch(a, source, b, first, last);
                renumber(a, source, inverse, b, first, last);
                for (int i = first; i < last; i++) {
                    placeRow(a.value(), source[i], b, i, keys);
                }
            }
        });
        return b;
    }

    /**
     * Prefetches the rows by copying both ends of each, so that their cache misses overlap. The copies are overwritten.
     */
    private static void fetch(Csr a, int[] source, Csr b, int first, int last) {
        for (int i = first; i < last; i++) {
            int at = b.start()[i];
            int span = b.start()[i + 1] - at - 1;
            if (span >= 0) {
                b.column()[at] = a.column()[source[i]];
                b.column()[at + span] = a.column()[source[i] + span];
                b.value()[at] = a.value()[source[i]];
                b.value()[at + span] = a.value()[source[i] + span];
            }
        }
    }

    private static void renumber(Csr a, int[] source, int[] inverse, Csr b, int first, int last) {
        int[] column = b.column();
        for (int i = first; i < last; i++) {
            System.arraycopy(a.column(), source[i], column, b.start()[i], b.start()[i + 1] - b.start()[i]);
        }
        for (int k = b.start()[first], end = b.start()[last]; k < end; k++) {
            column[k] = inverse[column[k]];
        }
    }

    /** Sorts row i by its new columns, and copies each value to its sorted place. */
    private static void placeRow(double[] oldValue, int source, Csr b, int i, int[] keys) {
        int[] column = b.column();
        double[] value = b.value();
        int at = b.start()[i];
        int length = b.start()[i + 1] - at;
        if (length > RANK_LIMIT) {
            System.arraycopy(oldValue, source, value, at, length);
            Compression.sortRow(column, value, at, at + length);
            return;
        }
        // Padding ranks last, so the keys can be compared eight at a time with no loop for the remainder.
        Arrays.fill(keys, Integer.MAX_VALUE);
        System.arraycopy(column, at, keys, 0, length);
        for (int k = 0; k < length; k++) {
            int key = keys[k];
            int rank = below(keys, 0, key);
            for (int group = 8; group < length; group += 8) {
                rank += below(keys, group, key);
            }
            column[at + rank] = key;
            value[at + rank] = oldValue[source + k];
        }
    }

    /** Counts the eight keys from {@code first} that are below {@code key}. */
    private static int below(int[] keys, int first, int key) {
        int count = 0;
        for (int k = 0; k < 8; k++) {
            count += (keys[first + k] - key) >>> 31;
        }
        return count;
    }
}
