package dev.conjugo.internal.linear.direct.cholesky;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;

import dev.conjugo.simd.internal.kernel.Interleaved;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.kernel.SolveKernels;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Triangular solves with a factor in panels. Subtrees run at the same time, and a panel of the top is shared by rows or by
 * columns. No two threads write one entry, and each entry takes its terms in a fixed order. Several vectors share each tile
 * while it is in cache.
 */
final class PanelSolves implements Executor.Chunk {
    /** The numbers of a top panel in a chunk. */
    private static final int GRAIN = 1 << 15;

    /** The numbers that are fetched ahead. They should stay in L2. */
    private static final int WINDOW = 1 << 15;

    private enum Stage {
        LOWER_SUBTREES,
        LOWER_INTO_TOP,
        LOWER_TOP,
        UPPER_TOP,
        UPPER_SUBTREES
    }

    private final Panels panels;
    private final TreeSchedule schedule;
    private final double[][] slabs;
    private final Executor executor;
    private Interleaved vectors = new Interleaved(new double[0], 1, 0);
    private SolveKernels kernels = Kernels.SCALAR.solves();
    private Stage stage = Stage.LOWER_SUBTREES;
    private int panel;
    private int chunks;

    /** Keeps the JIT from dropping the loads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    PanelSolves(Panels panels, TreeSchedule schedule, double[][] slabs, Executor executor) {
        this.panels = panels;
        this.schedule = schedule;
        this.slabs = slabs;
        this.executor = executor;
    }

    void lower(Interleaved y, SolveKernels chosen) {
        vectors = y;
        kernels = chosen;
        run(Stage.LOWER_SUBTREES, schedule.subtreeCount());
        run(Stage.LOWER_INTO_TOP, schedule.top().length);
        for (int p : schedule.top()) {
            panel = p;
            lowerDiagonal(p);
            run(Stage.LOWER_TOP, Executor.chunks(panels.size(p), GRAIN));
        }
    }

    void upper(Interleaved y, SolveKernels chosen) {
        vectors = y;
        kernels = chosen;
        for (int k = schedule.top().length - 1; k >= 0; k--) {
            panel = schedule.top()[k];
            int most = Math.min(executor.workers(), Panels.tiles(panels.width(panel)));
            run(Stage.UPPER_TOP, Math.min(most, Executor.chunks(panels.size(panel), GRAIN)));
            upperDiagonal(panel);
        }
        run(Stage.UPPER_SUBTREES, schedule.subtreeCount());
    }

    private void run(Stage next, int parts) {
        stage = next;
        chunks = parts;
        executor.run(parts, this);
    }

    @Override
    public void run(int chunk, int worker) {
        switch (stage) {
            case LOWER_SUBTREES -> {
                int end = schedule.subtrees()[2 * chunk + 1];
                for (int p = schedule.subtrees()[2 * chunk]; p < end; p++) {
                    lowerDiagonal(p);
                    lowerRows(
                            p,
                            panels.width(p),
                            panels.rowsBefore(p, panels.width(p), panels.firstColumn[end]),
                            panels.width(p));
                }
            }
            case LOWER_INTO_TOP -> lowerFromSubtrees(schedule.top()[chunk]);
            case LOWER_TOP -> {
                int width = panels.width(panel);
                int tiles = Panels.tiles(panels.height[panel]);
                lowerRows(
                        panel,
                        Math.max(width, ROWS * share(tiles, chunk)),
                        Math.min(panels.height[panel], ROWS * share(tiles, chunk + 1)),
                        width);
            }
            case UPPER_TOP -> {
                int width = panels.width(panel);
                upperRows(panel, width, panels.height[panel], share(width, chunk), share(width, chunk + 1));
            }
            case UPPER_SUBTREES -> {
                int first = schedule.subtrees()[2 * chunk];
                for (int p = schedule.subtrees()[2 * chunk + 1] - 1, fetched = p + 1; p >= first; p--) {
                    fetched = p < fetched ? prefetch(p, first) : fetched;
                    upperRows(p, panels.width(p), panels.height[p], 0, panels.width(p));
                    upperDiagonal(p);
                }
            }
        }
    }

    /**
     * Reads small panels into the cache, from {@code last} down, and returns the lowest. The hardware does not foresee
     * a walk backwards over pieces that are each read forwards.
     */
    private int prefetch(int last, int first) {
        int lowest = last;
        long touched = 0;
        for (int p = last, room = WINDOW; p >= first && panels.size(p) <= room; room -= panels.size(p--)) {
            double[] l = slabs[panels.slab[p]];
            for (int k = panels.offset[p] + panels.size(p) - 1; k >= panels.offset[p]; k -= ROWS) {
                touched += Double.doubleToRawLongBits(l[k]);
            }
            lowest = p;
        }
        sink = touched;
        return lowest;
    }

