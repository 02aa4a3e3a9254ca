package dev.conjugo.internal.linear.direct.cholesky;

/**
 * The diagonal D of a factorisation, and what becomes of a pivot that is not positive. Elimination goes on whatever it
 * meets, and a solve divides by |D|, so the factor is always that of a positive definite matrix. Threads may settle
 * different columns at once.
 */
final class Pivots {
    /** A pivot of at most this share of its diagonal entry is rounding error, and stands for a null vector. */
    private static final double VANISHED = 0x1p-50;

    /** The like share where the matrix is known to be singular. The error of a last pivot grows with the mesh. */
    private static final double VANISHED_IF_SINGULAR = 0x1p-34;

    /** A negative pivot beyond this share proves the matrix indefinite. Less may be a null vector's magnified error. */
    private static final double NEGATIVE = 0x1p-20;

    final double[] value;

    private final double vanished;
    private final double emptyRow;
    private int firstNegative = Integer.MAX_VALUE;
    private int firstVanished = Integer.MAX_VALUE;

    /** {@code emptyRow} is the pivot of a row with no diagonal entry. */
    Pivots(int size, boolean singular, double emptyRow) {
        this.value = new double[size];
        this.vanished = singular ? VANISHED_IF_SINGULAR : VANISHED;
        this.emptyRow = emptyRow;
    }

    /**
     * Stores and returns the pivot to use. One that has vanished becomes its diagonal entry, which holds that unknown by a
     * spring and leaves the factor exact on the range of the matrix.
     */
    double settle(int column, double pivot, double diagonal) {
        value[column] = pivot > 0 && pivot / diagonal > vanished ? pivot : replace(column, pivot, Math.abs(diagonal));
        return value[column];
    }

    private synchronized double replace(int column, double pivot, double diagonal) {
        if (!(pivot / diagonal >= -NEGATIVE) && pivot != 0) {
            firstNegative = Math.min(firstNegative, column);
            if (Double.isFinite(pivot)) {
                return pivot;
            }
        } else {
            firstVanished = Math.min(firstVanished, column);
        }
        return diagonal >= Double.MIN_NORMAL ? diagonal : emptyRow;
    }

    /** Returns the first column whose pivot was negative, or -1. */
    synchronized int firstNegative() {
        return firstNegative == Integer.MAX_VALUE ? -1 : firstNegative;
    }

    /** Returns the first column whose pivot vanished, or -1. */
    synchronized int firstVanished() {
        return firstVanished == Integer.MAX_VALUE ? -1 : firstVanished;
    }
}
