package dev.conjugo.simd.internal.layout;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/** Chooses a layout from the matrix alone, never from the hardware: the order of a row's sum depends on it. */
public final class Layouts {
    /** Matrices with fewer entries stay in cache, where instructions count and padding is cheap. */
    private static final int CACHED_ENTRIES = 600_000;

    /** A matrix is banded if its rows are this many bandwidths. Threads can then share its upper triangle. */
    private static final int BANDWIDTHS = 4;

    /** Matrices with fewer entries are multiplied on one thread, so half of them will do whatever their bandwidth. */
    private static final int SERIAL_ENTRIES = 150_000;

    /** From this many entries in a row, a sweep on half storage smooths for less than Chebyshev's products on slices do. */
    private static final int LONG_ROW_FOR_SWEEPS = 12;

    /** From this many entries in a row, a product on half storage repays the row's padding and its stores to y. */
    private static final int LONG_ROW_FOR_PRODUCTS = 20;

    /** From this many entries, slices are about twice a last-level cache of 32 MB, so that most of them come from memory. */
    private static final int STREAMED_ENTRIES = 5_000_000;

    private Layouts() {}

    /** Stores {@code a}. If it is {@code symmetric}, its upper half may stand for the whole. */
    public static Layout choose(Csr a, boolean symmetric, Executor executor) {
        return choose(new Sparsity(a, executor), symmetric, Use.PRODUCTS);
    }

    /** The same for any use, and a pattern that others may look into too. */
    public static Layout choose(Sparsity sparsity, boolean symmetric, Use use) {
        Csr a = sparsity.csr();
        if (use == Use.FEW_PRODUCTS) {
            return new PlainCsr(BlockCsr.of(a));
        }
        Executor executor = sparsity.executor();
        boolean cached = a.entries() < CACHED_ENTRIES;
        Layout layout = Diagonals.ifSuited(a, symmetric, cached, executor);
        if (layout == null && (sparsity.blockSize() > 1 || (symmetric && suitsScalarTriangle(sparsity, use)))) {
            layout = inBlocks(sparsity, symmetric);
        }
        if (layout == null) {
            layout = new Tiles(a, cached, executor);
        }
        layout.fill(a, executor);
        return layout;
    }

    /**
     * Half of a scalar matrix has little over half the bytes of its slices, but each entry also stores to y. So for products alone
     * it pays only if the rows are long and come from memory.
     */
    private static boolean suitsScalarTriangle(Sparsity sparsity, Use use) {
        Csr a = sparsity.csr();
        long least = use == Use.SWEEPS
                ? Math.max(CACHED_ENTRIES, (long) LONG_ROW_FOR_SWEEPS * a.rows())
                : Math.max(STREAMED_ENTRIES, (long) LONG_ROW_FOR_PRODUCTS * a.rows());
        return a.entries() >= least && !sparsity.hasRuns();
    }

    private static @Nullable Layout inBlocks(Sparsity sparsity, boolean symmetric) {
        Executor executor = sparsity.executor();
        int size = sparsity.storedBlockSize();

        BlockCsr pattern = sparsity.blocks(size);
        if ((long) size * size * (pattern.blocks() + (long) pattern.rows()) > Csr.MAX_SIZE) {
            return null;
        }
        int bandwidth = symmetric ? sparsity.bandwidth(size) : 0;
        if (symmetric && (sparsity.csr().entries() < SERIAL_ENTRIES || bandwidth <= pattern.rows() / BANDWIDTHS)) {
            return UpperTriangle.allocate(pattern, size, bandwidth, executor);
        }
        return size == 1 ? null : new Blocks(BlockPacking.allocate(pattern, size, false, executor));
    }
}
