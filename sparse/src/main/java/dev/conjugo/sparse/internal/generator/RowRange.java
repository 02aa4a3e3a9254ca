package dev.conjugo.sparse.internal.generator;

/**
 * Consecutive rows of a matrix that may be too large for one process. Row {@code firstRow + i} holds the entries
 * {@code start[i] <= k < start[i + 1]}, whose columns ascend and are those of the whole matrix.
 */
@SuppressWarnings("ArrayRecordComponent") // Handing the arrays over is the purpose.
public record RowRange(long firstRow, int[] start, long[] column, double[] value) {
    public int rows() {
        return start.length - 1;
    }
}
