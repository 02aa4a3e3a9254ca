package dev.conjugo.simd.internal.kernel;

/**
 * Dense blocks of {@code size} 2 or 3, each stored by rows. Block row i holds the blocks {@code start[i] <= k < start[i
 * + 1]}, whose first scalar column is {@code column[k]}. The values are followed by {@link #PADDING} more, since a
 * register is longer than a block's row.
 *
 * <p>A symmetric matrix stores no block left of the diagonal. Block row i then also takes the transposes of blocks in
 * earlier rows: {@code mirror} has pairs (first scalar column, position in {@code value}), from {@code mirrorStart[i]}.
 * A product over a range of rows gathers those that earlier ranges hold, and scatters the rest as it reads them, so that
 * a long range reads each block once. Either way a row adds its transposes in the order of their columns, and then its
 * own blocks: the bits do not depend on the ranges.
 *
 * @param reach the most block rows between a block and its transpose, or 0 if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries the kernels' arguments.
public record BlockRows(
        int size, int[] start, int[] column, double[] value, int[] mirrorStart, int[] mirror, int reach) {
    public static final int PADDING = 2;
}
