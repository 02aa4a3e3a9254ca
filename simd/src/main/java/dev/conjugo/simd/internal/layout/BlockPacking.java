package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.BlockRows;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** Copies a matrix, or its upper triangle, to {@link BlockRows}. */
final class BlockPacking {
    /** Block rows in a chunk: enough to pay for handing it out. */
    private static final int GRAIN = 1024;

    private BlockPacking() {}

    /**
     * Returns blocks of this size on the pattern of {@code a}, without its values. In an upper triangle, every row begins
     * with its diagonal block.
     *
     * @param a a pattern whose square blocks are a whole number of these
     */
    static BlockRows allocate(BlockCsr a, int size, boolean upper, Executor executor) {
        int split = a.height() / size;
        int[] start = new int[split * a.rows() + 1];
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int whole = split * (a.start()[i + 1] - firstKept(a, i, upper));
                for (int r = 0; r < split; r++) {
                    start[split * i + r + 1] = upper ? whole + split - r : whole;
                }
            }
        });
        int[] column = new int[Csr.accumulate(start)];
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                listColumns(a, i, size, upper, start, column);
            }
        });
        int slots = Csr.checkedSize((long) size * size * column.length, "the entries of the padded blocks");
        return new BlockRows(size, start, column, new double[slots + BlockRows.PADDING]);
    }

    /** Returns the first block of row i, or in an upper triangle the first right of the diagonal. */
    private static int firstKept(BlockCsr a, int i, boolean upper) {
        return upper ? Csr.firstFrom(a.column(), a.start()[i], a.start()[i + 1], i + 1) : a.start()[i];
    }

    private static void listColumns(BlockCsr a, int i, int size, boolean upper, int[] start, int[] column) {
        int split = a.height() / size;
        int row = split * i;
        int at = start[row + 1];
        for (int k = a.start()[i + 1] - 1, own = start[row] + (upper ? split : 0); at > own; k--) {
            for (int c = split - 1; c >= 0; c--) {
                column[--at] = size * (split * a.column()[k] + c);
            }
        }
        for (int c = 0; c < split && upper; c++) {
            column[start[row] + c] = size * (row + c);
        }
        for (int r = row + 1; r < row + split; r++) {
            int length = start[r + 1] - start[r];
            System.arraycopy(column, start[row + 1] - length, column, start[r], length);
        }
    }

    /** Copies in the values of a matrix that may leave blocks part empty. */
    static void fill(BlockRows blocks, Csr a, Executor executor) {
        int size = blocks.size();
        executor.ranges(blocks.rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                for (int r = 0; r < size; r++) {
                    fillRow(blocks, i, r, a);
                }
            }
        });
    }

    private static void fillRow(BlockRows blocks, int i, int r, Csr a) {
        int size = blocks.size();
        int[] blockColumn = blocks.column();
        int first = blocks.start()[i];
        int block = blocks.start()[i + 1] - 1;
        int begin = a.start()[size * i + r];
        int end = a.start()[size * i + r + 1];
        int ifFull = end - size * (block + 1 - first);
        if (ifFull == end) {
            return;
        }
        if (ifFull >= begin && a.column()[ifFull] == blockColumn[first]) {
            copyRow(blocks, i, r, a.value(), end);
            return;
        }
        for (int k = end - 1; k >= begin && a.column()[k] >= blockColumn[first]; k--) {
            while (blockColumn[block] > a.column()[k]) {
                block--;
            }
            blocks.value()[blocks.at(block, r) + a.column()[k] - blockColumn[block]] = a.value()[k];
        }
    }

    /** Copies in the values of a matrix that has every block of these. */
    static void fill(BlockRows blocks, BlockCsr a, Executor executor) {
        int size = blocks.size();
        executor.ranges(blocks.rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                for (int r = 0; r < size; r++) {
                    copyRow(blocks, i, r, a.value(), a.offset(size * i + r + 1));
                }
            }
        });
    }

    /** Fills scalar row r of block row i from the values that come just before {@code end}. */
    private static void copyRow(BlockRows blocks, int i, int r, double[] source, int end) {
        int first = blocks.start()[i];
        int count = blocks.size() * (blocks.start()[i + 1] - first);
        System.arraycopy(source, end - count, blocks.value(), blocks.at(first, r), count);
    }
}
