package dev.conjugo.sparse.internal.format;

import dev.conjugo.sparse.internal.csr.Csr;

/** Keeps a reader's time and memory in proportion to the numbers that a file really holds, whatever it claims. */
public final class Limits {
    /** A line must be shorter than this many bytes. */
    public static final int LINE_BYTES = 1 << 20;

    /** The rows, columns or vector elements that a file may declare beyond those that its entries could fill. */
    private static final long UNBACKED = 50_000_000;

    /** The unpacked size may be this much, and {@link #BYTES_PER_ENTRY} more for each entry read. */
    private static final long SPARE_BYTES = 64L << 20;

    private static final long BYTES_PER_ENTRY = 1 << 10;

    /** Arrays grow by a factor of 2 to this power: more means less copying, but more memory lost to a false header. */
    private static final int GROWTH_SHIFT = 4;

    /** Once this many elements have been read, the size that the header declares is checked against the heap. */
    private static final int BELIEVED = 1 << 17;

    private Limits() {}

    /** Returns a count of rows, columns or entries as an int. */
    public static int size(long count, String what, long line) throws Malformed {
        if (count < 0 || count > Csr.MAX_SIZE) {
            throw new Malformed(line, "expected from 0 to " + Csr.MAX_SIZE + " " + what + ", but found " + count);
        }
        return (int) count;
    }

    /** Refuses a dimension that dwarfs the entries. An entry can fill two rows, by symmetry. */
    public static void requireBacked(long count, String what, long entries, long line) throws Malformed {
        long most = UNBACKED + 2 * entries;
        if (count > most) {
            throw new Malformed(
                    line,
                    "the limit for a file of " + entries + " entries is " + most + " " + what + ", but it has "
                            + count);
        }
    }

    /** Refuses a file whose unpacked size is out of all proportion to the entries read so far. */
    public static void requireSubstance(long bytes, long entries, long line) throws Malformed {
        if (bytes > SPARE_BYTES + BYTES_PER_ENTRY * entries) {
            throw new Malformed(
                    line,
                    "the limit on unpacked size is 64 MiB and 1 KiB for each entry, but the first " + (bytes >> 20)
                            + " MiB hold " + entries + " entries");
        }
    }

    public static Malformed longLine(long line) {
        return new Malformed(line, "expected a line end within the limit of " + LINE_BYTES + " bytes");
    }

    /** Refuses what could not fit even an empty heap. */
    public static void requireHeap(long bytes) throws Malformed {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw outOfHeap("at least " + (bytes >> 20) + " MiB");
        }
    }

    public static Malformed outOfHeap(String need) {
        return new Malformed("reading it needs " + need + ", but the Java heap is limited to "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; raise that with -Xmx");
    }

    /** Returns the next length of an array that must hold {@code needed} elements now, and ends at {@code claimed}. */
    public static int capacity(int needed, int claimed, int elementBytes) throws Malformed {
        if (needed >= BELIEVED) {
            requireHeap((long) claimed * elementBytes);
        }
        int capacity = claimed;
        while (capacity >> GROWTH_SHIFT >= Math.max(needed, 1)) {
            capacity >>= GROWTH_SHIFT;
        }
        return capacity;
    }
}
