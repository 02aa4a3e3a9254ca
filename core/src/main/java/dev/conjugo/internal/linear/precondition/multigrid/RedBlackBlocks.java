package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.simd.internal.layout.UpperTriangle;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * Cuts the rows of an upper triangle into blocks of equal work, so thick that each is coupled to its two neighbours only. The
 * even blocks can then be swept at once, and so can the odd. The cuts depend on the matrix alone.
 */
final class RedBlackBlocks {
    /** The entries aimed at in a block. More would leave cores idle, and fewer would make more seams. */
    private static final int ENTRIES = 100_000;

    /** The fewest blocks that give two threads work. */
    private static final int FEWEST = 4;

    /** Beyond this many blocks, each must be two bandwidths thick, since the entries across a seam are read twice. */
    private static final int FEW = 8;

    /** The fewest entries that are worth sharing. */
    private static final int SHARED = 40_000;

    private RedBlackBlocks() {}

    /** Returns the first row of each block, and then the number of rows. One block holds all if there is no band. */
    static int[] of(UpperTriangle a) {
        int entries = a.entries();
        int wanted = entries < SHARED ? 1 : Math.max(FEWEST, Integer.highestOneBit(entries / ENTRIES));
        for (int count = wanted; count >= FEWEST; count /= 2) {
            int[] first = new int[count + 1];
            for (int block = 1; block <= count; block++) {
                first[block] =
                        Csr.firstFrom(a.start(), 0, a.rows(), (int) ((long) block * a.start()[a.rows()] / count));
            }
            if (areApart(a, first, count > FEW ? 2 : 1)) {
                return first;
            }
        }
        return new int[] {0, a.rows()};
    }

    /** Returns whether each block reaches through no more than this fraction of the next. */
    private static boolean areApart(UpperTriangle a, int[] first, int fraction) {
        for (int block = 0; block + 2 < first.length; block++) {
            int limit = a.size() * (first[block + 1] + (first[block + 2] - first[block + 1]) / fraction);
            for (int i = first[block + 1] - 1; i >= first[block]; i--) {
                if (a.lastColumn(i) >= limit) {
                    return false;
                }
            }
        }
        return true;
    }
}
