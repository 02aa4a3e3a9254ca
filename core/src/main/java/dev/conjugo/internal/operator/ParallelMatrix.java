package dev.conjugo.internal.operator;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.PartialSums;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix, square or not, on its fast layout, with products shared among the engine's threads in chunks of about equal
 * entries. Its dot products cover this process only. On one thread a product allocates nothing. Not thread-safe.
 */
public final class ParallelMatrix implements Operator {
    /** What a caller does with rows of a product while they are still in cache. It must not write to x. */
    @FunctionalInterface
    public interface Epilogue {
        /** Follows the rows {@code from <= i < to} of product number {@code column}. */
        void run(DenseKernels kernels, int column, int from, int to);
    }

    /** The chunks aimed at, so that a worker has something to steal. */
    private static final int CHUNKS = 16;

    /** The most work in a chunk, so that a large matrix has chunks for many cores. */
    private static final int MAX_CHUNK_WORK = 100_000;

    /** The least work in a chunk, beside which its fixed cost is small. */
    private static final int MIN_CHUNK_WORK = 20_000;

    /** The tiles that several vectors take in turn, unless the layout asks for more. */
    private static final int CACHED_TILES = 4;

    /** The fewest vectors worth interleaving into a multivector, which always costs as much as a full one. */
    private static final int MIN_INTERLEAVED = 4;

    /** Tasks for each thread at the least, so that a thread which falls behind can be helped. */
    private static final int TASKS_PER_WORKER = 3;

    /** A thread gets fewer tasks if they would be shorter than this many times the layout's overlap. */
    private static final int OVERLAPS_PER_TASK = 12;

    private final int rows;
    private final int columns;
    private final int tasks;
    private final long work;
    private final boolean symmetric;
    private final Engine engine;
    private final Layout layout;
    private final int[] firstTile;
    private final PartialSums sums;
    private final Executor.Chunk runTask = this::runTask;
    private final double[][] oneX = new double[1][];
    private final double[][] oneY = new double[1][];
    private double[][] xs = oneX;
    private double[][] ys = oneY;
    private int count;
    private boolean withDots;
    private @Nullable Epilogue epilogue;
    private Kernels kernels;
    private @Nullable Multivector multivector;
    private boolean interleaved;

    /** Lays out {@code a}, keeping no reference to it. If it is {@code symmetric}, half of it may stand for the whole. */
    public ParallelMatrix(Csr a, boolean symmetric, Engine engine) {
        this(BlockCsr.of(a), Layouts.choose(a, symmetric, engine.executor()), symmetric, engine);
    }

    /** Takes {@code a} on a layout that has been made of it. */
    public ParallelMatrix(BlockCsr a, Layout layout, boolean symmetric, Engine engine) {
        this.rows = a.height() * a.rows();
        this.columns = a.width() * a.columns();
        this.work = work(a);
        this.symmetric = symmetric;
        this.engine = engine;
        this.kernels = engine.kernels();
        this.layout = layout;
        this.firstTile = balance(a, Math.max(MIN_CHUNK_WORK, Math.min(MAX_CHUNK_WORK, work / CHUNKS)));
        this.sums = new PartialSums(firstTile.length - 1, engine.executor().workers());
        int chunks = firstTile.length - 1;
        int workers = engine.executor().workers();
        int affordable = firstTile[chunks] / Math.max(1, OVERLAPS_PER_TASK * layout.overlap()) / workers;
        int each = workers == 1 ? 1 : Math.max(1, Math.min(TASKS_PER_WORKER, affordable));
        int wanted = Math.max(Executor.chunks(firstTile[chunks], layout.stride()), each * workers);
        this.tasks = Math.min(chunks, Executor.chunks(wanted, workers) * workers);
    }

    /** Returns the measure of a product's cost that {@link Engine#sizedFor} takes. */
    public static long work(Csr a) {
        return work(BlockCsr.of(a));
    }

