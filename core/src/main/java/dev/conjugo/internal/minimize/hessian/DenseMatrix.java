package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Lanes;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** A full square matrix by rows, whose products and updates share the rows among the engine's threads. */
public final class DenseMatrix implements Operator {
    /** The most variables: 3.2 GB a matrix, where a limited-memory method has long been faster. */
    private static final int MAX_SIZE = 20_000;

    /** The share of the heap that one matrix may take. A method holds two at most. */
    private static final int HEAP_SHARE = 3;

    private static final int ROWS_PER_CHUNK = 32;

    private final VectorSpace space;
    private final Engine engine;
    private final double[][] rows;
    private final double[][] lanes;
    private final Executor.Chunk multiply = this::multiply;
    private final Executor.Chunk update = this::update;
    private DenseKernels kernels;
    private double[] u = {};
    private double[] v = {};
    private double uu;
    private double uv;
    private double vv;

    /** Refuses a size too large to hold, naming the method that asked and the one to use instead. */
    public DenseMatrix(VectorSpace space, DescentMethod method, DescentMethod instead) {
        int n = space.size();
        if (n > MAX_SIZE || 8L * n * n > Runtime.getRuntime().maxMemory() / HEAP_SHARE) {
            throw new TooManyVariablesException(method, n, instead);
        }
        this.space = space;
        this.engine = space.engine();
        this.kernels = engine.kernels().dense();
        this.rows = new double[n][n];
        this.lanes = new double[Executor.chunks(n, ROWS_PER_CHUNK)][Lanes.COUNT];
    }

    public double[][] rows() {
        return rows;
    }

    /** Makes this a multiple of the identity. */
    public void setDiagonal(double value) {
        for (int i = 0; i < rows.length; i++) {
            Arrays.fill(rows[i], 0);
            rows[i][i] = value;
        }
    }

    public void scale(double factor) {
        for (double[] row : rows) {
            for (int j = 0; j < row.length; j++) {
                row[j] *= factor;
            }
        }
    }

    @Override
    public void apply(double[] x, double[] y) {
        run(multiply, x, y);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        apply(x, y);
        return space.dot(x, y);
    }

    /** Adds a·u uᵀ + b·(u vᵀ + v uᵀ) + c·v vᵀ. */
    public void addRankTwo(double[] u, double[] v, double a, double b, double c) {
        uu = a;
        uv = b;
        vv = c;
        run(update, u, v);
    }

    private void run(Executor.Chunk body, double[] first, double[] second) {
        u = first;
        v = second;
        kernels = engine.kernelsFor((long) rows.length * rows.length).dense();
        engine.executor().run(lanes.length, body);
    }

    @SuppressWarnings("UnusedVariable") // Each chunk has lanes of its own.
    private void multiply(int chunk, int worker) {
        for (int i = chunk * ROWS_PER_CHUNK; i < Math.min(rows.length, (chunk + 1) * ROWS_PER_CHUNK); i++) {
            Arrays.fill(lanes[chunk], 0);
            kernels.dot(rows[i], u, 0, rows.length, lanes[chunk], 0);
            v[i] = Lanes.total(lanes[chunk], 0);
        }
    }

    @SuppressWarnings("UnusedVariable")
    private void update(int chunk, int worker) {
        for (int i = chunk * ROWS_PER_CHUNK; i < Math.min(rows.length, (chunk + 1) * ROWS_PER_CHUNK); i++) {
            kernels.axpy(uu * u[i] + uv * v[i], u, rows[i], 0, rows.length);
            kernels.axpy(uv * u[i] + vv * v[i], v, rows[i], 0, rows.length);
        }
    }
}
