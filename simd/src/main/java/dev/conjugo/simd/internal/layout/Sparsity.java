package dev.conjugo.simd.internal.layout;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What a matrix's pattern shows, for the layout, the numbering and the preconditioners to choose by. Each fact is worked out at
 * its first request. Not thread-safe.
 */
public final class Sparsity {
    /** The tiles examined for runs, evenly spread. */
    private static final int SAMPLED_TILES = 5;

    private final Csr a;
    private final Executor executor;
    private int blockSize;
    private int bandwidth = -1;
    private @Nullable Boolean hasRuns;
    private @Nullable Boolean isGrid;
    private @Nullable Csr nodes;

    public Sparsity(Csr a, Executor executor) {
        this.a = a;
        this.executor = executor;
    }

    /** Returns the sparsity of another matrix, with what is known of this one's blocks if it has the same pattern. */
    public Sparsity reusedFor(Csr other) {
        if (other.isSameAs(a)) {
            return this;
        }
        Sparsity next = new Sparsity(other, executor);
        if (other.hasPatternOf(a)) {
            next.blockSize = blockSize;
            next.nodes = nodes;
        }
        return next;
    }

    public Csr csr() {
        return a;
    }

    public Executor executor() {
        return executor;
    }

    /** Returns the unknowns of a node: the largest of 6, 3 and 2 whose aligned blocks are nearly full, or else 1. */
    public int blockSize() {
        blockSize = blockSize > 0 ? blockSize : BlockPattern.blockSize(a);
        return blockSize;
    }

    /** Returns the largest distance of a block of this size from the diagonal, in blocks. */
    public int bandwidth(int size) {
        if (size > 1) {
            return BlockCsr.of(nodes(size)).bandwidth(executor);
        }
        if (bandwidth < 0) {
            BlockCsr blocks = fullBlocks(); // Their pattern is far smaller than the scalars'.
            bandwidth = blocks.height() * (blocks.bandwidth(executor) + 1) - 1;
        }
        return bandwidth;
    }

    /** Returns the pattern of the blocks of this size, one row and column for each. Its values are of no account. */
    public Csr nodes(int size) {
        if (size == 1) {
            return a;
        }
        if (nodes == null || size * nodes.rows() != a.rows()) {
            nodes = BlockPattern.nodeGraph(a, size, executor);
        }
        return nodes;
    }

    /** Returns that pattern as one of blocks. Its values are not in their places. */
    BlockCsr blocks(int size) {
        Csr pattern = nodes(size);
        return new BlockCsr(
                pattern.rows(), pattern.columns(), size, size, pattern.start(), pattern.column(), a.value());
    }

    /** Views the matrix in the blocks that a layout stores if they are all full, and otherwise in scalars. */
    public BlockCsr fullBlocks() {
        int size = storedBlockSize();
        return (long) size * size * nodes(size).entries() == a.entries() ? blocks(size) : BlockCsr.of(a);
    }

    /** Returns the size of the blocks that a layout stores. A block of 6 is four of 3. */
    int storedBlockSize() {
        return blockSize() == 6 ? 3 : blockSize();
    }

    /** Returns whether the entries lie along diagonals, as a grid's do. Vector kernels stream those, in this numbering. */
    public boolean isGrid() {
        if (isGrid == null) {
            isGrid = Diagonals.maySuit(a) || (blockSize() == 1 && hasRuns());
        }
        return isGrid;
    }

    /** Returns whether most tiles hold pieces of diagonals. */
    boolean hasRuns() {
        if (hasRuns == null) {
            int suited = 0;
            int tiles = a.rows() / Layout.TILE;
            for (int sample = 0; sample < SAMPLED_TILES && tiles > 0; sample++) {
                int from = (2 * sample + 1) * tiles / (2 * SAMPLED_TILES) * Layout.TILE;
                suited += RunTile.ifSuited(a, from, from + Layout.TILE, false) != null ? 1 : 0;
            }
            hasRuns = 2 * suited > SAMPLED_TILES;
        }
        return hasRuns;
    }
}
