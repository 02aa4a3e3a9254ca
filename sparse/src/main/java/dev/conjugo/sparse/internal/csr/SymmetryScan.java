package dev.conjugo.sparse.internal.csr;

/** One worker's part in finding a {@link Symmetry}. It looks back from the lower triangle, at rows that are still in cache. */
final class SymmetryScan {
    static final long NONE = Long.MAX_VALUE;

    /** The rounding of assembly, as a share of the larger entry of a pair or of the smaller diagonal entry. */
    private static final double ROUNDING = 0x1p-46;

    /** The most block rows that are remembered. Rows that far apart share a slot, which only costs a search. */
    private static final int SLOTS = 1 << 18;

    /** Block rows prefetched together. Unlike short scalar rows, they do not bring their upper halves into cache by themselves. */
    private static final int BATCH = 64;

    private final BlockCsr a;
    private final Csr nodes;
    private final int size;
    private final double tolerance;

    /** The share of a diagonal entry below which a gap is rounding, and no fault either. */
    private final double negligible;

    /** Rows are sorted, so a row's mirror images come up in order. This is where its last one was. */
    private final int[] cursor;

    /** The negligible gap of the block row that the cursor lies in. */
    private final double[] allowance;

    boolean pattern = true;
    boolean sameBits = true;
    boolean interchangeable = true;

    /** The first pair at fault, with its row in the high half. */
    long fault = NONE;

    /** Blocks above the diagonal in these rows, less the mirror images that these rows found. */
    long unmatchedUpper;

    /** Keeps the result of {@link BlockCsr#prefetch}, so that its loads are not removed. */
    long prefetched;

    SymmetryScan(BlockCsr a, double tolerance) {
        this.a = a;
        this.nodes = new Csr(a.rows(), a.columns(), a.start(), a.column(), a.value());
        this.size = a.height();
        this.tolerance = tolerance;
        this.negligible = Math.min(ROUNDING, tolerance / 2);
        this.cursor = new int[2 * Integer.highestOneBit(Math.min(SLOTS / 2, a.rows()))];
        this.allowance = new double[cursor.length];
    }

    void lower(int from, int to) {
        long unmatched = 0;
        for (int i = passPlainRows(from, to); i < to; i = passPlainRows(i + 1, to)) {
            if (size > 1 && i % BATCH == 0) {
                prefetched = a.prefetch(i, Math.min(to, i + BATCH));
            }
            unmatched += lower(i);
        }
        unmatchedUpper += unmatched;
    }

    /**
     * Passes over the scalar rows that need no search and no judgement, and returns the first that does. It leaves out those slow calls, so
     * its variables stay in registers, and it is about twice as fast as {@link #lower(int)}.
     */
    private int passPlainRows(int from, int to) {
        if (size > 1) {
            return from;
        }
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int mask = cursor.length - 1;
        long bits = 0;
        int unmatched = 0;
        int i = from;
        rows:
        for (; i < to; i++) {
            int k = start[i];
            int end = start[i + 1];
            double gaps = 0;
            for (; k != end && column[k] < i; k++) {
                int j = column[k];
                int mirror = cursor[j & mask] + 1;
                if (!isMirror(mirror, j, i)) {
                    break rows;
                }
                double gap = Math.abs(value[k] - value[mirror]);
                if (gap > allowance[j & mask]) {
                    break rows;
                }
                cursor[j & mask] = mirror;
                bits |= difference(value[k], value[mirror]);
                gaps += gap;
            }
            if (k == end || column[k] != i || gaps > negligible * Math.abs(value[k])) {
                break;
            }
            cursor[i & mask] = k;
            allowance[i & mask] = negligible * Math.abs(value[k]);
            unmatched += (end - k - 1) - (k - start[i]);
        }
        sameBits &= bits == 0;
        unmatchedUpper += unmatched;
        return i;
    }

    /** Returns whether block k is that of row i and column j, and not its row's first. */
    private boolean isMirror(int k, int i, int j) {
        return k > a.start()[i] && k < a.start()[i + 1] && a.column()[k] == j;
    }

