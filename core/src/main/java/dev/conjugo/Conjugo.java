package dev.conjugo;

import dev.conjugo.linear.EigenResult;
import dev.conjugo.linear.LeastSquaresResult;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.Objective;
import dev.conjugo.sparse.SparseMatrix;

/**
 * The calls that need no options. {@link LinearSolver} offers every choice, and pays for set-up only once. {@link
 * Minimizer} offers every method of minimisation.
 */
public final class Conjugo {
    private Conjugo() {}

    /**
     * Solves A x = b for a symmetric positive definite A, by CG from x = 0 to a relative residual of 1e-8, on every core
     * and with a preconditioner of its own choosing. Check {@link SolveResult#converged()}.
     *
     * @throws IllegalArgumentException if A is not square and symmetric, or b has the wrong length or is not finite
     */
    public static SolveResult solve(SparseMatrix matrix, double[] b) {
        return LinearSolver.builder().prepare(matrix).solve(b);
    }

    /**
     * Finds an x that minimises ‖Ax − b‖₂, for a matrix of any shape and rank. {@link LeastSquaresSolverBuilder#columnScaling} says which, if there are many. Check {@link LeastSquaresResult#converged()}.
     *
     * @throws IllegalArgumentException if b has the wrong length or is not finite
     */
    public static LeastSquaresResult leastSquares(SparseMatrix matrix, double[] b) {
        return LeastSquaresSolver.builder().prepare(matrix).solve(b);
    }

    /**
     * Finds the smallest eigenvalues of K x = λ M x, with their vectors. Check {@link EigenResult#converged()}. {@link EigenSolver} also finds the largest, and needs no M.
     *
     * @throws IllegalArgumentException unless K and M are symmetric and of one size, and the count is from 1 to that size
     */
    public static EigenResult eigenpairs(SparseMatrix stiffness, SparseMatrix mass, int count) {
        return EigenSolver.builder().prepare(stiffness, mass).smallest(count);
    }

    /**
     * Looks for a local minimum of a smooth function from {@code x0}, by L-BFGS with a safeguarded Wolfe search, to about
     * seven digits of x in any units. Check {@link MinimizeResult#converged()}.
     *
     * @throws IllegalArgumentException if x0 is empty or not finite
     */
    public static MinimizeResult minimize(Objective objective, double[] x0) {
        return Minimizer.builder().prepare(objective).minimize(x0);
    }
}
