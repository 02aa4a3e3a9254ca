package dev.conjugo.la4j;

import static java.util.Objects.requireNonNull;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.linear.LinearSystemSolver;
import org.la4j.vector.dense.BasicVector;

/**
 * Conjugo where la4j code expects a {@link LinearSystemSolver}.
 *
 * <pre>{@code
 * LinearSystemSolver solver = new ConjugoSolver(a); // in place of a.withSolver(LinearAlgebra.GAUSSIAN)
 * Vector x = solver.solve(b);
 * }</pre>
 *
 * <p>It copies the matrix and sets up once, so later changes to the matrix do not reach it. Threads may share it, and
 * take turns. Like la4j's own solvers it cannot be serialised, whatever the interface says.
 */
@SuppressWarnings("serial") // la4j's matrices are not serialisable.
public final class ConjugoSolver implements LinearSystemSolver {
    private final Matrix matrix;
    private final LinearSolver solver;

    /** Whether a solution that only rounding keeps from the tolerance will do, as it does for Gaussian elimination. */
    private final boolean acceptsRounding;

    /**
     * Prepares for any square matrix, with a relative tolerance of 1e-8, or as near to that as rounding allows. The method is {@link Method#AUTO}.
     *
     * @throws IllegalArgumentException if the matrix is not square, or has a value that is not finite
     */
    public ConjugoSolver(Matrix matrix) {
        this(matrix, LinearSolver.builder().method(Method.AUTO), true);
    }

    /**
     * Prepares with exactly these choices.
     *
     * @throws IllegalArgumentException if the matrix is not square, has a value that is not finite or does not suit them
     */
    public ConjugoSolver(Matrix matrix, LinearSolverBuilder choices) {
        this(matrix, choices, false);
    }

    private ConjugoSolver(Matrix matrix, LinearSolverBuilder choices, boolean acceptsRounding) {
        this.acceptsRounding = acceptsRounding;
        this.solver = requireNonNull(choices, "choices").prepare(La4jConversions.fromLa4j(matrix));
        this.matrix = matrix;
    }

    /**
     * Returns the solution of A x = b as a dense vector.
     *
     * @throws NotConvergedException if it meets neither the tolerance nor an energy tolerance that you chose
     * @throws IllegalArgumentException if b has the wrong length, or a value that is not finite
     */
    @Override
    public synchronized Vector solve(Vector b) {
        SolveResult result = solver.solve(La4jConversions.fromLa4j(requireNonNull(b, "b")));
        boolean rounded = acceptsRounding && result.attainableTolerance().isPresent();
        if (!result.converged() && !rounded && result.status() != SolveStatus.ERROR_ESTIMATE_MET) {
            throw new NotConvergedException(result);
        }
        return new BasicVector(result.x());
    }

    /** Returns the la4j matrix that this solver was made from. */
    @Override
    public Matrix self() {
        return matrix;
    }

    /** Returns the number of columns. */
    @Override
    public int unknowns() {
        return matrix.columns();
    }

    /** Returns the number of rows. */
    @Override
    public int equations() {
        return matrix.rows();
    }

    /** Returns whether a matrix is square. Only a solve tells more. */
    @Override
    public boolean applicableTo(Matrix other) {
        return other.rows() == other.columns();
    }
}
