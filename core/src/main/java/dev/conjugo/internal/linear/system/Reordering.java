package dev.conjugo.internal.linear.system;

import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Sparsity;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.Permutation;
import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A reverse Cuthill-McKee numbering that keeps each node's unknowns together. It keeps the reads of x in cache, and makes the
 * band that lets threads share half storage and Gauss-Seidel sweeps.
 */
public final class Reordering {
    /** Below this many entries, too little time goes on a solve's products to repay a new order. */
    private static final int MIN_ENTRIES = 200_000;

    /** Below this many rows x stays in L2, however its reads scatter. */
    private static final int CACHED_ROWS = 100_000;

    /** Cache lines of x read per row of a tile. A banded matrix reads well under one; a shuffled mesh, one an entry. */
    private static final double SCATTERED = 2;

    /** A band is narrow enough for threads if the rows are this many bandwidths. */
    private static final int BANDWIDTHS = 8;

    /** A new order pays if its levels are this many times narrower than the old band. A random graph has no such order. */
    private static final int GAIN = 3;

    private static final int SAMPLED_TILES = 8;

    private final int nodeSize;
    private final ReverseCuthillMcKee.Levels levels;

    /** The pattern of the nodes, if their blocks are to be filled; without values. */
    private final @Nullable Csr nodes;

    private final int[] order;

    private Reordering(int nodeSize, ReverseCuthillMcKee.Levels levels, @Nullable Csr nodes) {
        this.nodeSize = nodeSize;
        this.levels = levels;
        this.nodes = nodes;
        this.order = Permutation.ofUnknowns(levels.order(), nodeSize);
    }

    /**
     * Returns a new numbering, or null to leave the caller's.
     *
     * @param wantsBand whether the matrix is expected to be symmetric, so that a band pays even where x stays in cache
     */
    public static @Nullable Reordering propose(Sparsity sparsity, int declaredBlockSize, boolean wantsBand) {
        Csr a = sparsity.csr();
        if (a.entries() < MIN_ENTRIES) {
            return null;
        }
        int bandwidth = sparsity.bandwidth(1);
        boolean wanted =
                (wantsBand && bandwidth > a.rows() / BANDWIDTHS) || (a.rows() >= CACHED_ROWS && isScattered(a));
        if (!wanted || sparsity.isGrid()) {
            return null;
        }
        int size = declaredBlockSize > 0 ? declaredBlockSize : sparsity.blockSize();
        Csr nodes = sparsity.nodes(size);
        ReverseCuthillMcKee.Levels levels = ReverseCuthillMcKee.quickly(nodes, nodes.rows() / GAIN);
        boolean fills = size > 1 && BlockPattern.areNearlyFull(nodes, size, a);
        return levels != null && (long) GAIN * size * levels.widest() <= bandwidth
                ? new Reordering(size, levels, fills ? nodes : null)
                : null;
    }

    private static boolean isScattered(Csr a) {
        long lines = 0;
        BitSet read = new BitSet();
        for (int sample = 0; sample < SAMPLED_TILES; sample++) {
            int from = (int) ((2L * sample + 1) * (a.rows() - Layout.TILE) / (2 * SAMPLED_TILES));
            for (int k = a.start()[from]; k < a.start()[from + Layout.TILE]; k++) {
                read.set(a.column()[k] >> 3);
            }
            lines += read.cardinality();
            read.clear();
        }
        return lines >= SCATTERED * SAMPLED_TILES * Layout.TILE;
    }

    /** Returns the old number of each new row. */
    public int[] order() {
        return order;
    }

    /** Returns the shape of the graph, which the search for the order has found. */
    public GraphShape shape() {
        return new GraphShape((long) nodeSize * levels.widest(), levels.depth());
    }

    /** Renumbers a matrix with the pattern that this was proposed for, sharing that of an {@code earlier} result if there is one. */
    Csr apply(Csr a, @Nullable Csr earlier, Executor executor) {
        Csr pattern = nodes == null ? a : nodes;
        int size = nodes == null ? 1 : nodeSize;
        int[] ofNodes = nodes == null ? order : levels.order();
        return earlier == null
                ? Permutation.permute(a, pattern, size, ofNodes, executor)
                : Permutation.permuteValues(a, pattern, size, ofNodes, earlier, executor);
    }
}
