package dev.conjugo.simd.internal.kernel;

/**
 * Dense blocks of {@code size} 2 or 3, each stored by columns. Block row i holds the blocks {@code start[i] <= k <
 * start[i + 1]}, whose first scalar column is {@code column[k]}. It also takes the transposes of blocks in earlier rows:
 * {@code mirror} has pairs (first scalar column, position in {@code value}), from {@code mirrorStart[i]}. The values are
 * followed by {@link #PADDING} more, since a register is longer than a block's column.
 */
@SuppressWarnings("ArrayRecordComponent") // A bundle of kernel arguments.
public record BlockRows(int size, int[] start, int[] column, double[] value, int[] mirrorStart, int[] mirror) {
    public static final int PADDING = 2;
}
