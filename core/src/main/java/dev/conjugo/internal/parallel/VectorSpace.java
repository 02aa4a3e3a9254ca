package dev.conjugo.internal.parallel;

import static dev.conjugo.internal.parallel.VectorOperation.NONE;

import dev.conjugo.internal.parallel.VectorOperation.Kind;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * Operations on vectors of one length, shared among the engine's threads. The chunks depend on the length alone, so a
 * reduction has the same bits on any number of threads. On one thread nothing here allocates. An output may be one of
 * the inputs. Not thread-safe.
 */
public final class VectorSpace {
    /** The chunks aimed at, so that a worker has something to steal. */
    private static final int CHUNKS = 16;

    /** The most tiles in a chunk, so that it fits L2. */
    private static final int MAX_TILES = 16;

    /** The fewest tiles in a chunk, beside which its fixed cost is small. */
    private static final int MIN_TILES = 4;

    private final int size;
    private final int grain;
    private final Engine engine;
    private final Ranks ranks;
    private final PartialSums sums;
    private final VectorOperation operation = new VectorOperation();
    private final Executor.Chunk runChunk = this::runChunk;
    private final double[] pair = new double[2];
    private Pass pass = operation;
    private DenseKernels kernels;

    public VectorSpace(int size, Engine engine) {
        this(size, engine, Ranks.ALONE);
    }

    /** Makes the space of vectors of which this rank holds {@code size} entries. */
    public VectorSpace(int size, Engine engine, Ranks ranks) {
        this.size = size;
        this.grain = Layout.TILE * Math.max(MIN_TILES, Math.min(MAX_TILES, size / (CHUNKS * Layout.TILE)));
        this.engine = engine;
        this.ranks = ranks;
        this.sums =
                new PartialSums(Executor.chunks(size, grain), engine.executor().workers());
        this.kernels = engine.kernels().dense();
    }

    public int size() {
        return size;
    }

    public Engine engine() {
        return engine;
    }

    public Ranks ranks() {
        return ranks;
    }

    public double[] newVector() {
        return new double[size];
    }

    /** Runs a pass that has no reductions. */
    public void sweep(Pass work) {
        sweep(work, pair, 0);
    }

    /** Runs a pass, and leaves its {@code count} reductions in {@code totals}. */
    public void sweep(Pass work, double[] totals, int count) {
        runChunks(work, count);
        for (int s = 0; s < count; s++) {
            totals[s] = sums.total(s);
        }
        if (count > 0) {
            ranks.sum(totals, count);
        }
    }

    public double dot(double[] x, double[] y) {
        return reduce(operation.set(Kind.DOT, 0, 0, x, y, NONE, NONE));
    }

    /** Returns the 2-norm, with no overflow or underflow on the way. */
    public double norm(double[] x) {
        return norm(x, dot(x, x));
    }

    /** Returns the 2-norm, given x·x from a fused pass, which is used unless it overflowed or underflowed. */
    public double norm(double[] x, double sumOfSquares) {
        if (Norms.isSafe(sumOfSquares)) {
            return Math.sqrt(sumOfSquares);
        }
        double scale = Norms.unitScale(maxAbs(x));
        return Math.sqrt(reduce(operation.set(Kind.SCALED_SQUARES, scale, 0, x, NONE, NONE, NONE))) / scale;
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    public double maxAbs(double[] x) {
        runChunks(operation.set(Kind.MAX_ABS, 0, 0, x, NONE, NONE, NONE), 1);
        return ranks.max(sums.max());
    }

    public void fill(double value, double[] x) {
        sweep(operation.set(Kind.FILL, value, 0, x, NONE, NONE, NONE));
    }

    /** y = x. */
    public void copy(double[] x, double[] y) {
        sweep(operation.set(Kind.COPY, 0, 0, x, y, NONE, NONE));
    }

    /** y = a x. */
    public void scale(double a, double[] x, double[] y) {
        sweep(operation.set(Kind.SCALE, a, 0, x, y, NONE, NONE));
    }

    /** y = w∘x. */
    public void multiply(double[] w, double[] x, double[] y) {
        sweep(operation.set(Kind.MULTIPLY, 0, 0, w, x, y, NONE));
    }

    /** y += a x. */
    public void axpy(double a, double[] x, double[] y) {
        sweep(operation.set(Kind.AXPY, a, 0, x, y, NONE, NONE));
    }

    /** z = a x + b y. */
    public void waxpby(double a, double[] x, double b, double[] y, double[] z) {
        sweep(operation.set(Kind.WAXPBY, a, b, x, y, z, NONE));
    }

    /** y += a x; returns y·w. */
    public double axpyDot(double a, double[] x, double[] y, double[] w) {
        return reduce(operation.set(Kind.AXPY_DOT, a, 0, x, y, w, NONE));
    }

    /** r += a q; leaves r·r and r·(w∘r) in {@code squares}. */
    public void axpyWeightedSquares(double a, double[] q, double[] r, double[] w, double[] squares) {
        sweep(operation.set(Kind.AXPY_WEIGHTED_SQUARES, a, 0, q, r, w, NONE), squares, 2);
    }

    /** x += alpha p, then p = z + beta p. */
    public void axpyZpbx(double alpha, double beta, double[] z, double[] p, double[] x) {
        sweep(operation.set(Kind.AXPY_ZPBX, alpha, beta, z, p, x, NONE));
    }

    /** x += alpha p, then p = w∘r + beta p. */
    public void axpyWeightedZpbx(double alpha, double beta, double[] w, double[] r, double[] p, double[] x) {
        sweep(operation.set(Kind.AXPY_WEIGHTED_ZPBX, alpha, beta, w, r, p, x));
    }

    private double reduce(Pass work) {
        sweep(work, pair, 1);
        return pair[0];
    }

    private void runChunks(Pass work, int count) {
        pass = work;
        kernels = engine.kernelsFor(size).dense();
        sums.begin(count);
        engine.executor().run(Executor.chunks(size, grain), runChunk);
    }

    private void runChunk(int chunk, int worker) {
        int from = chunk * grain;
        pass.run(kernels, from, Math.min(size, from + grain), sums.open(worker));
        sums.close(chunk, worker);
    }
}
