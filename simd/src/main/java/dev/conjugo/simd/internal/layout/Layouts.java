package dev.conjugo.simd.internal.layout;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockPattern;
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

    /** The tiles examined for runs, evenly spread. */
    private static final int SAMPLED_TILES = 5;

    private Layouts() {}

    /** Stores {@code a}. If it is {@code symmetric}, its upper half may stand for the whole. */
    public static Layout choose(Csr a, boolean symmetric, Executor executor) {
        boolean cached = a.entries() < CACHED_ENTRIES;
        Layout layout = Diagonals.ifSuited(a, symmetric, cached, executor);
        if (layout == null) {
            layout = inBlocks(a, symmetric, cached, executor);
        }
        if (layout == null) {
            layout = new Tiles(a, cached, executor);
        }
        layout.fill(a, executor);
        return layout;
    }

    private static @Nullable Layout inBlocks(Csr a, boolean symmetric, boolean cached, Executor executor) {
        int size = blockSize(a);
        if (size == 1 && (!symmetric || cached || hasRuns(a))) {
            return null;
        }
        BlockCsr pattern = pattern(a, size, executor);
        if ((long) size * size * (pattern.blocks() + (long) pattern.rows()) > Csr.MAX_SIZE) {
            return null;
        }
        int bandwidth = symmetric ? pattern.bandwidth(executor) : 0;
        if (symmetric && (a.entries() < SERIAL_ENTRIES || bandwidth <= pattern.rows() / BANDWIDTHS)) {
            return new UpperTriangle(pattern, size, bandwidth, executor);
        }
        return size == 1 ? null : new Blocks(BlockPacking.allocate(pattern, size, false, executor));
    }

    static int blockSize(Csr a) {
        return BlockPattern.fits(a, 3) ? 3 : BlockPattern.fits(a, 2) ? 2 : 1;
    }

    /** Returns the pattern of the blocks of this size. Its values are not in their places. */
    static BlockCsr pattern(Csr a, int size, Executor executor) {
        Csr nodes = size == 1 ? a : BlockPattern.nodeGraph(a, size, executor);
        return new BlockCsr(nodes.rows(), nodes.columns(), size, size, nodes.start(), nodes.column(), a.value());
    }

    /** Returns whether the entries lie along diagonals, as a grid's do. Vector kernels stream those, in this numbering. */
    public static boolean isStructured(Csr a) {
        return Diagonals.maySuit(a) || (BlockPattern.blockSize(a) == 1 && hasRuns(a));
    }

    private static boolean hasRuns(Csr a) {
        int suited = 0;
        int tiles = a.rows() / Layout.TILE;
        for (int sample = 0; sample < SAMPLED_TILES && tiles > 0; sample++) {
            int from = (2 * sample + 1) * tiles / (2 * SAMPLED_TILES) * Layout.TILE;
            suited += RunTile.ifSuited(a, from, from + Layout.TILE, false) != null ? 1 : 0;
        }
        return 2 * suited > SAMPLED_TILES;
    }
}
