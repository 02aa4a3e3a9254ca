package dev.conjugo.simd.internal.kernel;

/**
 * Dense blocks of {@code size} 1, 2 or 3, each stored by rows. Block row i holds the blocks {@code start[i] <= k < start[i +
 * 1]}, whose first scalar column is {@code column[k]}. The values are followed by {@link #PADDING} more, since a register is
 * longer than a block's row.
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries the kernels' arguments.
public record BlockRows(int size, int[] start, int[] column, double[] value) {
    public static final int PADDING = 2;

    public int rows() {
        return start.length - 1;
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
