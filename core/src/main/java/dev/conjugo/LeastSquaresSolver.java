package dev.conjugo;

import dev.conjugo.internal.linear.leastsquares.LeastSquares;
import dev.conjugo.linear.LeastSquaresResult;
import dev.conjugo.sparse.internal.check.Arguments;

/**
 * A solver of min ‖Ax − b‖₂ for a matrix of any shape and rank, by LSMR. It is set up once and solves many times.
 *
 * <pre>{@code
 * LeastSquaresResult fit = LeastSquaresSolver.builder().damping(0.1).prepare(matrix).solve(b);
 * }</pre>
 *
 * <p>It serves one call at a time, and there is nothing to close. A failure to converge is a status in the result, and interruption cancels.
 */
public final class LeastSquaresSolver {
    private final LeastSquares solver;
    private final int rows;
    private final int columns;

    LeastSquaresSolver(LeastSquares solver, int rows, int columns) {
        this.solver = solver;
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns a builder with the defaults. */
    public static LeastSquaresSolverBuilder builder() {
        return new LeastSquaresSolverBuilder();
    }

    /** Solves from x = 0. */
    public LeastSquaresResult solve(double[] b) {
        return solve(b, new double[columns]);
    }

    /** Solves from the guess in {@code x}, which receives the solution. Among many solutions it is the one nearest the guess. */
    public LeastSquaresResult solve(double[] b, double[] x) {
        Arguments.requireLength(b, rows, "b");
        Arguments.requireFinite(b, "b");
        Arguments.requireLength(x, columns, "x");
        Arguments.requireFinite(x, "x");
        if (x == b) {
            throw new IllegalArgumentException("x must be an array of its own, not b");
        }
        return solver.solve(b, x);
    }
}
