package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Runs a chain of products with a banded matrix in one pass over memory. A stage needs the one before it only within a
 * bandwidth, so it follows that far behind and finds the matrix and the vectors still in cache.
 *
 * <p>Threads take strips of tiles. Each stage stops a bandwidth shorter of a strip's ends than the one before, and a
 * second loop fills the wedges that this leaves at the seams. If the band is too wide for that, the stages run one after
 * another. The order of the tiles has no bearing on the result.
 */
final class Wavefront {
    /** The work of one stage on one tile. It may overwrite what the stage two before it wrote. */
    @FunctionalInterface
    interface Stage {
        void run(Kernels kernels, int stage, int tile);
    }

    /** Strips for each thread. More balance better, and put more of the work into wedges. */
    private static final int STRIPS_PER_WORKER = 4;

    private final Engine engine;
    private final long work;
    private final int tiles;
    private final int lag;
    private final int stages;
    private final Stage body;
    private final boolean fused;
    private final int strips;
    private final Executor.Chunk runStrip = this::runStrip;
    private final Executor.Chunk runSeam = this::runSeam;
    private final Executor.Chunk runUnfused = this::runUnfused;
    private Kernels kernels;
    private int unfusedStage;

    Wavefront(Level level, int stages, Stage body) {
        this.engine = level.space().engine();
        this.kernels = engine.kernels();
        this.work = (long) level.entries() * stages;
        this.tiles = Executor.chunks(level.rows(), Layout.TILE);
        this.lag = Executor.chunks(level.blocks().height() * (level.bandwidth() + 1) - 1, Layout.TILE);
        this.stages = stages;
        this.body = body;
        int workers = engine.executor().workers();
        int most = tiles / Math.max(1, 2 * lag * (stages - 1));
        this.fused = workers == 1 || most >= workers;
        int wanted = STRIPS_PER_WORKER * workers;
        this.strips = workers == 1 ? 1 : fused ? Math.min(wanted, most - most % workers) : Math.min(tiles, 2 * wanted);
    }

    void run() {
        kernels = engine.kernelsFor(work);
        if (fused) {
            engine.executor().run(strips, runStrip);
            engine.executor().run(strips - 1, runSeam);
            return;
        }
        for (unfusedStage = 0; unfusedStage < stages; unfusedStage++) {
            engine.executor().run(strips, runUnfused);
        }
    }

    private int firstTile(int strip) {
        return (int) ((long) strip * tiles / strips);
    }

    private void runStrip(int strip, int worker) {
        sweep(firstTile(strip), strip == 0 ? 0 : lag, firstTile(strip + 1), strip == strips - 1 ? 0 : -lag);
    }

    private void runSeam(int seam, int worker) {
        sweep(firstTile(seam + 1), -lag, firstTile(seam + 1), lag);
    }

    /** Runs stage s on the tiles from {@code first + s * firstSlope} up to {@code end + s * endSlope}. */
    private void sweep(int first, int firstSlope, int end, int endSlope) {
        for (int front = first; front < end + (stages - 1) * (lag + endSlope); front++) {
            for (int s = 0; s < stages; s++) {
                int tile = front - s * lag;
                if (tile >= first + s * firstSlope && tile < end + s * endSlope) {
                    body.run(kernels, s, tile);
                }
            }
        }
    }

    private void runUnfused(int strip, int worker) {
        for (int tile = firstTile(strip); tile < firstTile(strip + 1); tile++) {
            body.run(kernels, unfusedStage, tile);
        }
    }
}
