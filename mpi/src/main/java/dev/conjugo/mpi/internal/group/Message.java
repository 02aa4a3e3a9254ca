package dev.conjugo.mpi.internal.group;

/** What one rank sends another in set-up. */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record Message(long[] words, double[] numbers) {
    public static final Message EMPTY = new Message(new long[0], new double[0]);

    public static Message of(long[] words) {
        return new Message(words, EMPTY.numbers);
    }

    public static Message of(double[] numbers) {
        return new Message(EMPTY.words, numbers);
    }

    /** Packs the ints {@code from <= k < to}, two to a word. */
    public static Message of(int[] ints, int from, int to) {
        long[] words = new long[(to - from + 1) / 2];
        for (int w = 0, k = from; w < words.length; w++, k += 2) {
            words[w] = (ints[k] & 0xffffffffL) | (k + 1 < to ? (long) ints[k + 1] << Integer.SIZE : 0);
        }
        return of(words);
    }

    /** Unpacks such ints to {@code from <= k < to}. */
    public void unpack(int[] ints, int from, int to) {
        for (int k = 0; k < to - from; k++) {
            ints[from + k] = (int) (words[k >> 1] >> (k << 5)); // A shift counts modulo 64.
        }
    }

    long length() {
        return (long) words.length + numbers.length;
    }
}
