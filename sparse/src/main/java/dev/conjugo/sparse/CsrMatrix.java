package dev.conjugo.sparse;

import dev.conjugo.sparse.internal.Arguments;
import dev.conjugo.sparse.internal.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable matrix in compressed sparse row form, with each row's columns ascending and distinct. */
public final class CsrMatrix implements SparseMatrix {
    final Csr arrays;

    CsrMatrix(Csr arrays) {
        this.arrays = arrays;
    }

    @Override
    public int rows() {
        return arrays.rows();
    }

    @Override
    public int columns() {
        return arrays.columns();
    }

    @Override
    public int nonzeros() {
        return arrays.entries();
    }

    @Override
    public double get(int row, int column) {
        Arguments.requireInside(row, column, rows(), columns());
        return arrays.get(row, column);
    }

    @Override
    public double[] diagonal() {
        return arrays.diagonal();
    }

    @Override
    public void multiply(double[] x, double[] y) {
        Arguments.requireProduct(rows(), columns(), x, y);
        arrays.multiply(x, y, 0, rows());
    }

    @Override
    public CsrMatrix toCsr() {
        return this;
    }

    /** Returns the transpose. */
    public CsrMatrix transpose() {
        return new CsrMatrix(arrays.transpose());
    }

    /** Returns a copy of the row pointers: row i holds the entries from element i up to element i + 1. */
    public int[] rowPointers() {
        return arrays.start().clone();
    }

    /** Returns a copy of the column of each entry. */
    public int[] columnIndices() {
        return arrays.column().clone();
    }

    /** Returns a copy of the value of each entry. */
    public double[] values() {
        return arrays.value().clone();
    }

    /** Two matrices are equal when they have the same shape, the same stored positions and the same bits in each. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CsrMatrix that
                && arrays.hasPatternOf(that.arrays)
                && Arrays.equals(arrays.value(), that.arrays.value());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(arrays.column()) + Arrays.hashCode(arrays.value());
    }

    @Override
    public String toString() {
        return "CsrMatrix[" + rows() + " x " + columns() + ", " + nonzeros() + " entries]";
    }
}
