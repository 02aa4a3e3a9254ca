package dev.conjugo.la4j;

import static java.util.Objects.requireNonNull;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;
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
    private LinearSolver solver;

    /** The copy of the matrix, for as long as CG is only a guess that a solve may prove wrong. */
    private @Nullable CsrMatrix presumedDefinite;

    /**
     * Prepares for any square matrix, with a relative tolerance of 1e-8. A symmetric one gets CG, and MINRES if it turns
     * out not to be positive definite; any other gets GMRES with ILU(0).
     *
     * @throws IllegalArgumentException if the matrix is not square, or has a value that is not finite
     */
    public ConjugoSolver(Matrix matrix) {
        CsrMatrix a = La4jConversions.fromLa4j(matrix);
        this.matrix = matrix;
        try {
            this.solver = LinearSolver.builder().prepare(a);
            this.presumedDefinite = a;
        } catch (UnsymmetricMatrixException unsymmetric) {
            this.solver = LinearSolver.builder()
                    .method(Method.GMRES)
                    .preconditioner(Preconditioning.ILU)
                    .prepare(a);
        }
    }

    /**
     * Prepares with exactly these choices.
     *
     * @throws IllegalArgumentException if the matrix is not square, has a value that is not finite or does not suit them
     */
    public ConjugoSolver(Matrix matrix, LinearSolverBuilder choices) {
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
        double[] rightHandSide = La4jConversions.fromLa4j(requireNonNull(b, "b"));
        SolveResult result = solver.solve(rightHandSide);
        if (presumedDefinite != null && showsIndefiniteness(result.status())) {
            solver = LinearSolver.builder().method(Method.MINRES).prepare(presumedDefinite);
            presumedDefinite = null;
            result = solver.solve(rightHandSide);
        }
        if (!result.converged() && result.status() != SolveStatus.ERROR_ESTIMATE_MET) {
            throw new NotConvergedException(result);
        }
        return new BasicVector(result.x());
    }

    private static boolean showsIndefiniteness(SolveStatus status) {
        return status == SolveStatus.NOT_POSITIVE_DEFINITE
                || status == SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE;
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
