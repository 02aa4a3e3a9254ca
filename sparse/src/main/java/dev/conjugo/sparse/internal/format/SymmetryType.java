package dev.conjugo.sparse.internal.format;

/** How the triangle that a file leaves out follows from the one it stores. */
public enum SymmetryType {
    GENERAL,
    SYMMETRIC,
    SKEW;

    /** Returns entry (j, i), given entry (i, j). */
    public double mirror(double value) {
        return this == SKEW ? -value : value;
    }

    /** Refuses a shape that cannot have this symmetry. */
    public void requireShape(int rows, int columns, long line) throws Malformed {
        if (this != GENERAL && rows != columns) {
            throw new Malformed(
                    line,
                    "expected a square matrix, as the header declares symmetry, but found " + rows + " x " + columns);
        }
    }
}
