package dev.conjugo.internal.space;

import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix, square or not, on its fast layout, with products shared among the engine's threads in chunks of about equal
 * entries. Its dot products cover this process only. On one thread a product allocates nothing. Not thread-safe.
 */
public final class ParallelMatrix implements Operator {
    /** What a caller does with rows of a product while they are still in L1. It must not write to x. */
    @FunctionalInterface
    public interface Epilogue {
        /** Follows the rows {@code from <= i < to} of product number {@code column}. */
        void run(DenseKernels kernels, int column, int from, int to);
    }

    /** Chunks aimed at, so that there is something to steal, and the most work in one, for servers with many cores. */
    private static final int CHUNKS = 16;

    private static final int MAX_CHUNK_WORK = 100_000;

    private final int rows;
    private final long work;
    private final boolean symmetric;
    private final Engine engine;
    private final Layout layout;
    private final int[] firstTile;
    private final Sums sums;
    private final Loop.Chunk runChunk = this::runChunk;
    private final double[][] oneX = new double[1][];
    private final double[][] oneY = new double[1][];
    private double[][] xs = oneX;
    private double[][] ys = oneY;
    private int count;
    private boolean withDots;
    private @Nullable Epilogue epilogue;
    private Kernels kernels;

    /** Lays out {@code a}, keeping no reference to it. Pass {@code symmetric} only if it is so to the last bit. */
    public ParallelMatrix(Csr a, boolean symmetric, Engine engine) {
        this.rows = a.rows();
        this.work = work(a);
        this.symmetric = symmetric;
        this.engine = engine;
        this.kernels = engine.kernels();
        this.layout = Layouts.choose(a, symmetric, engine.loop());
        this.firstTile = balance(a, Math.min(MAX_CHUNK_WORK, work / CHUNKS));
        this.sums = new Sums(firstTile.length - 1, engine.loop().workers());
    }

    /** Returns the measure of a product's cost that {@link Engine#sizedFor} takes. */
    public static long work(Csr a) {
        return (long) a.entries() + a.rows();
    }

    private static int[] balance(Csr a, long workPerChunk) {
        int tiles = Loop.chunks(a.rows(), Layout.TILE);
        int[] first = new int[tiles + 1];
        int chunks = 0;
        long taken = 0;
        for (int tile = 1; tile <= tiles; tile++) {
            int row = Math.min(a.rows(), tile * Layout.TILE);
            long reached = (long) a.start()[row] + row;
            if (reached - taken >= workPerChunk || tile == tiles) {
                first[++chunks] = tile;
                taken = reached;
            }
        }
        return Arrays.copyOf(first, chunks + 1);
    }

    public Layout layout() {
        return layout;
    }

    /** Returns whether the layout relies on bit-exact symmetry, which {@link #refill} must then keep. */
    public boolean isSymmetric() {
        return symmetric;
    }

    /** Takes new values on the same pattern. */
    public void refill(Csr a) {
        layout.fill(a, engine.loop());
    }

    @Override
    public void apply(double[] x, double[] y) {
        apply(x, y, null);
    }

    /** y = A x, with an epilogue on each tile. */
    public void apply(double[] x, double[] y, @Nullable Epilogue then) {
        oneX[0] = x;
        oneY[0] = y;
        run(oneX, oneY, 1, false, then);
    }

    /** The same for the first {@code columns} pairs, in one pass over the matrix. */
    public void apply(double[][] x, double[][] y, int columns, @Nullable Epilogue then) {
        run(x, y, columns, false, then);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        oneX[0] = x;
        oneY[0] = y;
        run(oneX, oneY, 1, true, null);
        return sums.total(0);
    }

    @Override
    public void applyAndDot(double[][] x, double[][] y, int columns, double[] dots) {
        run(x, y, columns, true, null);
        for (int c = 0; c < columns; c++) {
            dots[c] = sums.total(c);
        }
    }

    private void run(double[][] x, double[][] y, int columns, boolean dots, @Nullable Epilogue then) {
        xs = x;
        ys = y;
        count = columns;
        withDots = dots;
        epilogue = then;
        kernels = engine.kernelsFor(work * columns);
        sums.begin(dots ? columns : 0);
        engine.loop().run(firstTile.length - 1, runChunk);
    }

    private void runChunk(int chunk, int worker) {
        double[] lanes = sums.open(worker);
        for (int tile = firstTile[chunk]; tile < firstTile[chunk + 1]; tile++) {
            int from = tile * Layout.TILE;
            int to = Math.min(rows, from + Layout.TILE);
            for (int c = 0; c < count; c++) {
                layout.multiply(kernels.products(), xs[c], ys[c], tile);
                if (withDots) {
                    kernels.dense().dot(xs[c], ys[c], from, to, lanes, c);
                }
                if (epilogue != null) {
                    epilogue.run(kernels.dense(), c, from, to);
                }
            }
        }
        sums.close(chunk, worker);
    }
}
