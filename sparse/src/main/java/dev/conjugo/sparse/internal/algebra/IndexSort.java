package dev.conjugo.sparse.internal.algebra;

import java.util.Arrays;

/**
 * Sorts distinct indices below a bound, in a list with one place to spare. A long list is marked in a bit set and read back through a second set, which marks the words in use. That takes a few nanoseconds an index, where comparisons take twenty.
 */
final class IndexSort {
    /** Shorter lists are quicker by insertion. */
    private static final int LEAST = 12;

    /** The most words of the second set that are scanned for each index. */
    private static final int WORDS_PER_INDEX = 16;

    private long[] bits = {};
    private long[] used = {};
    private int[] words = {};

    void sort(int[] list, int count, int bound) {
        int span = (bound >> 12) + 1;
        if (count < LEAST) {
            byInsertion(list, count);
            return;
        }
        if (span > WORDS_PER_INDEX * count) {
            Arrays.sort(list, 0, count);
            return;
        }
        if (used.length < span) {
            used = new long[2 * span];
            bits = new long[Long.SIZE * used.length];
            words = new int[bits.length + 2];
        }
        for (int t = 0; t < count; t++) {
            int j = list[t];
            bits[j >> 6] |= 1L << j;
            used[j >> 12] |= 1L << (j >> 6);
        }
        int wordCount = 0;
        for (int w = 0; w < span; w++) {
            wordCount = take(used, w, words, wordCount);
        }
        for (int t = 0, at = 0; t < wordCount; t++) {
            at = take(bits, words[t], list, at);
        }
    }

    private static void byInsertion(int[] list, int count) {
        for (int t = 1; t < count; t++) {
            int j = list[t];
            int slot = t;
            for (; slot > 0 && list[slot - 1] > j; slot--) {
                list[slot] = list[slot - 1];
            }
            list[slot] = j;
        }
    }

    /** Lists the bits of a word, and clears it. It writes two places whatever their number, which saves most branches. */
    private static int take(long[] set, int w, int[] list, int at) {
        long word = set[w];
        set[w] = 0;
        int end = at + Long.bitCount(word);
        for (int k = at; k == at || k < end; k += 2) {
            list[k] = (w << 6) + Long.numberOfTrailingZeros(word);
            word &= word - 1;
            list[k + 1] = (w << 6) + Long.numberOfTrailingZeros(word);
            word &= word - 1;
        }
        return end;
    }
}
