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

    /** Block rows in a chunk: enough to hide the cost of handing it out. */
    private static final int GRAIN = 4096;

    public boolean exact() {
        return agreement.exact();
    }

    /** Returns whether no pair is at fault. */
    public boolean withinTolerance() {
        return row < 0;
    }

    public static Symmetry of(Csr a, double relativeTolerance, Executor executor) {
        return of(BlockCsr.of(a), relativeTolerance, executor);
    }

    /** Examines a square matrix in blocks of size 1, 2 or 3. That takes one pass, unless its upper triangle has blocks that the lower lacks. */
    public static Symmetry of(BlockCsr a, double relativeTolerance, Executor executor) {
        SymmetryScan[] scans = new SymmetryScan[Math.min(executor.workers(), Executor.chunks(a.rows(), GRAIN))];
        for (int worker = 0; worker < scans.length; worker++) {
            scans[worker] = new SymmetryScan(a, relativeTolerance);
        }
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> scans[worker].lower(from, to));
        long unmatched = 0;
        for (SymmetryScan scan : scans) {
            unmatched += scan.unmatchedUpper;
        }
        if (unmatched != 0) {
            executor.ranges(a.rows(), GRAIN, (from, to, worker) -> scans[worker].upper(from, to));
        }
        boolean pattern = true;
        boolean sameBits = true;
        boolean interchangeable = true;
        long fault = SymmetryScan.NONE;
        for (SymmetryScan scan : scans) {
            pattern &= scan.pattern;
            sameBits &= scan.sameBits;
            interchangeable &= scan.interchangeable;
            fault = Math.min(fault, scan.fault);
        }
        Agreement agreement = new Agreement(pattern, pattern && sameBits, interchangeable);
        return fault == SymmetryScan.NONE
                ? new Symmetry(agreement, -1, -1)
                : new Symmetry(agreement, (int) (fault >> 32), (int) fault);
    }
}
