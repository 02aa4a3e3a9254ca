package dev.conjugo.sparse.internal.ordering;

/** Ends an ordering once its first separators show that the factor would take more flops than the caller would pay. */
public final class FlopLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double flops;

    FlopLimitException(double flops) {
        super(null, null, false, false);
        this.flops = flops;
    }

    /** Returns a low estimate of the factor's flops. */
    public double flops() {
        return flops;
    }
}
