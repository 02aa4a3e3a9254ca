package dev.conjugo.simd.internal.kernel;

/**
 * Runs a JVM's first two seconds or so of work on the scalar twins. Vector code is about a hundred times slower until C2 has
 * compiled it, so a short-lived process is better off without it. The tile kernels are few, and a factorisation uses little
 * else, so they have a shorter count of their own. The counts cannot change a result, and races on them are harmless.
 */
public final class WarmUp {
    /** The elements that the scalar kernels process in about the time that compiling the vector ones takes. */
    private static final long ELEMENTS = 4_000_000_000L;

    /** The flops that the scalar tile kernels do in about the time of a {@link TileRehearsal}. */
    static final long FLOPS = 3_000_000_000L;

    /** The warm-up that {@link #hasten} leaves. A process with less work than this cannot repay the compilation. */
    private static final long SHORT = 60_000_000L;

    /** There is one warm-up for a JVM, as there is one copy of the compiled code. */
    public static final WarmUp JVM = new WarmUp(Long.getLong("conjugo.warmUp", ELEMENTS));

    private long elementsLeft;
    private long flopsLeft;

    WarmUp(long elements) {
        elementsLeft = elements;
        flopsLeft = Math.min(elements, FLOPS);
    }

    /** Returns whether any of the chosen kernels have taken over. */
    public boolean isOver() {
        return elementsLeft <= 0 || flopsLeft <= 0;
    }

    /** Shortens the warm-up, for a process that values the vector kernels' speed above an early exit. */
    public void hasten() {
        elementsLeft = Math.min(elementsLeft, SHORT);
        flopsLeft = Math.min(flopsLeft, SHORT);
    }

    /** Returns the kernels to run for an operation on this many elements. */
    public Kernels select(Kernels chosen, long elements) {
        if (elementsLeft <= 0) {
            return chosen;
        }
        elementsLeft -= elements;
        return Kernels.SCALAR;
    }

    /** Returns the tile kernels to run for this many flops. */
    public TileKernels selectTiles(Kernels chosen, long flops) {
        expect(chosen, flops);
        if (flopsLeft <= 0 || chosen.tiles() instanceof ScalarTiles) {
            return chosen.tiles();
        }
        flopsLeft -= flops;
        return Kernels.SCALAR.tiles();
    }

    /** Ends the tile kernels' warm-up now, with a rehearsal, if this many flops would outlast it. */
    public void expect(Kernels chosen, long flops) {
        if (flopsLeft > 0 && flops >= flopsLeft && !(chosen.tiles() instanceof ScalarTiles)) {
            flopsLeft = 0;
            TileRehearsal.run(chosen.tiles());
        }
    }
}
