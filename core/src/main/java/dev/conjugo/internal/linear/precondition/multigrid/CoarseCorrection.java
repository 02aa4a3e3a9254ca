package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.Halo;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/** x = P B R b, where B is the cycle of the level below. */
final class CoarseCorrection implements Cycle {
    /** The tiles in a chunk of a prolongation. */
    private static final int TILES = 4;

    private final Transfer transfer;
    private final Engine engine;
    private final int tiles;
    private final VectorSpace below;
    private final Cycle cycle;
    private final double factor;
    private final @Nullable Halo halo;
    private final Executor.Chunk prolongChunk = this::prolongChunk;

    // The coarse vectors on the nodes that this rank owns, and on all that P reaches.
    private double[][] coarseB = {};
    private double[][] coarseX = {};
    private double[][] reachedB = {};
    private double[][] reachedX = {};

    private Kernels kernels;
    private double[][] output = {};
    private int outputs;

    /** The correction is multiplied by {@code factor}. */
    CoarseCorrection(Level level, Transfer transfer, Level below, Cycle cycle, double factor) {
        this.transfer = transfer;
        this.engine = level.space().engine();
        this.kernels = engine.kernels();
        this.tiles = Executor.chunks(level.rows(), Layout.TILE);
        this.below = below.space();
        this.cycle = cycle;
        this.factor = factor;
        this.halo = transfer.coarseNodes.halo(below.blocks().height());
    }

    @Override
    public void reserve(int count) {
        coarseB = Cycle.atLeast(count, coarseB, below.size());
        coarseX = Cycle.atLeast(count, coarseX, below.size());
        int reached = transfer.galerkin.p.width() * transfer.galerkin.p.columns();
        reachedB = halo == null ? coarseB : Cycle.atLeast(count, reachedB, reached);
        reachedX = halo == null ? coarseX : reachedB;
        cycle.reserve(count);
    }

    @Override
    public void run(double[][] b, double[][] x, int count) {
        solve(b, count);
        prolong(x, count);
    }

    /** Computes B R b, for {@link #prolong} to take up. */
    void solve(double[][] b, int count) {
        transfer.restriction.apply(b, reachedB, count, null);
        for (int c = 0; c < count && halo != null; c++) {
            halo.accumulate(reachedB[c], coarseB[c]);
        }
        cycle.run(coarseB, coarseX, count);
        for (int c = 0; c < count; c++) {
            if (factor != 1) {
                below.scale(factor, coarseX[c], coarseX[c]);
            }
            if (halo != null) {
                halo.extend(coarseX[c], reachedX[c]);
            }
        }
    }

    /** Writes one tile of one correction. */
    void prolong(Kernels chosen, int column, double[] y, int tile) {
        transfer.prolongation.multiply(chosen.products(), reachedX[column], y, tile);
    }

    /** Writes the whole corrections. */
    void prolong(double[][] y, int count) {
        output = y;
        outputs = count;
        kernels = engine.kernelsFor((long) transfer.galerkin.p.value().length * count);
        engine.executor().run(Executor.chunks(tiles, TILES), prolongChunk);
    }

    private void prolongChunk(int chunk, int worker) {
        for (int tile = TILES * chunk; tile < Math.min(tiles, TILES * (chunk + 1)); tile++) {
            for (int c = 0; c < outputs; c++) {
                prolong(kernels, c, output[c], tile);
            }
        }
    }
}
