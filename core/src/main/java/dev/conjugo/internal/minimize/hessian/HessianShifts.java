package dev.conjugo.internal.minimize.hessian;

/** The shifts ε to try in ∇²f + εI, all relative to the Hessian's own entries (Nocedal and Wright, algorithm 3.3). */
final class HessianShifts {
    /** The first shift that is not zero, relative to the largest entry. Smaller costs tries, and larger, progress. */
    private static final double FIRST = 0x1p-30;

    private static final double GROWTH = 4;

    /** More than enough tries to pass n times the largest entry, where the matrix is diagonally dominant. */
    static final int MAX_TRIES = 40;

    /** The last shift that was needed, a little below which the next Hessian's search resumes. */
    private double last;

    static double first(double leastDiagonal, double largest) {
        return leastDiagonal > 0 ? 0 : Math.max(-2 * leastDiagonal, FIRST * largest);
    }

    double next(double shift, double largest) {
        double resumed = Math.min(last, largest) / (GROWTH * GROWTH);
        return shift > 0 ? GROWTH * shift : Math.max(resumed, FIRST * largest);
    }

    void succeeded(double shift) {
        last = shift > 0 ? shift : last;
    }
}
