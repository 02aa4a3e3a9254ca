package dev.conjugo;

import static java.util.Objects.requireNonNull;

import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.direct.cholesky.CholeskyFactor;
import dev.conjugo.internal.linear.direct.cholesky.CompleteCholesky;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.IndefiniteDiagonal;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.NotPositiveDefiniteException;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * The sparse Cholesky factorisation of a symmetric positive definite matrix: factor once, and solve many times.
 *
 * <pre>{@code
 * Cholesky cholesky = Cholesky.of(matrix);
 * double[] x = cholesky.solve(b).x();
 * double logDet = cholesky.logDeterminant();
 * }</pre>
 *
 * <p>Each solution is refined and judged as a {@link LinearSolver}'s is, so check {@link SolveResult#converged()}. A
 * semidefinite matrix is taken too. It serves one call at a time, and there is nothing to close.
 */
public final class Cholesky {
    private final LinearSolver solver;
    private final CholeskyFactor factor;
    private final boolean singular;

    private Cholesky(Solver prepared, CholeskyFactor factor) {
        this.solver = new LinearSolver(prepared);
        this.factor = factor;
        this.singular = prepared.system().isKnownSingular();
    }

    /** Factors a matrix on every core. See {@link #of(SparseMatrix, LinearSolverBuilder)}. */
    public static Cholesky of(SparseMatrix matrix) {
        return of(matrix, LinearSolver.builder());
    }

    /**
     * Factors a matrix with these choices, such as threads, tolerances and a null space. Their method and preconditioner
     * are not used.
     *
     * @throws NotPositiveDefiniteException if the matrix is indefinite or negative definite
     * @throws IllegalArgumentException if it is not square and symmetric, or its factor will not fit the heap
     * @throws CancellationException if the thread is interrupted, which it then stays
     */
    public static Cholesky of(SparseMatrix matrix, LinearSolverBuilder choices) {
        Csr a = CsrBridge.arrays(requireNonNull(matrix, "matrix"));
        Settings settings = requireNonNull(choices, "choices").settings();
        settings.method = Method.CG;
        settings.preconditioning = Preconditioning.CHOLESKY;
        Solver prepared = Solver.of(settings, a);
        IndefiniteDiagonal entry = prepared.system().indefiniteDiagonal();
        if (entry != null) {
            throw new NotPositiveDefiniteException((int) entry.row());
        }
        if (!(prepared.preconditioner() instanceof CompleteCholesky complete)) {
            throw new CancellationException("the factorisation was interrupted");
        }
        if (complete.indefiniteRow() >= 0) {
            throw new NotPositiveDefiniteException(
                    (int) prepared.system().unknowns().numbering().toCallers(complete.indefiniteRow()));
        }
        return new Cholesky(prepared, complete.factor());
    }

    /** Solves A x = b. */
    public SolveResult solve(double[] b) {
        return solver.solve(b);
    }

    /** Solves for each right-hand side {@code b[k]}, up to eight in one pass over the factor. */
    public List<SolveResult> solveAll(double[][] b) {
        return solver.solveAll(b);
    }

    /** Returns ln |det A|, which is −∞ if A is known to be singular, as by a declared null space or a pivot that vanished. */
    public double logDeterminant() {
        return singular ? Double.NEGATIVE_INFINITY : factor.logDeterminant();
    }

    /** Returns the entries of the factor L, with its diagonal. */
    public long nonzeros() {
        return factor.analysis().nonzeros();
    }
}
