package dev.conjugo.sparse.internal.csr;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** Finds the dense blocks that several unknowns per node leave in a pattern. */
public final class BlockPattern {
    /** Slots allowed per entry, for the zeros that assembly drops from some blocks. */
    private static final double MAX_FILL = 1.2;

    /** Block rows examined, evenly spread: enough to tell a block structure from none. */
    private static final int SAMPLES = 509;

    /** After this many samples, this many slots per entry rule a size out. */
    private static final int FIRST_SAMPLES = 48;

    private static final double HOPELESS_FILL = 1.75;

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
    public static Csr nodeGraph(Csr a, int size, Executor executor) {
        int blockRows = a.rows() / size;
        int[] start = new int[blockRows + 1];
        int[][] pieces = new int[Executor.chunks(blockRows, GRAIN)][];
        executor.ranges(
                blockRows, GRAIN, (from, to, worker) -> pieces[from / GRAIN] = listRows(a, size, from, to, start));
        int[] column = new int[Csr.accumulate(start)];
        executor.ranges(
                blockRows,
                GRAIN,
                (from, to, worker) ->
                        System.arraycopy(pieces[from / GRAIN], 0, column, start[from], start[to] - start[from]));
        return new Csr(blockRows, a.columns() / size, start, column, new double[0]);
    }

    /** Returns an array that begins with the blocks of the block rows {@code from <= i < to}, and stores their counts at {@code lengths[i + 1]}. */
    private static int[] listRows(Csr a, int size, int from, int to, int[] lengths) {
        int[] cursor = new int[size];
        int ifFull = (a.start()[size * to] - a.start()[size * from]) / (size * size);
        int[] out = {};
        for (int i = from, used = 0; i < to; i++) {
            int most = used + entries(a, i, size);
            if (most > out.length) {
                out = Arrays.copyOf(out, (int) Math.min(Csr.MAX_SIZE, (long) most + Math.max(ifFull, used)));
            }
            lengths[i + 1] = list(a, i, cursor, out, used);
            used += lengths[i + 1];
        }
        return out;
    }

    /** Lists block row i's blocks in {@code out} from {@code at}, and returns their number. Usually they are full, and then its scalar rows are alike. */
    private static int list(Csr a, int i, int[] cursor, int[] out, int at) {
        int size = cursor.length;
        int[] start = a.start();
        int[] column = a.column();
        int top = size * i;
        int first = start[top];
        int end = start[top + 1];
        int mismatch = (end - first) % size;
        int next = at;
        for (int k = first; k + size <= end; k += size) {
            int node = divide(column[k], size);
            out[next++] = node;
            mismatch |= (column[k] - size * node) | (column[k + size - 1] - column[k] - size + 1);
        }
        for (int r = top + 1; r < top + size && mismatch == 0; r++) {
            mismatch = a.repeats(r) ? 0 : 1;
        }
        return mismatch == 0 ? next - at : merge(a, i, cursor, out, at);
    }

    private static int entries(Csr a, int i, int size) {
        return a.start()[size * (i + 1)] - a.start()[size * i];
    }

    /** Division by a constant is a multiplication, and several times as fast. */
    private static int divide(int column, int size) {
        return size == 3 ? column / 3 : size == 2 ? column >> 1 : column / size;
    }

    /** Counts the blocks that any scalar row of block row i touches, and lists them in {@code out} from {@code at}. */
    private static int merge(Csr a, int i, int[] cursor, int[] out, int at) {
        int size = cursor.length;
        int count = 0;
        System.arraycopy(a.start(), size * i, cursor, 0, size);
        for (int j = next(a, i, 0, cursor); j >= 0; j = next(a, i, j + size, cursor)) {
            out[at + count++] = divide(j, size);
        }
        return count;
    }

    /**
     * Copies a scalar row to {@code padded} from {@code at} on, with a place for each entry of its blocks. Those are in the
     * block columns {@code node[k]} for {@code from <= k < to}. The places that the row lacks are not written.
     */
    public static void padRow(Csr a, int row, int size, int[] node, int from, int to, double[] padded, int at) {
        int first = a.start()[row];
        int end = a.start()[row + 1];
        if (end - first == size * (to - from)) {
            System.arraycopy(a.value(), first, padded, at, end - first);
            return;
        }
        for (int k = first, block = from; k < end; k++) {
            int j = a.column()[k];
            while (j >= size * (node[block] + 1)) {
                block++;
            }
            padded[at + size * (block - from) + j - size * node[block]] = a.value()[k];
        }
    }

    /** Returns whether the blocks of this size on the pattern {@code nodes} are nearly full in {@code a}, and fit an array. */
    public static boolean areNearlyFull(Csr nodes, int size, Csr a) {
        return (long) size * size * nodes.entries() <= Math.min(Csr.MAX_SIZE, MAX_FILL * a.entries());
    }

    /** Returns whether the aligned blocks of this size are nearly full, judged from a sample of the rows. */
    public static boolean fits(Csr a, int size) {
        if (a.rows() % size != 0 || a.columns() % size != 0) {
            return false;
        }
        int blockRows = a.rows() / size;
        int samples = Math.min(blockRows, SAMPLES);
        int[] cursor = new int[size];
        int[] blocks = {};
        long slots = 0;
        long entries = 0;
        for (int s = 0; s < samples; s++) {
            if (s == FIRST_SAMPLES && samples == SAMPLES && slots > HOPELESS_FILL * entries) {
                return false;
            }
            int i = samples == blockRows ? s : Csr.sampledRow(s, blockRows);
            int most = entries(a, i, size);
            blocks = most > blocks.length ? new int[most] : blocks;
            slots += (long) size * size * list(a, i, cursor, blocks, 0);
            entries += most;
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
        return least == Integer.MAX_VALUE ? -1 : size * divide(least, size);
    }
}
