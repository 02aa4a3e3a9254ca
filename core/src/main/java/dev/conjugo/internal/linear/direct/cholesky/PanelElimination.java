package dev.conjugo.internal.linear.direct.cholesky;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;
import static dev.conjugo.simd.internal.kernel.TileKernels.SLIVER;
import static dev.conjugo.simd.internal.kernel.TileKernels.STRIP;

import dev.conjugo.simd.internal.kernel.TileKernels;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * One thread's part of a left-looking supernodal factorisation (Ng and Peyton, 1993). A panel takes its entries of A, then
 * the update L D Lᵀ of each earlier panel that has rows in its columns, and is then factored as a dense matrix.
 */
final class PanelElimination {
    private static final int LEADING = STRIP * ROWS;

    private final Analysis analysis;
    private final Panels panels;
    private final double[][] slabs;
    private final Csr a;
    private final Pivots pivots;
    private final TileKernels kernels;

    /** Where each row of the matrix starts in the panel under way. */
    private final int[] rowAt;

    private final double[] packed;
    private final double[] product;
    private final int[] columnOffsets;
    private final double[] diagonal;
    private final double[] triangle = new double[ROWS * ROWS];
    private int panel;

    PanelElimination(Analysis analysis, Panels panels, double[][] slabs, Csr a, Pivots pivots, TileKernels kernels) {
        this.analysis = analysis;
        this.panels = panels;
        this.slabs = slabs;
        this.a = a;
        this.pivots = pivots;
        this.kernels = kernels;
        int widest = ROWS * Panels.tiles(panels.widest());
        this.rowAt = new int[a.rows()];
        this.packed = new double[widest * widest];
        this.product = new double[LEADING * widest];
        this.columnOffsets = new int[widest];
        this.diagonal = new double[widest];
    }

    /** Starts on a panel, whose numbers are zero, by copying in its columns of A. */
    void begin(int p) {
        panel = p;
        for (int i = 0; i < panels.height[p]; i++) {
            rowAt[panels.rows[panels.firstRow[p] + i]] = panels.rowAt(p, i);
        }
        double[] target = slabs[panels.slab[p]];
        for (int j = 0; j < panels.width(p); j++) {
            load(panels.firstColumn[p] + j, target, ROWS * j);
            diagonal[j] = target[panels.rowAt(p, j) + ROWS * j];
        }
    }

    /** A is symmetric, so a column is read from its row. */
    private void load(int column, double[] target, int offset) {
        int[] place = analysis.place();
        int[] columns = a.column();
        int old = analysis.order()[column];
        for (int k = a.start()[old], end = a.start()[old + 1]; k < end; k++) {
            int i = place[columns[k]];
            if (i >= column) {
                target[rowAt[i] + offset] = a.value()[k];
            }
        }
    }

    /** Subtracts the update from a finished panel, whose rows in this one's columns start at {@code from}. */
    void update(int source, int from) {
        update(source, 0, panels.width(source), from, panels.rowsBefore(source, from, panels.firstColumn[panel + 1]));
    }

    /** Subtracts L(from:, k) D(k) L(from:to, k)ᵀ, summed over the source's columns {@code k0 <= k < k0 + depth}. */
    private void update(int source, int k0, int depth, int from, int to) {
        double[] l = slabs[panels.slab[source]];
        int columns = to - from;
        for (int j = 0; j < columns; j++) {
            columnOffsets[j] = ROWS * (panels.rows[panels.firstRow[source] + from + j] - panels.firstColumn[panel]);
        }
        for (int j = 0; j < columns; j += SLIVER) {
            pack(source, k0, depth, from + j, to - 1, j * depth);
        }
        int height = panels.height[source];
        int stride = ROWS * panels.width(source);
        for (int top = from & -ROWS; top < height; top += LEADING) {
            int end = Math.min(height, top + LEADING);
            int wanted = Math.min(columns, end - from); // The rest would fall above the diagonal.
            kernels.multiply(
                    l,
                    panels.rowAt(source, top) + ROWS * k0,
                    stride,
                    Panels.tiles(end - top),
                    depth,
                    packed,
                    (wanted + SLIVER - 1) / SLIVER,
                    product);
            scatter(panels.firstRow[source] + top, Math.max(0, from - top), end - top, wanted);
        }
    }

