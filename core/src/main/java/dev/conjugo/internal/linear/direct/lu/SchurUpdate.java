package dev.conjugo.internal.linear.direct.lu;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;
import static dev.conjugo.simd.internal.kernel.TileKernels.SLIVER;
import static dev.conjugo.simd.internal.kernel.TileKernels.STRIP;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.TileKernels;
import dev.conjugo.sparse.internal.executor.Executor;

/** Applies a panel of pivots to the later columns of a large front, on threads: U₁₂ = L₁₁⁻¹ A₁₂, and then A₂₂ − L₂₁ U₁₂ on the tile kernels. */
final class SchurUpdate {
    /** The most pivots in a panel. More save passes over the front, and leave more of the work to scalar loops. */
    static final int PANEL = 32;

    /** Columns in a chunk. */
    private static final int GRAIN = 32;

    private static final int LEADING = STRIP * ROWS;
    private static final int[] ONE_COLUMN = {0};

    private final Engine engine;
    private double[] lower = {};

    SchurUpdate(Engine engine) {
        this.engine = engine;
    }

    /** Applies the pivots {@code first <= p < end} of a front to the first {@code count} of these columns of it. */
    void apply(double[][] front, int first, int end, double[][] columns, int count) {
        int depth = end - first;
        int height = front.length - end;
        int size = Executor.chunks(height, ROWS) * ROWS * depth;
        lower = lower.length < size ? new double[size] : lower;
        for (int k = 0; k < depth; k++) {
            for (int i = 0; i < height; i += ROWS) {
                System.arraycopy(front[first + k], end + i, lower, i * depth + ROWS * k, Math.min(ROWS, height - i));
            }
        }
        TileKernels kernels = engine.tilesFor(2L * height * depth * count);
        engine.executor().ranges(count, GRAIN, (from, to, worker) -> {
            double[] upper = new double[GRAIN * depth];
            for (int j = from; j < to; j++) {
                solve(front, first, end, columns[j], upper, ((j - from) & -SLIVER) * depth + (j - from) % SLIVER);
            }
            double[] product = new double[LEADING * GRAIN];
            for (int top = 0; top < height; top += LEADING) {
                int rows = Math.min(LEADING, height - top);
                kernels.multiply(
                        lower,
                        top * depth,
                        ROWS * depth,
                        Executor.chunks(rows, ROWS),
                        depth,
                        upper,
                        Executor.chunks(to - from, SLIVER),
                        product);
                for (int j = from; j < to; j++) {
                    subtract(kernels, product, LEADING * (j - from), rows, columns[j], end + top);
                }
            }
        });
    }

    /** Turns a column's part in the pivots' rows into U, and packs that. */
    private static void solve(double[][] front, int first, int end, double[] column, double[] upper, int at) {
        for (int p = first; p < end; p++) {
            upper[at + SLIVER * (p - first)] = column[p];
            Supernode.subtract(column, column[p], front[p], p + 1, end);
        }
    }

    private static void subtract(TileKernels kernels, double[] product, int from, int rows, double[] column, int at) {
        int i = 0;
        for (; i + ROWS <= rows; i += ROWS) {
            kernels.subtract(product, from + i, ONE_COLUMN, 1, column, at + i);
        }
        for (; i < rows; i++) {
            column[at + i] -= product[from + i];
        }
    }
}
