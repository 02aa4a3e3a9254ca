package dev.conjugo.internal.linear.precondition;

/** A factor will not fit the heap. That is known from its pattern, before any of it is computed. */
public final class FactorTooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final long nonzeros;
    private final double bytes;

    /** Takes the factor's entries, and the bytes that a solve with it needs in all. */
    public FactorTooLargeException(long nonzeros, double bytes) {
        super("the factor has " + nonzeros + " entries, and a solve with it needs "
                + (long) Math.ceil(bytes / (1 << 20))
                + " MiB, which the heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB does not have free; raise -Xmx, or use the preconditioner auto");
        this.nonzeros = nonzeros;
        this.bytes = bytes;
    }

    /** Refuses a solve that needs more than the whole heap. */
    public static void requireRoom(long nonzeros, double bytes) {
        if (bytes > (double) Runtime.getRuntime().maxMemory()) {
            throw new FactorTooLargeException(nonzeros, bytes);
        }
    }

    public long nonzeros() {
        return nonzeros;
    }

    public double bytes() {
        return bytes;
    }
}
