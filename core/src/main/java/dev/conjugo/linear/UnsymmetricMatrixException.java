package dev.conjugo.linear;

/** A method or preconditioner for symmetric matrices was given one that is not. */
public final class UnsymmetricMatrixException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The entry's row. */
    private final int row;

    /** The entry's column. */
    private final int column;

    /** The entry. */
    private final double value;
    /** Its mirror image. */
    private final double mirrored;

    /** Whether one side of the diagonal is empty. */
    private final boolean triangular;

    /** Names an entry that differs from its mirror image. */
    public UnsymmetricMatrixException(int row, int column, double value, double mirrored) {
        this(row, column, value, mirrored, false);
    }

    /** Names an entry that differs from its mirror image, and says whether the matrix is triangular. */
    public UnsymmetricMatrixException(int row, int column, double value, double mirrored, boolean triangular) {
        super(
                "the matrix is not symmetric: counting from 0, entry (" + row + ", " + column + ") is " + value
                        + " but entry (" + column + ", " + row + ") is " + mirrored
                        + (triangular
                                ? "; only one triangle is stored, so if that is half of a symmetric matrix, complete it with CsrMatrix.mirrorTriangle()"
                                : "; use the method auto, gmres or bicgstab, with the preconditioner auto, ilu, ilut, lu or jacobi"));
        this.triangular = triangular;
        this.row = row;
        this.column = column;
        this.value = value;
        this.mirrored = mirrored;
    }

    /** Returns the entry's row, from 0. */
    public int row() {
        return row;
    }

    /** Returns the entry's column, from 0. */
    public int column() {
        return column;
    }

    /** Returns the entry's value. */
    public double value() {
        return value;
    }

    /** Returns the value of its mirror image, which has the row and the column exchanged. */
    public double mirroredValue() {
        return mirrored;
    }

    /** Returns whether one side of the diagonal holds nothing but zeros, as when half of a symmetric matrix is stored. */
    public boolean isTriangular() {
        return triangular;
    }
}
