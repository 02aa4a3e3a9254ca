package dev.conjugo.sparse.internal.ordering;

import java.util.Arrays;

/**
 * Finds the places that a few distinct keys would take if sorted. Each key is compared with all the others, several to a
 * machine word, which for a short row beats a sort, whose branches cannot be predicted.
 */
public final class Ranking {
    /** The most keys that are compared pairwise. */
    private static final int PAIRWISE = 128;

    private final long[] words = new long[PAIRWISE];
    private int[] rank = new int[PAIRWISE];

    /** Returns the rank of each of the first {@code count} keys, none negative, in an array that the next call reuses. */
    public int[] of(int[] keys, int count) {
        if (count > PAIRWISE) {
            return bySorting(keys, count);
        }
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        for (int k = 0; k < count; k++) {
            least = Math.min(least, keys[k]);
            greatest = Math.max(greatest, keys[k]);
        }
        // A lane has one bit more than the keys need. Subtracting a larger key clears it.
        int span = greatest - least;
        int bits = span < 1 << 15 ? 16 : span < 1 << 20 ? 21 : 32;
        long ones = bits == 16 ? 0x0001_0001_0001_0001L : bits == 21 ? (1L << 42) + (1L << 21) + 1 : (1L << 32) + 1;
        long tops = ones << (bits - 1);
        int used = 0;
        int shift = 0;
        long word = 0;
        for (int k = 0; k < count; k++) {
            word |= (long) (keys[k] - least) << shift;
            words[used] = word;
            shift += bits;
            if (shift + bits > Long.SIZE) {
                used++;
                word = 0;
                shift = 0;
            }
        }
        used += shift > 0 ? 1 : 0;
        // The key itself and each empty lane count as not larger.
        int excess = 1 + used * Long.bitCount(ones) - count;
        for (int k = 0; k < count; k++) {
            rank[k] = notLarger((keys[k] - least) * ones | tops, tops, used) - excess;
        }
        return rank;
    }

    private int notLarger(long key, long tops, int used) {
        int count = 0;
        for (int w = 0; w < used; w++) {
            count += Long.bitCount((key - words[w]) & tops);
        }
        return count;
    }

    private int[] bySorting(int[] keys, int count) {
        long[] sorted = new long[count];
        for (int k = 0; k < count; k++) {
            sorted[k] = ((long) keys[k] << 32) | k;
        }
        Arrays.sort(sorted);
        rank = rank.length < count ? new int[count] : rank;
        for (int place = 0; place < count; place++) {
            rank[(int) sorted[place]] = place;
        }
        return rank;
    }
}
