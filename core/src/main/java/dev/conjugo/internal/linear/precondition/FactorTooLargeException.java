package dev.conjugo.internal.linear.precondition;

/** A factor will not fit the heap. That is known from its pattern, before any of it is computed. */
public final class FactorTooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final long nonzeros;
    private final double bytes;

    /** Takes the factor's entries, and the bytes that a solve with it needs in all. */
    public FactorTooLargeException(long nonzeros, double bytes) {
        super("the Cholesky factor has " + nonzeros + " entries, and a solve with it needs "
                + (long) Math.ceil(bytes / (1 << 20))
                + " MiB, which the heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB does not have free; raise -Xmx, or use the preconditioner auto");
        this.nonzeros = nonzeros;
        this.bytes = bytes;
    }

    public long nonzeros() {
        return nonzeros;
    }

    public double bytes() {
        return bytes;
    }
}