    /** Weighs block row i's entries left of the diagonal, and returns its share of {@link #unmatchedUpper}. */
    private int lower(int i) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int mask = cursor.length - 1;
        int diagonal = nodes.find(i, i);
        int end = diagonal < 0 ? ~diagonal : diagonal;
        double own = negligibleGap(i, diagonal);
        cursor[i & mask] = diagonal;
        allowance[i & mask] = own;
        long bits = 0;
        int matched = 0;
        for (int k = start[i]; k < end; k++) {
            int j = column[k];
            int mirror = cursor[j & mask] + 1;
            if (!isMirror(mirror, j, i)) {
                mirror = search(j, i, k);
                if (mirror < 0) {
                    continue;
                }
            }
            cursor[j & mask] = mirror;
            matched++;
            double gap;
            if (size == 1) {
                bits |= difference(value[k], value[mirror]);
                gap = Math.abs(value[k] - value[mirror]);
            } else {
                gap = gap(j, i, mirror, k);
            }
            if (gap > own || gap > allowance[j & mask]) {
                judgeBlocks(j, i, mirror, k);
            }
        }
        if (size > 1 && diagonal >= 0 && gap(i, i, diagonal, diagonal) > own) {
            judgeBlocks(i, i, diagonal, diagonal);
        }
        if (sameBits && bits != 0) {
            sameBits = false;
        }
        return start[i + 1] - end - (diagonal < 0 ? 0 : 1) - matched;
    }

    /** Returns the sum of the gaps between block {@code upper} of row i and the transpose of block {@code lower} of row j. */
    private double gap(int i, int j, int upper, int lower) {
        int down = a.stride(j);
        int across = a.stride(i);
        int u = a.at(i, upper);
        int l = a.at(j, lower);
        if (sameBits) {
            long bits = rowDifference(u, l, down) | rowDifference(u + across, l + 1, down);
            if ((size == 2 ? bits : bits | rowDifference(u + 2 * across, l + 2, down)) == 0) {
                return 0;
            }
            sameBits = false;
        }
        double sum = rowGap(u, l, down) + rowGap(u + across, l + 1, down);
        return size == 2 ? sum : sum + rowGap(u + 2 * across, l + 2, down);
    }

    /** Compares the row of a block that begins at u with the column that begins at l. */
    private double rowGap(int u, int l, int down) {
        double[] value = a.value();
        double sum = Math.abs(value[u] - value[l]) + Math.abs(value[u + 1] - value[l + down]);
        return size == 2 ? sum : sum + Math.abs(value[u + 2] - value[l + 2 * down]);
    }

    private long rowDifference(int u, int l, int down) {
        double[] value = a.value();
        long bits = difference(value[u], value[l]) | difference(value[u + 1], value[l + down]);
        return size == 2 ? bits : bits | difference(value[u + 2], value[l + 2 * down]);
    }

    private static long difference(double x, double y) {
        return Double.doubleToRawLongBits(x) ^ Double.doubleToRawLongBits(y);
    }

    /** Finds the mirror image of a block for which the cursor has failed. If there is none, it judges the block. */
    private int search(int i, int j, int lower) {
        int mirror = nodes.find(i, j);
        if (mirror < 0) {
            pattern = false;
            judgeBlocks(i, j, mirror, lower);
        } else {
            allowance[i & (cursor.length - 1)] = negligibleGap(i, nodes.find(i, i));
        }
        return mirror;
    }

    private double negligibleGap(int i, int diagonal) {
        double smallest = Math.abs(entry(i, diagonal, 0, 0));
        for (int r = 1; r < size; r++) {
            smallest = Math.min(smallest, Math.abs(entry(i, diagonal, r, r)));
        }
        return negligible * smallest;
    }

    /** Returns entry (r, c) of block k of row i, or 0 if k is negative. */
    private double entry(int i, int k, int r, int c) {
        return k < 0 ? 0 : a.value()[size == 1 ? k : a.at(i, k) + r * a.stride(i) + c];
    }

    void upper(int from, int to) {
        for (int i = from; i < to; i++) {
            for (int k = a.start()[i + 1] - 1; k >= a.start()[i] && a.column()[k] > i; k--) {
                if (nodes.find(a.column()[k], i) < 0) {
                    pattern = false;
                    judgeBlocks(i, a.column()[k], k, -1);
                }
            }
        }
    }

    /** Weighs each pair of block (i, j) and its mirror image, with i ≤ j. A block that is not stored has a negative place. */
    private void judgeBlocks(int i, int j, int upper, int lower) {
        if (!interchangeable && pair(size * i, size * j) >= fault) {
            return;
        }
        int ofRow = nodes.find(i, i);
        int ofColumn = nodes.find(j, j);
        for (int r = 0; r < size; r++) {
            for (int c = i == j ? r + 1 : 0; c < size; c++) {
                judge(
                        pair(size * i + r, size * j + c),
                        entry(i, upper, r, c),
                        entry(j, lower, c, r),
                        Math.abs(entry(i, ofRow, r, r)),
                        Math.abs(entry(j, ofColumn, c, c)));
            }
        }
    }

    /** Weighs a pair, given the magnitudes of its two diagonal entries. */
    private void judge(long pair, double upper, double lower, double first, double second) {
        double gap = Math.abs(upper - lower);
        double larger = Math.max(Math.abs(upper), Math.abs(lower));
        interchangeable &= gap <= ROUNDING * Math.max(larger, Math.min(first, second));
        if (pair < fault && gap > tolerance * larger && gap > tolerance * (Math.sqrt(first) * Math.sqrt(second))) {
            fault = pair;
        }
    }

    private static long pair(int row, int column) {
        return ((long) row << 32) | column;
    }
}
