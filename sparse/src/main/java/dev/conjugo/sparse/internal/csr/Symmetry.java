package dev.conjugo.sparse.internal.csr;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * How symmetric a square matrix is.
 *
 * <p>A pair is at fault when |aij - aji| exceeds the tolerance times max(|aij|, |aji|, √|aii| √|ajj|). That does not
 * depend on units, and the diagonal's part lets rounding noise pass where an entry has cancelled. An entry that is not
 * stored counts as 0.
 *
 * @param exact whether the pattern and the bits of every value equal those of the transpose
 * @param row the lowest row of a pair at fault, or -1 if there is none
 * @param column the lowest column at fault in that row, which lies above the diagonal, or -1
 */
public record Symmetry(boolean exact, int row, int column) {
    /** Rows in a chunk: enough to hide the cost of handing it out. */
    private static final int GRAIN = 4096;

    /** Returns whether no pair is at fault. */
    public boolean withinTolerance() {
        return row < 0;
    }

    /** Examines a square matrix, in one pass unless its lower triangle has entries that the upper lacks. */
    public static Symmetry of(Csr a, double relativeTolerance, Executor executor) {
        Scan[] scans = new Scan[Executor.chunks(a.rows(), GRAIN)];
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> {
            Scan scan = new Scan(a, relativeTolerance);
            scan.upper(from, to);
            scans[from / GRAIN] = scan;
        });
        if (Arrays.stream(scans).mapToLong(scan -> scan.unmatchedLower).sum() != 0) {
            executor.ranges(a.rows(), GRAIN, (from, to, worker) -> scans[from / GRAIN].lower(from, to));
        }
        boolean exact = true;
        long fault = Scan.NONE;
        for (Scan scan : scans) {
            exact &= scan.exact;
            fault = Math.min(fault, scan.fault);
        }
        return fault == Scan.NONE ? new Symmetry(exact, -1, -1) : new Symmetry(false, (int) (fault >> 32), (int) fault);
    }

    /** The findings in one chunk of rows. */
    private static final class Scan {
        static final long NONE = Long.MAX_VALUE;

        /** Entries whose mirror images are fetched together, so that their cache misses overlap. */
        private static final int BATCH = 128;

        private final Csr a;
        private final double tolerance;
        private final int[] first = new int[BATCH];
        private final int[] last = new int[BATCH];
        private final int[] mirror = new int[BATCH];
        boolean exact = true;

        /** The first pair at fault, with its row in the high half. */
        long fault = NONE;

        /** Entries below the diagonal in these rows, less the mirror images that these rows found. */
        long unmatchedLower;

        Scan(Csr a, double tolerance) {
            this.a = a;
            this.tolerance = tolerance;
        }

        void upper(int from, int to) {
            int[] start = a.start();
            int[] column = a.column();
            int[] rowOf = new int[BATCH];
            int[] entry = new int[BATCH];
            int size = 0;
            for (int i = from; i < to; i++) {
                int k = start[i + 1] - 1;
                for (; k >= start[i] && column[k] > i; k--) {
                    rowOf[size] = i;
                    entry[size++] = k;
                    if (size == BATCH) {
                        match(rowOf, entry, size);
                        size = 0;
                    }
                }
                unmatchedLower += k - start[i] + (k >= start[i] && column[k] == i ? 0 : 1);
            }
            match(rowOf, entry, size);
        }

        /** Each loop that may miss the cache has no branch that is hard to predict, so that its misses overlap. */
        private void match(int[] rowOf, int[] entry, int size) {
            int[] start = a.start();
            int[] column = a.column();
            double[] value = a.value();
            for (int b = 0; b < size; b++) {
                int j = column[entry[b]];
                first[b] = start[j];
                last[b] = start[j + 1] - 1;
            }
            for (int b = 0; b < size; b++) {
                if (first[b] <= last[b]) {
                    mirror[b] = column[first[b]] + column[last[b]]; // Only to fetch the row.
                }
            }
            for (int b = 0; b < size; b++) {
                mirror[b] = locate(rowOf[b], entry[b], first[b], last[b]);
            }
            int matched = size;
            for (int b = 0; b < size; b++) {
                int k = entry[b];
                if (mirror[b] < 0) {
                    matched--;
                    judge(rowOf[b], column[k], value[k], 0);
                } else if (bits(value[k]) != bits(value[mirror[b]])) {
                    judge(rowOf[b], column[k], value[k], value[mirror[b]]);
                }
            }
            unmatchedLower -= matched;
        }

        /**
         * Returns the mirror image of entry k of row i, or -1. In a stencil, an entry is as far from its row's end as its
         * mirror image is from its row's start; with dense blocks, the column found there says how far off that guess is.
         */
        private int locate(int i, int k, int from, int to) {
            int[] column = a.column();
            int fromEnd = a.start()[i + 1] - 1 - k;
            if (fromEnd <= to - from) {
                int guess = from + fromEnd;
                if (column[guess] == i) {
                    return guess;
                }
                int corrected = guess + (i - column[guess]);
                if (Integer.compareUnsigned(corrected - from, to - from) <= 0 && column[corrected] == i) {
                    return corrected;
                }
            }
            return position(column[k], i);
        }

        /** A binary search that does not branch on its comparisons, which cannot be predicted. */
        private int position(int row, int wanted) {
            int[] column = a.column();
            int k = a.start()[row];
            int length = a.start()[row + 1] - k;
            while (length > 1) {
                int half = length >> 1;
                k += half & ~((wanted - column[k + half]) >> 31);
                length -= half;
            }
            return length == 1 && column[k] == wanted ? k : -1;
        }

        void lower(int from, int to) {
            for (int i = from; i < to; i++) {
                for (int k = a.start()[i]; k < a.start()[i + 1] && a.column()[k] < i; k++) {
                    if (position(a.column()[k], i) < 0) {
                        judge(a.column()[k], i, 0, a.value()[k]);
                    }
                }
            }
        }

        /** Weighs a pair with i < j whose bits or presence differ. */
        private void judge(int i, int j, double upper, double lower) {
            exact = false;
            long pair = ((long) i << 32) | j;
            double gap = Math.abs(upper - lower);
            if (pair < fault
                    && gap > tolerance * Math.max(Math.abs(upper), Math.abs(lower))
                    && gap > tolerance * (Math.sqrt(Math.abs(a.get(i, i))) * Math.sqrt(Math.abs(a.get(j, j))))) {
                fault = pair;
            }
        }

        private static long bits(double value) {
            return Double.doubleToRawLongBits(value);
        }
    }
}