    private int share(int size, int chunk) {
        return (int) ((long) size * chunk / chunks);
    }

    /** Gives a panel of the top the terms that the subtrees have left for it. */
    private void lowerFromSubtrees(int target) {
        for (int u = panels.firstUpdate[target]; u < panels.firstUpdate[target + 1]; u++) {
            int p = panels.source[u];
            if (!schedule.isTop()[p]) {
                lowerRows(
                        p,
                        panels.sourceRow[u],
                        panels.rowsBefore(p, panels.sourceRow[u], panels.firstColumn[target + 1]),
                        panels.width(p));
            }
        }
    }

    private void lowerDiagonal(int p) {
        double[] l = slabs[panels.slab[p]];
        for (int top = 0, width = panels.width(p); top < width; top += ROWS) {
            int size = Math.min(ROWS, width - top);
            if (top > 0) {
                lowerRows(p, top, top + size, top);
            }
            int at = panels.rowAt(p, top) + ROWS * top;
            int first = panels.firstColumn[p] + top;
            for (int j = 0; j < size; j++) {
                for (int i = j + 1; i < size; i++) {
                    kernels.subtract(l[at + ROWS * j + i], vectors, first + j, first + i);
                }
            }
        }
    }

    private void upperDiagonal(int p) {
        double[] l = slabs[panels.slab[p]];
        for (int width = panels.width(p), top = (width - 1) & -ROWS; top >= 0; top -= ROWS) {
            int size = Math.min(ROWS, width - top);
            int at = panels.rowAt(p, top) + ROWS * top;
            int first = panels.firstColumn[p] + top;
            for (int i = size - 1; i > 0; i--) {
                for (int j = 0; j < i; j++) {
                    kernels.subtract(l[at + ROWS * j + i], vectors, first + i, first + j);
                }
            }
            if (top > 0) {
                upperRows(p, top, top + size, 0, top);
            }
        }
    }

    /** y(rows) −= L(rows, columns) y(columns), for the panel's rows {@code from <= i < to} and its first columns. */
    private void lowerRows(int p, int from, int to, int columns) {
        for (int top = from & -ROWS; top < to && from < to; top += ROWS) {
            kernels.lower(
                    slabs[panels.slab[p]],
                    panels.rowAt(p, top),
                    columns,
                    vectors,
                    panels.firstColumn[p],
                    panels.rows,
                    panels.firstRow[p] + top,
                    from - top,
                    to - top);
        }
    }

    /** y(columns) −= L(rows, columns)ᵀ y(rows), for the panel's rows {@code from <= i < to}. */
    private void upperRows(int p, int from, int to, int firstColumn, int endColumn) {
        for (int top = from & -ROWS; top < to && from < to; top += ROWS) {
            kernels.upper(
                    slabs[panels.slab[p]],
                    panels.rowAt(p, top) + ROWS * firstColumn,
                    endColumn - firstColumn,
                    vectors,
                    panels.firstColumn[p] + firstColumn,
                    panels.rows,
                    panels.firstRow[p] + top,
                    from - top,
                    to - top);
        }
    }
}