    /** Packs a sliver of D Lᵀ, from the source's row {@code first} on. Row {@code last} stands in for any beyond it. */
    private void pack(int source, int k0, int depth, int first, int last, int to) {
        double[] l = slabs[panels.slab[source]];
        double[] d = pivots.value;
        double[] b = packed;
        int firstPivot = panels.firstColumn[source] + k0;
        int at0 = panels.rowAt(source, first) + ROWS * k0;
        int at1 = panels.rowAt(source, Math.min(first + 1, last)) + ROWS * k0;
        int at2 = panels.rowAt(source, Math.min(first + 2, last)) + ROWS * k0;
        int at3 = panels.rowAt(source, Math.min(first + 3, last)) + ROWS * k0;
        for (int k = 0; k < depth; k++) {
            double pivot = d[firstPivot + k];
            b[to + SLIVER * k] = l[at0 + ROWS * k] * pivot;
            b[to + SLIVER * k + 1] = l[at1 + ROWS * k] * pivot;
            b[to + SLIVER * k + 2] = l[at2 + ROWS * k] * pivot;
            b[to + SLIVER * k + 3] = l[at3 + ROWS * k] * pivot;
        }
    }

    /** Subtracts the product's rows {@code from <= i < to}, which are those listed from {@code listed}. */
    private void scatter(int listed, int from, int to, int columns) {
        double[] target = slabs[panels.slab[panel]];
        int[] rows = panels.rows;
        for (int i = from; i < to; ) {
            int at = rowAt[rows[listed + i]];
            if (i + ROWS <= to && rowAt[rows[listed + i + ROWS - 1]] == at + ROWS - 1) {
                kernels.subtract(product, i, columnOffsets, columns, target, at);
                i += ROWS;
            } else {
                subtractRow(i++, columns, target, at);
            }
        }
    }

    private void subtractRow(int i, int columns, double[] target, int at) {
        int[] offsets = columnOffsets;
        double[] c = product;
        for (int j = 0; j < columns; j++) {
            target[at + offsets[j]] -= c[i + LEADING * j];
        }
    }

    /** Factors the panel, once it has all its updates. */
    void finish() {
        factor(0, panels.width(panel));
    }

    /** Factors some columns by halves, so that most of the work is products. */
    private void factor(int from, int to) {
        if (to - from <= ROWS) {
            factorTile(from, to - from);
            return;
        }
        int middle = from + ROWS * (Panels.tiles(to - from) / 2);
        factor(from, middle);
        update(panel, from, middle - from, middle, to);
        factor(middle, to);
    }

    /** Factors the tile on the diagonal at column {@code first}, and solves for the tiles below it. */
    private void factorTile(int first, int columns) {
        double[] l = slabs[panels.slab[panel]];
        int at = panels.rowAt(panel, first) + ROWS * first;
        int firstPivot = panels.firstColumn[panel] + first;
        for (int j = 0; j < columns; j++) {
            int column = at + ROWS * j;
            for (int k = 0; k < j; k++) {
                double u = l[at + ROWS * k + j] * pivots.value[firstPivot + k];
                triangle[ROWS * j + k] = u;
                for (int i = j; i < ROWS; i++) {
                    l[column + i] -= l[at + ROWS * k + i] * u;
                }
            }
            double reciprocal = 1 / pivots.settle(firstPivot + j, l[column + j], diagonal[first + j]);
            triangle[ROWS * j + j] = reciprocal;
            for (int i = 0; i < ROWS; i++) {
                l[column + i] = i > j ? l[column + i] * reciprocal : 0;
            }
        }
        int stride = ROWS * panels.width(panel);
        kernels.solveRight(l, at + stride, stride, Panels.tiles(panels.height[panel] - first) - 1, columns, triangle);
    }
}
