package dev.conjugo;

import static java.util.Objects.requireNonNull;

import dev.conjugo.internal.eigen.Pencil;
import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.concurrent.ForkJoinPool;

/** The choices of an {@link EigenSolver}. Arrays are copied, and a value out of range throws {@link IllegalArgumentException} at once. */
public final class EigenSolverBuilder {
    private final LinearSolverBuilder linear = new LinearSolverBuilder();

    EigenSolverBuilder() {}

    /** Prepares for K x = λ x. */
    public EigenSolver prepare(SparseMatrix stiffness) {
        return prepare(Pencil.of(arrays(stiffness, "stiffness"), null, linear.settings()));
    }

    /** Prepares for K x = λ M x. For the smallest eigenvalues, M may be semidefinite, as a lumped mass with gaps is. */
    public EigenSolver prepare(SparseMatrix stiffness, SparseMatrix mass) {
        return prepare(Pencil.of(arrays(stiffness, "stiffness"), arrays(mass, "mass"), linear.settings()));
    }

    /** Prepares for K x = λ x, where K is a symmetric matrix-free operator on {@code size} unknowns. */
    public EigenSolver prepare(int size, LinearOperator stiffness) {
        return prepare(Pencil.of(size, requireNonNull(stiffness, "stiffness"), null));
    }

    /** Prepares for K x = λ M x, where both are such operators. */
    public EigenSolver prepare(int size, LinearOperator stiffness, LinearOperator mass) {
        return prepare(Pencil.of(size, requireNonNull(stiffness, "stiffness"), requireNonNull(mass, "mass")));
    }

    private EigenSolver prepare(Pencil pencil) {
        return new EigenSolver(pencil, linear.settings());
    }

    private static Csr arrays(SparseMatrix matrix, String name) {
        return CsrBridge.arrays(requireNonNull(matrix, name));
    }

    /** Sets rtol in the rule ‖Kx − λMx‖₂ ≤ rtol·|λ|·‖Mx‖₂. The default is 1e-8. */
    public EigenSolverBuilder relativeTolerance(double rtol) {
        linear.relativeTolerance(Ranges.fraction(rtol, "relativeTolerance"));
        return this;
    }

    /** Limits the iterations of each call. The default is max(10n, 10000). */
    public EigenSolverBuilder maxIterations(long iterations) {
        linear.maxIterations(iterations);
        return this;
    }

    /** Chooses a symmetric built-in preconditioner. The default, {@link Preconditioning#AUTO}, takes the cheapest for the whole search. */
    public EigenSolverBuilder preconditioner(Preconditioning kind) {
        if (!Preconditioners.factory(requireNonNull(kind, "preconditioner")).isSymmetric()) {
            throw new IllegalArgumentException("preconditioner must be symmetric, but is " + kind);
        }
        linear.preconditioner(kind);
        return this;
    }

    /** Uses a positive definite preconditioner of your own: for the smallest eigenvalues, one of K. */
    public EigenSolverBuilder preconditioner(Preconditioner preconditioner) {
        linear.preconditioner(preconditioner);
        return this;
    }

    /** Declares an elasticity problem, as {@link LinearSolverBuilder#nodeCoordinates} does. */
    public EigenSolverBuilder nodeCoordinates(int dimensions, double[] coordinates) {
        linear.nodeCoordinates(dimensions, coordinates);
        return this;
    }

    /** Gives the diagonal of a matrix-free K, which allows Jacobi and Chebyshev. */
    public EigenSolverBuilder operatorDiagonal(double[] diagonal) {
        linear.operatorDiagonal(diagonal);
        return this;
    }

    /** Sets the threads, the caller's included. The default is the pool's parallelism, or with no pool every core. */
    public EigenSolverBuilder threads(int threads) {
        linear.threads(threads);
        return this;
    }

    /** Takes workers from this pool. By default each call starts its own, and ends them before it returns. */
    public EigenSolverBuilder pool(ForkJoinPool pool) {
        linear.pool(pool);
        return this;
    }

    /** Allows the Vector API, as by default, or keeps to the scalar kernels. The results have the same bits. */
    public EigenSolverBuilder vectorKernels(boolean allowed) {
        linear.vectorKernels(allowed);
        return this;
    }
}
