package dev.conjugo;

import dev.conjugo.internal.linear.LentPreconditioner;
import dev.conjugo.internal.linear.Solver;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.check.Arguments;
import java.util.List;
import java.util.Objects;

/**
 * A solver that is set up once and solves many times.
 *
 * <pre>{@code
 * LinearSolver solver = LinearSolver.builder().relativeTolerance(1e-10).prepare(matrix);
 * SolveResult result = solver.solve(b, x);
 * }</pre>
 *
 * <p>It serves one call at a time; solvers on the same matrix are independent of each other. It holds no threads between
 * calls, so there is nothing to close. A failure to converge is a status in the result. Misuse throws {@link
 * IllegalArgumentException} before anything is changed.
 */
public final class LinearSolver {
    private final Solver solver;

    LinearSolver(Solver solver) {
        this.solver = solver;
    }

    /** Returns a builder with the defaults. */
    public static LinearSolverBuilder builder() {
        return new LinearSolverBuilder();
    }

    /** Returns the number of unknowns. */
    public int size() {
        return solver.system().space().size();
    }

    /** Returns the name of the matrix's layout, for people to read. */
    public String layout() {
        return solver.system().layout();
    }

    /** Solves A x = b from x = 0. */
    public SolveResult solve(double[] b) {
        return solve(b, new double[size()]);
    }

    /** Solves A x = b from the guess in {@code x}, which receives the solution. */
    public SolveResult solve(double[] b, double[] x) {
        return solveAll(new double[][] {b}, new double[][] {x}).get(0);
    }

    /** Solves for each right-hand side {@code b[k]} from zero. See {@link #solveAll(double[][], double[][])}. */
    public List<SolveResult> solveAll(double[][] b) {
        return solveAll(b, new double[Objects.requireNonNull(b, "b").length][size()]);
    }

    /**
     * Solves for each right-hand side {@code b[k]} from the guess in {@code x[k]}, which receives the solution. CG takes
     * up to eight in step, sharing each pass over the matrix. Each has its own status and iteration count.
     */
    public List<SolveResult> solveAll(double[][] b, double[][] x) {
        Arguments.requireSystems(b, x, size());
        return solver.solve(b, x);
    }

    /**
     * Takes new values on the same pattern, keeping the ordering and the layout. If it throws, the solver still has the
     * old values.
     *
     * @throws IllegalStateException if the solver was prepared with an operator
     */
    public void refresh(SparseMatrix matrix, Refresh preconditioner) {
        solver.refresh(
                CsrBridge.arrays(Objects.requireNonNull(matrix, "matrix")),
                Objects.requireNonNull(preconditioner, "preconditioner"));
    }

    /**
     * Notes that a matrix-free operator has changed, so that what was learnt of it is found anew. Any diagonal stays as it was.
     *
     * @throws IllegalStateException if the solver was prepared with a stored matrix
     */
    public void refreshOperator(Refresh preconditioner) {
        solver.refreshOperator(null, Objects.requireNonNull(preconditioner, "preconditioner"));
    }

    /** Does the same, and copies the operator's new diagonal. */
    public void refreshOperator(double[] diagonal, Refresh preconditioner) {
        Arguments.requireLength(diagonal, size(), "diagonal");
        Arguments.requireFinite(diagonal, "diagonal");
        solver.refreshOperator(diagonal.clone(), Objects.requireNonNull(preconditioner, "preconditioner"));
    }

    /**
     * Returns this solver's preconditioner, for a solver of another matrix or of an operator. It follows this solver through each refresh, and using it counts as a call of this one. Name its kind, since {@code AUTO} cannot watch the other solver converge.
     */
    public Preconditioner asPreconditioner() {
        return new LentPreconditioner(solver);
    }
}
