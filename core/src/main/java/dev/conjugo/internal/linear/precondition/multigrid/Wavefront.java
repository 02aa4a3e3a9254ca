package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Runs a chain of products with a banded matrix in one pass over memory. A stage needs the one before it only within a
 * bandwidth, so it follows that far behind and finds the matrix and the vectors still in cache.
 *
 * <p>Threads take slabs of tiles. Each stage stops a bandwidth shorter of a slab's ends than the one before, and a
 * second loop fills the wedges that this leaves at the seams. If the band is too wide for that, the stages run one after
 * another. The order of the tiles has no bearing on the result.
 */
final class Wavefront {
    /** The work of one stage on one tile. It may overwrite what the stage two before it wrote. */
    @FunctionalInterface
    interface Stage {
        void run(Kernels kernels, int stage, int tile);
    }

    /** Slabs for each thread. More balance better, and put more of the work into wedges. */
    private static final int SLABS_PER_WORKER = 4;

    private final Engine engine;
    private final long work;
    private final int tiles;
    private final int lag;
    private final int stages;
    private final Stage body;
    private final boolean fused;
    private final int slabs;
    private final Executor.Chunk runSlab = this::runSlab;
    private final Executor.Chunk runSeam = this::runSeam;
    private final Executor.Chunk runAlone = this::runAlone;
    private Kernels kernels;
    private int lone;

    Wavefront(Level level, int stages, Stage body) {
        this.engine = level.space().engine();
        this.kernels = engine.kernels();
        this.work = (long) level.entries() * stages;
        this.tiles = Executor.chunks(level.rows(), Layout.TILE);
        this.lag = Executor.chunks(level.nodes().height() * (level.bandwidth() + 1) - 1, Layout.TILE);
        this.stages = stages;
        this.body = body;
        int workers = engine.executor().workers();
        int most = tiles / Math.max(1, 2 * lag * (stages - 1));
        this.fused = workers == 1 || most >= workers;
        int wanted = SLABS_PER_WORKER * workers;
        this.slabs = workers == 1 ? 1 : fused ? Math.min(wanted, most - most % workers) : Math.min(tiles, 2 * wanted);
    }

    void run() {
        kernels = engine.kernelsFor(work);
        if (fused) {
            engine.executor().run(slabs, runSlab);
            engine.executor().run(slabs - 1, runSeam);
            return;
        }
        for (lone = 0; lone < stages; lone++) {
            engine.executor().run(slabs, runAlone);
        }
    }

    private int firstTile(int slab) {
        return (int) ((long) slab * tiles / slabs);
    }

    private void runSlab(int slab, int worker) {
        sweep(firstTile(slab), slab == 0 ? 0 : lag, firstTile(slab + 1), slab == slabs - 1 ? 0 : -lag);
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

    private void runAlone(int slab, int worker) {
        for (int tile = firstTile(slab); tile < firstTile(slab + 1); tile++) {
            body.run(kernels, lone, tile);
        }
    }
}