    public static long work(BlockCsr a) {
        return (long) a.height() * ((long) a.width() * a.blocks() + a.rows());
    }

    private int[] balance(BlockCsr a, long workPerChunk) {
        int tiles = Executor.chunks(rows, Layout.TILE);
        int[] first = new int[tiles + 1];
        int chunks = 0;
        long taken = 0;
        for (int tile = 1; tile <= tiles; tile++) {
            int row = Math.min(rows, tile * Layout.TILE);
            long reached = (long) a.offset(row) + row;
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

    public String layoutName() {
        return layout.name();
    }

    /** Returns whether the layout relies on symmetry, which {@link #refill} must then keep. */
    public boolean isSymmetric() {
        return symmetric;
    }

    /** Takes new values on the same pattern. */
    public void refill(Csr a) {
        layout.fill(a, engine.executor());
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

    /** y = A x for the first {@code vectors} pairs, in one pass over the matrix. */
    public void apply(double[][] x, double[][] y, int vectors, @Nullable Epilogue then) {
        run(x, y, vectors, false, then);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        oneX[0] = x;
        oneY[0] = y;
        run(oneX, oneY, 1, true, null);
        return sums.total(0);
    }

    @Override
    public void applyAndDot(double[][] x, double[][] y, int vectors, double[] dots) {
        run(x, y, vectors, true, null);
        for (int c = 0; c < vectors; c++) {
            dots[c] = sums.total(c);
        }
    }

    private void run(double[][] x, double[][] y, int vectors, boolean dots, @Nullable Epilogue then) {
        xs = x;
        ys = y;
        count = vectors;
        withDots = dots;
        epilogue = then;
        kernels = engine.kernelsFor(work * vectors);
        sums.begin(dots ? vectors : 0);
        interleaved =
                layout.takesMultivectors() && vectors >= MIN_INTERLEAVED && Multivector.fits(vectors, rows, columns);
        if (interleaved) {
            multivector = multivector != null ? multivector : new Multivector(rows, columns);
            multivector.pack(x, vectors, engine.executor());
        }
        engine.executor().run(tasks, runTask);
    }

    /** A task is as many chunks as the layout likes to take at once. Only the chunks have a bearing on the sums. */
    private void runTask(int task, int worker) {
        int chunks = firstTile.length - 1;
        int first = (int) ((long) chunks * task / tasks);
        int end = (int) ((long) chunks * (task + 1) / tasks);
        if (interleaved && multivector != null) {
            layout.multiplyMultivector(
                    kernels.products(), multivector.x, multivector.y, firstTile[first], firstTile[end]);
        } else if (count == 1) {
            layout.multiply(kernels.products(), xs[0], ys[0], firstTile[first], firstTile[end]);
        } else {
            multiplyEach(firstTile[first], firstTile[end]);
        }
        for (int chunk = first; chunk < end; chunk++) {
            int from = firstTile[chunk] * Layout.TILE;
            int to = Math.min(rows, firstTile[chunk + 1] * Layout.TILE);
            if (interleaved && multivector != null) {
                multivector.unpack(ys, count, from, to);
            }
            double[] lanes = sums.open(worker);
            for (int c = 0; c < count; c++) {
                if (withDots) {
                    kernels.dense().dot(xs[c], ys[c], from, to, lanes, c);
                }
                if (epilogue != null) {
                    epilogue.run(kernels.dense(), c, from, to);
                }
            }
            sums.close(chunk, worker);
        }
    }

    /** A stretch of the matrix stays in cache from one vector to the next. */
    private void multiplyEach(int first, int end) {
        for (int tile = first, step = Math.max(layout.stride(), CACHED_TILES); tile < end; tile += step) {
            for (int c = 0; c < count; c++) {
                layout.multiply(kernels.products(), xs[c], ys[c], tile, (int) Math.min(end, (long) tile + step));
            }
        }
    }
}
