package dev.conjugo.internal.eigen;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;
import static dev.conjugo.simd.internal.kernel.TileKernels.SLIVER;
import static dev.conjugo.simd.internal.kernel.TileKernels.STRIP;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.TileKernels;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** Products of tall matrices, which are held as their columns. Each reads them from memory once, a strip of rows at a time. */
final class TallMatrices {
    /** The rows of a strip in an inner product. Longer ones spend less on each sum, until they outgrow the cache. */
    private static final int DOT_ROWS = 512;

    /** The rows in one product of the tile kernels, and in a chunk of such products. */
    private static final int LEADING = STRIP * ROWS;

    private static final int GRAIN = 64 * LEADING;

    private final VectorSpace space;

    TallMatrices(VectorSpace space) {
        this.space = space;
    }

    /** Returns the products of each of the columns {@code w} with each of {@code v}, in a row for each of the former. */
    double[][] innerProducts(double[][] w, double[][] v) {
        double[] totals = new double[w.length * v.length];
        space.engine().kernelsFor((long) space.size() * totals.length / 2);
        space.sweep(
                (kernels, first, end, lanes) -> {
                    for (int from = first; from < end; from += DOT_ROWS) {
                        for (int i = 0; i < v.length; i++) {
                            for (int j = 0; j < w.length; j++) {
                                kernels.dot(w[j], v[i], from, Math.min(end, from + DOT_ROWS), lanes, j * v.length + i);
                            }
                        }
                    }
                },
                totals,
                totals.length);
        double[][] products = new double[w.length][];
        Arrays.setAll(products, j -> Arrays.copyOfRange(totals, j * v.length, (j + 1) * v.length));
        return products;
    }

    /** Sets each out[j] to the sum of {@code weights[j][i]} times v[i]. The outputs may be among the inputs. */
    void combine(double[][] v, double[][] weights, double[][] out) {
        int depth = v.length;
        int slivers = Executor.chunks(weights.length, SLIVER);
        double[] packed = new double[slivers * SLIVER * depth];
        for (int j = 0; j < weights.length; j++) {
            for (int i = 0; i < depth; i++) {
                packed[(j & -SLIVER) * depth + SLIVER * i + j % SLIVER] = weights[j][i];
            }
        }
        TileKernels kernels = space.engine().tilesFor(2L * space.size() * packed.length);
        space.engine().executor().ranges(space.size(), GRAIN, (first, end, worker) -> {
            double[] tiles = new double[LEADING * depth];
            double[] product = new double[LEADING * slivers * SLIVER];
            for (int top = first; top < end; top += LEADING) {
                int rows = Math.min(LEADING, end - top);
                for (int i = 0; i < depth; i++) {
                    pack(v[i], top, rows, tiles, ROWS * i, depth);
                }
                kernels.multiply(tiles, 0, ROWS * depth, Executor.chunks(rows, ROWS), depth, packed, slivers, product);
                for (int j = 0; j < weights.length; j++) {
                    System.arraycopy(product, LEADING * j, out[j], top, rows);
                }
            }
        });
    }

    /** A copy of constant length needs no call. */
    private static void pack(double[] column, int top, int rows, double[] tiles, int at, int depth) {
        int r = 0;
        for (; r + ROWS <= rows; r += ROWS) {
            System.arraycopy(column, top + r, tiles, at + r * depth, ROWS);
        }
        if (r < rows) {
            System.arraycopy(column, top + r, tiles, at + r * depth, rows - r);
        }
    }
}
