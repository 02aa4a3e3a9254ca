package dev.conjugo.linear;

/** A Cholesky factorisation was given a symmetric matrix that is not positive semidefinite. */
public final class NotPositiveDefiniteException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The row that shows it. */
    private final int row;

    /** Names the row, from 0, whose diagonal entry or pivot shows it. */
    public NotPositiveDefiniteException(int row) {
        super("the matrix is not positive definite: the pivot of row " + row
                + ", counting from 0, is not positive; a LinearSolver with the method auto takes any square matrix");
        this.row = row;
    }

    /** Returns the row, from 0. Which one is found first depends on the order of elimination. */
    public int row() {
        return row;
    }
}
