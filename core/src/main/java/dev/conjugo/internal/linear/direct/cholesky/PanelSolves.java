package dev.conjugo.internal.linear.direct.cholesky;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;

import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Triangular solves with a factor in panels. Subtrees run at the same time, and a panel of the top is shared by rows or by
 * columns. No two threads write one entry, and each entry takes its terms in a fixed order. Several vectors share each tile
 * while it is in cache.
 */
final class PanelSolves implements Executor.Chunk {
    /** The numbers of a top panel in a chunk. */
    private static final int GRAIN = 1 << 15;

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
    private double[][] vectors = {};
    private int count;
    private Stage stage = Stage.LOWER_SUBTREES;
    private int panel;
    private int chunks;

    PanelSolves(Panels panels, TreeSchedule schedule, double[][] slabs, Executor executor) {
        this.panels = panels;
        this.schedule = schedule;
        this.slabs = slabs;
        this.executor = executor;
    }

    void lower(double[][] y, int first) {
        vectors = y;
        count = first;
        run(Stage.LOWER_SUBTREES, schedule.subtreeCount());
        run(Stage.LOWER_INTO_TOP, schedule.top().length);
        for (int p : schedule.top()) {
            panel = p;
            lowerDiagonal(p);
            run(Stage.LOWER_TOP, Executor.chunks(panels.size(p), GRAIN));
        }
    }

    void upper(double[][] y, int first) {
        vectors = y;
        count = first;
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
                for (int p = schedule.subtrees()[2 * chunk + 1] - 1; p >= schedule.subtrees()[2 * chunk]; p--) {
                    upperRows(p, panels.width(p), panels.height[p], 0, panels.width(p));
                    upperDiagonal(p);
                }
            }
        }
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
            for (int c = 0; c < count; c++) {
                double[] y = vectors[c];
                for (int j = 0; j < size; j++) {
                    for (int i = j + 1; i < size; i++) {
                        y[first + i] -= l[at + ROWS * j + i] * y[first + j];
                    }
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
            for (int c = 0; c < count; c++) {
                double[] y = vectors[c];
                for (int i = size - 1; i > 0; i--) {
                    for (int j = 0; j < i; j++) {
                        y[first + j] -= l[at + ROWS * j + i] * y[first + i];
                    }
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
            for (int c = 0; c < count; c++) {
                lowerTile(
                        slabs[panels.slab[p]],
                        panels.rowAt(p, top),
                        columns,
                        vectors[c],
                        panels.firstColumn[p],
                        panels.firstRow[p] + top,
                        from - top,
                        to - top);
            }
        }
    }

    /** y(columns) −= L(rows, columns)ᵀ y(rows), for the panel's rows {@code from <= i < to}. */
    private void upperRows(int p, int from, int to, int firstColumn, int endColumn) {
        for (int top = from & -ROWS; top < to && from < to; top += ROWS) {
            for (int c = 0; c < count; c++) {
                upperTile(
                        slabs[panels.slab[p]],
                        panels.rowAt(p, top) + ROWS * firstColumn,
                        endColumn - firstColumn,
                        vectors[c],
                        panels.firstColumn[p] + firstColumn,
                        panels.firstRow[p] + top,
                        from - top,
                        to - top);
            }
        }
    }

    private void lowerTile(double[] l, int at, int columns, double[] y, int first, int listed, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int k = 0; k < columns; k++) {
            double known = y[first + k];
            s0 += l[at + ROWS * k] * known;
            s1 += l[at + ROWS * k + 1] * known;
            s2 += l[at + ROWS * k + 2] * known;
            s3 += l[at + ROWS * k + 3] * known;
            s4 += l[at + ROWS * k + 4] * known;
            s5 += l[at + ROWS * k + 5] * known;
            s6 += l[at + ROWS * k + 6] * known;
            s7 += l[at + ROWS * k + 7] * known;
        }
        subtract(y, listed, 0, from, to, s0);
        subtract(y, listed, 1, from, to, s1);
        subtract(y, listed, 2, from, to, s2);
        subtract(y, listed, 3, from, to, s3);
        subtract(y, listed, 4, from, to, s4);
        subtract(y, listed, 5, from, to, s5);
        subtract(y, listed, 6, from, to, s6);
        subtract(y, listed, 7, from, to, s7);
    }

    private void subtract(double[] y, int listed, int i, int from, int to, double term) {
        if (i >= from && i < to) {
            y[panels.rows[listed + i]] -= term;
        }
    }

    private void upperTile(double[] l, int at, int columns, double[] y, int first, int listed, int from, int to) {
        double y0 = known(y, listed, 0, from, to);
        double y1 = known(y, listed, 1, from, to);
        double y2 = known(y, listed, 2, from, to);
        double y3 = known(y, listed, 3, from, to);
        double y4 = known(y, listed, 4, from, to);
        double y5 = known(y, listed, 5, from, to);
        double y6 = known(y, listed, 6, from, to);
        double y7 = known(y, listed, 7, from, to);
        for (int k = 0; k < columns; k++) {
            int column = at + ROWS * k;
            y[first + k] -= ((l[column] * y0 + l[column + 1] * y1) + (l[column + 2] * y2 + l[column + 3] * y3))
                    + ((l[column + 4] * y4 + l[column + 5] * y5) + (l[column + 6] * y6 + l[column + 7] * y7));
        }
    }

    private double known(double[] y, int listed, int i, int from, int to) {
        return i >= from && i < to ? y[panels.rows[listed + i]] : 0;
    }
}
