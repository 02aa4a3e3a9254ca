package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.function.Supplier;

/** Takes the block rows of a matrix whose lengths are known only once they have been computed. */
public final class RowBuffer {
    /** Computes rows for one worker, with scratch space of its own. */
    @FunctionalInterface
    public interface RowWriter {
        /** Calls {@link #reserve}, writes row i from {@code out.used} on, and returns its length in blocks. */
        int write(int i, RowBuffer out);
    }

    private final int blockSlots;
    public int[] column = new int[0];

    /** A row's values begin at {@code used} times the slots in a block, in the order of {@link BlockCsr}. */
    public double[] value = new double[0];

    public int used;

    RowBuffer(int blockSlots) {
        this.blockSlots = blockSlots;
    }

    /** Makes room for this many more blocks. */
    public void reserve(int blocks) {
        if (used + blocks > column.length) {
            grow(2 * (used + blocks));
        }
    }

    private void grow(int blocks) {
        column = Arrays.copyOf(column, blocks);
        value = Arrays.copyOf(value, Csr.checkedSize((long) blockSlots * blocks, "entries"));
    }

    private void write(RowWriter writer, int from, int to, int[] lengths) {
        for (int i = from; i < to; i++) {
            lengths[i + 1] = Uninlined.write(writer, i, this);
            used += lengths[i + 1];
        }
    }

    /** Builds a matrix in chunks of {@code grain} rows, with one writer for each worker that takes part. */
    public static BlockCsr collect(
            int rows, int columns, int height, int width, int grain, Executor executor, Supplier<RowWriter> newWriter) {
        int slots = height * width;
        int[] start = new int[rows + 1];
        int[][] columnPieces = new int[Executor.chunks(rows, grain)][];
        double[][] valuePieces = new double[columnPieces.length][];
        RowWriter[] writers = new RowWriter[executor.workers()];
        RowBuffer[] buffers = new RowBuffer[executor.workers()];
        executor.ranges(rows, grain, (from, to, worker) -> {
            if (writers[worker] == null) {
                writers[worker] = newWriter.get();
                buffers[worker] = new RowBuffer(slots);
            }
            RowBuffer out = buffers[worker];
            out.used = 0;
            out.write(writers[worker], from, to, start);
            columnPieces[from / grain] = Arrays.copyOf(out.column, out.used);
            valuePieces[from / grain] = Arrays.copyOf(out.value, slots * out.used);
        });
        int[] column = new int[Csr.accumulate(start)];
        double[] value = new double[Csr.checkedSize((long) slots * column.length, "entries")];
        executor.run(columnPieces.length, (piece, worker) -> {
            int at = start[piece * grain];
            System.arraycopy(columnPieces[piece], 0, column, at, columnPieces[piece].length);
            System.arraycopy(valuePieces[piece], 0, value, slots * at, valuePieces[piece].length);
        });
        return new BlockCsr(rows, columns, height, width, start, column, value);
    }
}
