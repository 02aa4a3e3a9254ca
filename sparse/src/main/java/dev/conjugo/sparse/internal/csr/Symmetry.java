package dev.conjugo.sparse.internal.csr;

import dev.conjugo.sparse.internal.executor.Executor;

/**
 * How symmetric a square matrix is.
 *
 * <p>A pair is at fault when |aij - aji| exceeds the tolerance times max(|aij|, |aji|, √|aii| √|ajj|). That does not depend
 * on units, and the diagonal's part lets rounding noise pass where an entry has cancelled. An entry that is not stored counts
 * as 0.
 *
 * @param row the lowest row of a pair at fault, or -1 if there is none
 * @param column the lowest column at fault in that row, which lies above the diagonal, or -1
 */
public record Symmetry(Agreement agreement, int row, int column) {
    /**
     * How closely the two triangles agree.
     *
     * @param pattern whether every stored entry has a stored mirror image
     * @param exact whether besides every value has the bits of its mirror image
     * @param interchangeable whether they differ by no more than the rounding of their assembly in doubles, so that a method
     *     may iterate on one and its mirror image
     */
    public record Agreement(boolean pattern, boolean exact, boolean interchangeable) {
        /** What may be assumed of any matrix. */
        public static final Agreement NONE = new Agreement(false, false, false);
    }

    /** The rounding of assembly, as a share of the larger entry of a pair or of the smaller diagonal entry. */
    private static final double ROUNDING = 0x1p-46;

    /** Rows in a chunk: enough to hide the cost of handing it out. */
    private static final int GRAIN = 4096;

    public boolean exact() {
        return agreement.exact();
    }

    /** Returns whether no pair is at fault. */
    public boolean withinTolerance() {
        return row < 0;
    }

    /** Examines a square matrix, in one pass unless its upper triangle has entries that the lower lacks. */
    public static Symmetry of(Csr a, double relativeTolerance, Executor executor) {

        Scan[] scans = new Scan[Math.min(executor.workers(), Executor.chunks(a.rows(), GRAIN))];
        for (int worker = 0; worker < scans.length; worker++) {
            scans[worker] = new Scan(a, relativeTolerance);
        }
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> scans[worker].lower(from, to));
        long unmatched = 0;
        for (Scan scan : scans) {
            unmatched += scan.unmatchedUpper;
        }
        if (unmatched != 0) {
            executor.ranges(a.rows(), GRAIN, (from, to, worker) -> scans[worker].upper(from, to));
        }
        boolean pattern = true;
        boolean sameBits = true;
        boolean interchangeable = true;
        long fault = Scan.NONE;
        for (Scan scan : scans) {
            pattern &= scan.pattern;
            sameBits &= scan.sameBits;
            interchangeable &= scan.interchangeable;
            fault = Math.min(fault, scan.fault);
        }
        Agreement agreement = new Agreement(pattern, pattern && sameBits, interchangeable);
        return fault == Scan.NONE
                ? new Symmetry(agreement, -1, -1)
                : new Symmetry(agreement, (int) (fault >> 32), (int) fault);
    }

    /** One worker's findings. It looks back from the lower triangle, at rows that are still in cache. */
    private static final class Scan {
        static final long NONE = Long.MAX_VALUE;

        /** The most rows that are remembered. Rows that far apart share a slot, which only costs a search. */
        private static final int SLOTS = 1 << 18;

        private final Csr a;
        private final double tolerance;

        /** The share of a diagonal entry below which a gap is rounding, and no fault either. */
        private final double negligible;

        /** Rows are sorted, so a row's mirror images come up in order. This is where its last one was. */
        private final int[] cursor;

        /** The negligible gap of the row that the cursor lies in. */
        private final double[] allowance;

        boolean pattern = true;
        boolean sameBits = true;
        boolean interchangeable = true;

        /** The first pair at fault, with its row in the high half. */
        long fault = NONE;

        /** Entries above the diagonal in these rows, less the mirror images that these rows found. */
        long unmatchedUpper;

        Scan(Csr a, double tolerance) {
            this.a = a;
            this.tolerance = tolerance;
            this.negligible = Math.min(ROUNDING, tolerance / 2);
            this.cursor = new int[2 * Integer.highestOneBit(Math.min(SLOTS / 2, a.rows()))];
            this.allowance = new double[cursor.length];
        }

        void lower(int from, int to) {
            long unmatched = 0;
            for (int i = from; i < to; i++) {
                unmatched += lower(i);
            }
            unmatchedUpper += unmatched;
        }

        /** Weighs row i's entries left of the diagonal, and returns its share of {@link #unmatchedUpper}. */
        private int lower(int i) {
            int[] start = a.start();
            int[] column = a.column();
            double[] value = a.value();
            int mask = cursor.length - 1;
            int diagonal = a.find(i, i);
            int end = diagonal < 0 ? ~diagonal : diagonal;
            double own = diagonal < 0 ? 0 : negligible * Math.abs(value[diagonal]);
            cursor[i & mask] = diagonal;
            allowance[i & mask] = own;
            long bits = 0;
            int matched = 0;
            for (int k = start[i]; k < end; k++) {
                int j = column[k];
                int mirror = cursor[j & mask] + 1;
                if (mirror <= start[j] || mirror >= start[j + 1] || column[mirror] != i) {
                    mirror = search(j, i, value[k]);
                    if (mirror < 0) {
                        continue;
                    }
                }
                cursor[j & mask] = mirror;
                matched++;
                bits |= Double.doubleToRawLongBits(value[k]) ^ Double.doubleToRawLongBits(value[mirror]);
                double gap = Math.abs(value[k] - value[mirror]);
                if (gap > own || gap > allowance[j & mask]) {
                    judge(j, i, value[mirror], value[k]);
                }
            }
            if (sameBits && bits != 0) {
                sameBits = false;
            }
            return start[i + 1] - end - (diagonal < 0 ? 0 : 1) - matched;
        }

        /** Finds the mirror image of an entry for which the cursor has failed. If there is none, it judges the entry. */
        private int search(int j, int i, double lower) {
            int mirror = a.find(j, i);
            if (mirror < 0) {
                pattern = false;
                judge(j, i, 0, lower);
            } else {
                allowance[j & (cursor.length - 1)] = negligible * Math.abs(a.get(j, j));
            }
            return mirror;
        }

        void upper(int from, int to) {
            for (int i = from; i < to; i++) {
                for (int k = a.start()[i + 1] - 1; k >= a.start()[i] && a.column()[k] > i; k--) {
                    if (a.find(a.column()[k], i) < 0) {
                        pattern = false;
                        judge(i, a.column()[k], a.value()[k], 0);
                    }
                }
            }
        }

        /** Weighs a pair with i < j. */
        private void judge(int i, int j, double upper, double lower) {
            long pair = ((long) i << 32) | j;
            if (!interchangeable && pair >= fault) {
                return;
            }
            double gap = Math.abs(upper - lower);
            double larger = Math.max(Math.abs(upper), Math.abs(lower));
            double first = Math.abs(a.get(i, i));
            double second = Math.abs(a.get(j, j));
            interchangeable &= gap <= ROUNDING * Math.max(larger, Math.min(first, second));
            if (pair < fault && gap > tolerance * larger && gap > tolerance * (Math.sqrt(first) * Math.sqrt(second))) {
                fault = pair;
            }
        }
    }
}
