package dev.conjugo.sparse.internal.csr;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the dense blocks that several unknowns per node leave in a pattern. */
public final class BlockPattern {
    /** Slots allowed per entry, for the zeros that assembly drops from some blocks. */
    private static final double MAX_FILL = 1.2;

    /** Block rows examined, evenly spread: enough to tell a block structure from none. */
    private static final int SAMPLES = 509;

    /** Block rows in a chunk: enough to hide the cost of handing it out. */
    private static final int GRAIN = 768;

    private BlockPattern() {}

    /** Returns the largest of 6, 3 and 2 whose aligned blocks are nearly full, or else 1. */
    public static int blockSize(Csr a) {
        for (int size : new int[] {6, 3, 2}) {
            if (fits(a, size)) {
                return size;
            }
        }
        return 1;
    }

    /** Returns the pattern of the blocks, one row and column for each, with no values. */
    public static Csr nodeGraph(Csr a, int size, boolean upperOnly, Executor executor) {
        int blockRows = a.rows() / size;
        int[] start = new int[blockRows + 1];
        executor.ranges(blockRows, GRAIN, (from, to, worker) -> {
            int[] cursor = new int[size];
            for (int i = from; i < to; i++) {
                start[i + 1] = list(a, i, upperOnly ? size * i : 0, cursor, null, 0);
            }
        });
        int[] column = new int[Csr.accumulate(start)];
        executor.ranges(blockRows, GRAIN, (from, to, worker) -> {
            int[] cursor = new int[size];
            for (int i = from; i < to; i++) {
                list(a, i, upperOnly ? size * i : 0, cursor, column, start[i]);
            }
        });
        return new Csr(blockRows, a.columns() / size, start, column, new double[0]);
    }

    /** Counts block row i's blocks from scalar column {@code from} on, and lists them in {@code out} from {@code at}. */
    private static int list(Csr a, int i, int from, int[] cursor, int @Nullable [] out, int at) {
        int size = cursor.length;
        int[] start = a.start();
        int[] column = a.column();
        int top = size * i;
        boolean alike = true;
        for (int r = top + 1; r < top + size; r++) {
            alike &= Arrays.equals(column, start[top], start[top + 1], column, start[r], start[r + 1]);
        }
        int count = 0;
        if (alike) { // The scalar rows of a block row usually share their pattern, so the first of them is enough.
            for (int k = start[top], next = from; k < start[top + 1]; k++) {
                if (column[k] >= next) {
                    int node = column[k] / size;
                    next = size * (node + 1);
                    count = note(out, at, count, node);
                }
            }
        } else {
            System.arraycopy(start, top, cursor, 0, size);
            for (int j = next(a, i, from, cursor); j >= 0; j = next(a, i, j + size, cursor)) {
                count = note(out, at, count, j / size);
            }
        }
        return count;
    }

    private static int note(int @Nullable [] out, int at, int count, int node) {
        if (out != null) {
            out[at + count] = node;
        }
        return count + 1;
    }

    /** Returns whether the aligned blocks of this size are nearly full, judged from a sample of the rows. */
    public static boolean fits(Csr a, int size) {
        if (a.rows() % size != 0 || a.columns() % size != 0) {
            return false;
        }
        int blockRows = a.rows() / size;
        int samples = Math.min(blockRows, SAMPLES);
        int[] cursor = new int[size];
        long slots = 0;
        long entries = 0;
        for (int s = 0; s < samples; s++) {
            int i = (int) ((long) s * blockRows / samples);
            slots += (long) size * size * list(a, i, 0, cursor, null, 0);
            entries += a.start()[size * (i + 1)] - a.start()[size * i];
        }
        return entries > 0 && slots <= MAX_FILL * entries;
    }

    /**
     * Returns the first scalar column of block row i's next block at or after column {@code from}, or -1. The cursor, as
     * long as the block size, keeps each scalar row's place.
     */
    private static int next(Csr a, int i, int from, int[] cursor) {
        int size = cursor.length;
        int[] column = a.column();
        int least = Integer.MAX_VALUE;
        for (int r = 0; r < size; r++) {
            int end = a.start()[size * i + r + 1];
            int k = cursor[r];
            while (k < end && column[k] < from) {
                k++;
            }
            cursor[r] = k;
            if (k < end) {
                least = Math.min(least, column[k]);
            }
        }
        return least == Integer.MAX_VALUE ? -1 : least - least % size;
    }
}
