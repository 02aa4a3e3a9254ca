package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.UpperTriangle;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * Gauss-Seidel smoothing by nodes, on half storage. The sweep from zero leaves its residual too, so each half of a cycle reads
 * the triangle once, and costs about one product.
 *
 * <p>On the way down the even {@link RedBlackBlocks} go first, each from its last row, and on the way up all is reversed. The
 * work vector holds Ax − b, as far as it is known. A seam is the entries of an even block's rows in the next block's columns.
 */
final class GaussSeidel implements Smoother {
    /**
     * The rows of a scalar matrix in one call of a sweep; a matrix of blocks takes fewer, in proportion to a block's entries. So few
     * rows stay in cache for the sweep's second pass over them, and for the next right-hand side.
     */
    private static final int STRIP = 1024;

    /** The tiles in a chunk of the correction. */
    private static final int TILES = 4;

    private final UpperTriangle a;
    private final double[] inverse;

    private final int[] first;
    private final int blocks;
    private final Engine engine;
    private final Executor.Chunk downEven = this::downEven;
    private final Executor.Chunk downOdd = (pair, worker) -> sweep(2 * pair + 1, -1);
    private final Executor.Chunk finishResidual = this::finishResidual;
    private final Executor.Chunk correct = this::correct;
    private final Executor.Chunk upOdd = this::upOdd;
    private final Executor.Chunk upEven = (pair, worker) -> sweep(2 * pair, 1);
    private Kernels kernels;
    private double[][] b = {};
    private double[][] x = {};
    private double[][] t = {};
    private int count;
    private Correction correction = (unused, column, y, tile) -> {};

    GaussSeidel(Level level, UpperTriangle triangle, Coupling coupling) {
        this.a = triangle;
        this.inverse = InverseDiagonal.of(a, level, coupling);
        this.first = RedBlackBlocks.of(a);
        this.blocks = first.length - 1;
        this.engine = level.space().engine();
        this.kernels = engine.kernels();
    }

    @Override
    public double[][] presmooth(double[][] rhs, double[][] solution, double[][] work, int columns) {
        b = rhs;
        x = solution;
        t = work;
        count = columns;
        kernels = engine.kernelsFor(4L * a.entries() * count);
        engine.executor().run((blocks + 1) / 2, downEven);
        engine.executor().run(blocks / 2, downOdd);
        engine.executor().run((blocks + 1) / 2, finishResidual);
        return t;
    }

    @Override
    public void postsmooth(Correction coarse) {
        correction = coarse;
        engine.executor().run(Executor.chunks(a.size() * a.rows(), TILES * Layout.TILE), correct);
        engine.executor().run(blocks / 2, upOdd);
        engine.executor().run((blocks + 1) / 2, upEven);
    }

    private void downEven(int pair, int worker) {
        int from = a.size() * first[2 * pair];
        int to = a.size() * first[Math.min(blocks, 2 * pair + 2)];
        for (int c = 0; c < count; c++) {
            Arrays.fill(x[c], from, to, 0);
            negate(b[c], t[c], from, to);
        }
        sweep(2 * pair, -1);
    }

    private void finishResidual(int pair, int worker) {
        for (int c = 0; c < count; c++) {
            if (blocks > 1) {
                a.gatherAcross(kernels.products(), first[2 * pair + 1], x[c], t[c]);
            }
            negate(t[c], t[c], a.size() * first[2 * pair], a.size() * first[Math.min(blocks, 2 * pair + 2)]);
        }
    }

    private void correct(int chunk, int worker) {
        int rows = a.size() * a.rows();
        for (int tile = TILES * chunk, end = Math.min(Executor.chunks(rows, Layout.TILE), tile + TILES);
                tile < end;
                tile++) {
            int from = tile * Layout.TILE;
            int to = Math.min(rows, from + Layout.TILE);
            for (int c = 0; c < count; c++) {
                correction.prolong(kernels, c, t[c], tile);
                kernels.dense().axpy(1, t[c], x[c], from, to);
                negate(b[c], t[c], from, to);
            }
        }
    }

    private void upOdd(int pair, int worker) {
        for (int c = 0; c < count; c++) {
            a.scatterAcross(kernels.products(), first[2 * pair + 1], first[2 * pair + 2], x[c], t[c]);
        }
        sweep(2 * pair + 1, 1);
    }

    private void sweep(int block, int step) {
        int strip = STRIP / (a.size() * a.size());
        int row = step > 0 ? first[block] : first[block + 1] - 1;
        for (int left = first[block + 1] - first[block]; left > 0; left -= strip, row += step * strip) {
            for (int c = 0; c < count; c++) {
                a.sweep(kernels.products(), inverse, row, row + step * Math.min(left, strip), step, x[c], t[c]);
            }
        }
    }

    private static void negate(double[] v, double[] negated, int from, int to) {
        for (int i = from; i < to; i++) {
            negated[i] = -v[i];
        }
    }
}
