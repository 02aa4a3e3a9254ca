package dev.conjugo;

import static java.util.Objects.requireNonNull;

import dev.conjugo.internal.linear.leastsquares.LeastSquares;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** The choices of a {@link LeastSquaresSolver}. A value out of range throws {@link IllegalArgumentException} at once. */
public final class LeastSquaresSolverBuilder {
    private final LinearSolverBuilder linear = new LinearSolverBuilder();
    private double damping;
    private @Nullable Boolean columnScaling;

    LeastSquaresSolverBuilder() {}

    /** Lays out a matrix and its transpose. */
    public LeastSquaresSolver prepare(SparseMatrix matrix) {
        Csr a = CsrBridge.arrays(requireNonNull(matrix, "matrix"));
        boolean scales = columnScaling != null ? columnScaling : a.rows() >= a.columns();
        return new LeastSquaresSolver(new LeastSquares(a, damping, scales, linear.settings()), a.rows(), a.columns());
    }

    /** Minimises ‖Ax − b‖₂² + λ²‖x‖₂² for this λ. The default is 0. */
    public LeastSquaresSolverBuilder damping(double lambda) {
        damping = Ranges.atLeast(0, lambda, "damping");
        return this;
    }

    /**
     * Chooses whether to iterate on columns scaled to unit length, which is faster where their lengths differ. Among many solutions, it gives the one with the least Σ ‖aⱼ‖² xⱼ² in place of the least ‖x‖₂. By default it is on unless A has more columns than rows.
     */
    public LeastSquaresSolverBuilder columnScaling(boolean scale) {
        columnScaling = scale;
        return this;
    }

    /** Sets the bound on the relative residual, and on that of the normal equations. Either will do. The default is 1e-8. */
    public LeastSquaresSolverBuilder relativeTolerance(double rtol) {
        linear.relativeTolerance(rtol);
        return this;
    }

    /** Also accepts ‖b − Ax‖₂ ≤ atol. The default is 0. */
    public LeastSquaresSolverBuilder absoluteTolerance(double atol) {
        linear.absoluteTolerance(atol);
        return this;
    }

    /** Limits the iterations of each solve. The default is 10 for each column, and at least 10000. */
    public LeastSquaresSolverBuilder maxIterations(long iterations) {
        linear.maxIterations(iterations);
        return this;
    }

    /** Sets the threads, the caller's included. The default is the pool's parallelism, or with no pool every core. */
    public LeastSquaresSolverBuilder threads(int threads) {
        linear.threads(threads);
        return this;
    }

    /** Takes workers from this pool. By default each call starts its own, and ends them before it returns. */
    public LeastSquaresSolverBuilder pool(ForkJoinPool pool) {
        linear.pool(pool);
        return this;
    }

    /** Allows the Vector API, as by default, or keeps to the scalar kernels. The results have the same bits. */
    public LeastSquaresSolverBuilder vectorKernels(boolean allowed) {
        linear.vectorKernels(allowed);
        return this;
    }
}
