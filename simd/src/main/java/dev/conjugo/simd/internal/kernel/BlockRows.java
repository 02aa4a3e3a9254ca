package dev.conjugo.simd.internal.kernel;

/**
 * Dense blocks of {@code size} 2 or 3. Block row i holds the blocks {@code start[i] <= k < start[i + 1]}, whose first scalar
 * column is {@code column[k]}.
 *
 * <p>The first rows of all blocks lie together in one plane, the second rows in the next, and so on. A kernel then reads several
 * streams, and the hardware prefetches each of them as far ahead as it would a single one. The values are followed by
 * {@link #PADDING} more, since a register is longer than a block's row.
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries the kernels' arguments.
public record BlockRows(int size, int[] start, int[] column, double[] value) {
    public static final int PADDING = 2;

    public int rows() {
        return start.length - 1;
    }

    /** Returns the distance between two rows of a block. */
    public int plane() {
        return size * column.length;
    }

    /** Returns where row r of block k begins. */
    public int at(int k, int r) {
        return size * k + r * plane();
    }

    /** Returns the first block of row i whose scalar column is at least {@code least}, searching from the row's end. */
    public int firstFrom(int i, int least) {
        int k = start[i + 1];
        while (k > start[i] && column[k - 1] >= least) {
            k--;
        }
        return k;
    }

    public long bytes() {
        return (long) Double.BYTES * value.length + Integer.BYTES * ((long) start.length + column.length);
    }
}
