package dev.conjugo.internal.linear.precondition.incomplete;

/** The shifts that a factorisation tries in turn, as fractions of the diagonal. */
final class DiagonalShifts {
    /** A smaller first shift spoils the factor less, and takes more attempts where a large one is needed. */
    static final double FIRST = 0x1p-10;

    /**
     * The shift at which to give up. It makes any definite matrix diagonally dominant, so only one far from that gets
     * here.
     */
    static final double LAST = 0x1p64;

    private DiagonalShifts() {}

    static double after(double shift) {
        return Math.max(FIRST, shift * Math.max(4, shift));
    }
}
