package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * An order for the rows of a triangular sweep. The rows are cut into contiguous blocks, which keeps the streaming of a
 * serial sweep, and the blocks are sorted into levels whose members share no entry and so run at once. On a grid the
 * blocks are strips of a plane, and a level is a diagonal front of them. Each row is computed from the same numbers in
 * any such order, so the schedule has no bearing on a result.
 */
final class LevelSchedule {
    /** Blocks for each worker within the reach of a row. More give wider levels, and shorter streams. */
    private static final int BLOCKS_PER_WORKER = 2;

    private static final int MIN_BLOCK = 256;
    private static final int MAX_BLOCK = 8192;
    private static final int SAMPLES = 101;

    /** The cost of sharing out one level among the workers, in entries. */
    private static final int LEVEL_COST = 4000;

    /** Levels are used if they promise at most this share of the time of a serial sweep, which streams better. */
    private static final double WORTHWHILE = 0.85;

    private final Executor executor;
    private final int[] firstRow;

    /** Level l is the blocks {@code blocks[firstBlock[l]]} up to {@code blocks[firstBlock[l + 1]]}. */
    private final int[] firstBlock;

    private final int[] blocks;
    private final Executor.Chunk runBlock = this::runBlock;
    private Executor.Range body = (from, to, worker) -> {};
    private int offset;

    private LevelSchedule(Executor executor, int[] firstRow, int[] level) {
        this.executor = executor;
        this.firstRow = firstRow;
        this.firstBlock = new int[Arrays.stream(level).max().orElse(-1) + 2];
        this.blocks = new int[level.length];
        for (int l : level) {
            firstBlock[l + 1]++;
        }
        Csr.accumulate(firstBlock);
        int[] next = firstBlock.clone();
        for (int block = 0; block < level.length; block++) {
            blocks[next[level[block]]++] = block;
        }
    }

    /** Returns the schedule for a pair of strict triangles: one block, unless threads would gain from more. */
    static LevelSchedule of(Csr lower, Csr upper, Executor executor) {
        LevelSchedule serial = new LevelSchedule(executor, new int[] {0, lower.rows()}, new int[1]);
        if (executor.workers() == 1 || lower.rows() < 2 * MIN_BLOCK) {
            return serial;
        }
        int[] firstRow = cut(lower, blockLength(lower, executor.workers()));
        LevelSchedule levelled = new LevelSchedule(executor, firstRow, levels(lower, upper, firstRow));
        return levelled.cost(lower) < WORTHWHILE * serial.cost(lower) ? levelled : serial;
    }

    /** Runs each block after those that its rows of the lower triangle refer to. */
    void forward(Executor.Range rows) {
        for (int level = 0; level + 1 < firstBlock.length; level++) {
            run(level, rows);
        }
    }

    /** Runs each block after those that its rows of the upper triangle refer to. */
    void backward(Executor.Range rows) {
        for (int level = firstBlock.length - 2; level >= 0; level--) {
            run(level, rows);
        }
    }

    private void run(int level, Executor.Range rows) {
        body = rows;
        offset = firstBlock[level];
        executor.run(firstBlock[level + 1] - offset, runBlock);
    }

    private void runBlock(int index, int worker) {
        int block = blocks[offset + index];
        body.run(firstRow[block], firstRow[block + 1], worker);
    }

    /** Returns a fraction of the median distance from a row to its first column. */
    private static int blockLength(Csr lower, int workers) {
        int[] reach = new int[SAMPLES];
        for (int s = 0; s < SAMPLES; s++) {
            int i = (int) ((2L * s + 1) * lower.rows() / (2 * SAMPLES));
            reach[s] = lower.start()[i] < lower.start()[i + 1] ? i - lower.column()[lower.start()[i]] : 0;
        }
        Arrays.sort(reach);
        int median = reach[SAMPLES / 2];
        int length = median / (BLOCKS_PER_WORKER * workers);
        return median == 0 ? MAX_BLOCK : Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, length));
    }

    /** Cuts about every {@code length} rows, by choice before a row that needs none of the rows just above it. */
    private static int[] cut(Csr lower, int length) {
        int n = lower.rows();
        int[] start = lower.start();
        int[] firstRow = new int[n / (length / 2) + 2];
        int count = 0;
        for (int from = 0; from < n; firstRow[++count] = from) {
            int limit = from + Math.min(n - from, length + length / 2);
            int i = Math.min(limit, from + length / 2);
            while (i < limit && start[i] < start[i + 1] && i - lower.column()[start[i + 1] - 1] <= length) {
                i++;
            }
            from = i < limit || limit == n ? i : from + length;
        }
        return Arrays.copyOf(firstRow, count + 1);
    }

    /** Puts each block one level past every earlier block with which it shares an entry of either triangle. */
    private static int[] levels(Csr lower, Csr upper, int[] firstRow) {
        int[] level = new int[firstRow.length - 1];
        int[] blockOf = new int[lower.rows()];
        for (int block = 0; block < level.length; block++) {
            Arrays.fill(blockOf, firstRow[block], firstRow[block + 1], block);
        }
        for (int block = 0; block < level.length; block++) {
            int from = firstRow[block];
            int to = firstRow[block + 1];
            int own = level[block];
            for (int k = lower.start()[from]; k < lower.start()[to]; k++) {
                int j = lower.column()[k];
                if (j < from) {
                    own = Math.max(own, level[blockOf[j]] + 1);
                }
            }
            level[block] = own;
            for (int k = upper.start()[from]; k < upper.start()[to]; k++) {
                int j = upper.column()[k];
                if (j >= to && level[blockOf[j]] <= own) {
                    level[blockOf[j]] = own + 1;
                }
            }
        }
        return level;
    }

    /** Returns the time of one sweep, in entries. A row counts as two. */
    private double cost(Csr lower) {
        double total = 0;
        for (int level = 0; level + 1 < firstBlock.length; level++) {
            int count = firstBlock[level + 1] - firstBlock[level];
            double work = 0;
            for (int k = firstBlock[level]; k < firstBlock[level + 1]; k++) {
                int from = firstRow[blocks[k]];
                int to = firstRow[blocks[k] + 1];
                work += 2.0 * (to - from) + (lower.start()[to] - lower.start()[from]);
            }
            total += work / count * Executor.chunks(count, executor.workers()) + (count > 1 ? LEVEL_COST : 0);
        }
        return total;
    }
}
