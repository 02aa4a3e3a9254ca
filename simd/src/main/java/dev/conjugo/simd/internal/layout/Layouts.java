package dev.conjugo.simd.internal.layout;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** Chooses a layout from the matrix alone, never from the hardware: the order of a row's sum depends on it. */
public final class Layouts {
    /** Matrices with fewer entries stay in cache, where instructions count and padding is cheap. */
    private static final int CACHED_ENTRIES = 600_000;

    private Layouts() {}

    /** Stores {@code a}; only its upper half, where the layout allows, if it is bit-exactly {@code symmetric}. */
    public static Layout choose(Csr a, boolean symmetric, Executor executor) {
        boolean cached = a.entries() < CACHED_ENTRIES;
        Layout layout = Diagonals.ifSuited(a, symmetric, cached, executor);
        if (layout == null) {
            layout = Blocks.ifSuited(a, symmetric, executor);
        }
        if (layout == null) {
            layout = new Tiles(a, cached, executor);
        }
        layout.fill(a, executor);
        return layout;
    }
}
