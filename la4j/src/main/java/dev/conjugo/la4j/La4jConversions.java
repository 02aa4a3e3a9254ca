package dev.conjugo.la4j;

import static java.util.Objects.requireNonNull;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.matrix.dense.Basic2DMatrix;
import org.la4j.matrix.functor.MatrixProcedure;
import org.la4j.matrix.sparse.CCSMatrix;
import org.la4j.matrix.sparse.CRSMatrix;
import org.la4j.vector.SparseVector;
import org.la4j.vector.dense.BasicVector;
import org.la4j.vector.sparse.CompressedVector;

/**
 * Copies matrices and vectors between la4j and Conjugo. A sparse matrix takes time in proportion to its entries, rows and
 * columns. Values keep their bits, however small; zeros are not stored in a sparse copy; and no copy shares memory with
 * its source.
 */
public final class La4jConversions {
    private La4jConversions() {}

    /**
     * Returns a copy of a CRS, CCS or dense matrix.
     *
     * @throws IllegalArgumentException naming the position, if a value is not finite
     */
    public static CsrMatrix fromLa4j(Matrix matrix) {
        TripletBuilder builder =
                new TripletBuilder(requireNonNull(matrix, "matrix").rows(), matrix.columns());
        MatrixProcedure add = (i, j, value) -> {
            if (value != 0) {
                builder.add(i, j, value);
            }
        };
        if (matrix instanceof org.la4j.matrix.SparseMatrix sparse) {
            sparse.eachNonZero(add);
        } else {
            for (int i = 0; i < matrix.rows(); i++) {
                for (int j = 0; j < matrix.columns(); j++) {
                    add.apply(i, j, matrix.get(i, j));
                }
            }
        }
        return builder.build();
    }

    /** Returns a copy of a sparse or dense vector. */
    public static double[] fromLa4j(Vector vector) {
        double[] copy = new double[requireNonNull(vector, "vector").length()];
        if (vector instanceof SparseVector sparse) {
            sparse.eachNonZero((i, value) -> copy[i] = value);
        } else {
            Arrays.setAll(copy, vector::get);
        }
        return copy;
    }

    /** Returns a copy stored by rows. */
    public static CRSMatrix toCrsMatrix(SparseMatrix matrix) {
        Lines rows = new Lines(requireNonNull(matrix, "matrix").toCsr());
        return new CRSMatrix(matrix.rows(), matrix.columns(), rows.count, rows.values, rows.indices, rows.pointers);
    }

    /** Returns a copy stored by columns. */
    public static CCSMatrix toCcsMatrix(SparseMatrix matrix) {
        Lines columns = new Lines(requireNonNull(matrix, "matrix").toCsr().transpose());
        return new CCSMatrix(
                matrix.rows(), matrix.columns(), columns.count, columns.values, columns.indices, columns.pointers);
    }

    /** Returns a dense copy. Like any dense la4j matrix, one with no rows has no columns either. */
    public static Basic2DMatrix toDenseMatrix(SparseMatrix matrix) {
        CRSMatrix sparse = toCrsMatrix(matrix);
        double[][] dense = new double[matrix.rows()][matrix.columns()];
        sparse.eachNonZero((i, j, value) -> dense[i][j] = value);
        return dense.length == 0 ? new Basic2DMatrix() : new Basic2DMatrix(dense);
    }

    /** Returns a dense copy. */
    public static BasicVector toDenseVector(double[] vector) {
        return new BasicVector(requireNonNull(vector, "vector").clone());
    }

    /** Returns a sparse copy. */
    public static CompressedVector toSparseVector(double[] vector) {
        int[] indices = IntStream.range(0, requireNonNull(vector, "vector").length)
                .filter(i -> vector[i] != 0)
                .toArray();
        double[] values = Arrays.stream(indices).mapToDouble(i -> vector[i]).toArray();
        return new CompressedVector(vector.length, indices.length, values, indices);
    }

    /** Compressed rows for la4j to own. It takes every stored entry to be nonzero, so explicit zeros are left out. */
    private static final class Lines {
        final int[] pointers;
        final int[] indices;
        final double[] values;
        final int count;

        Lines(CsrMatrix matrix) {
            pointers = matrix.rowPointers();
            indices = matrix.columnIndices();
            values = matrix.values();
            int kept = 0;
            for (int line = 1, k = 0; line < pointers.length; line++) {
                for (; k < pointers[line]; k++) {
                    if (values[k] != 0) {
                        indices[kept] = indices[k];
                        values[kept++] = values[k];
                    }
                }
                pointers[line] = kept;
            }
            count = kept;
        }
    }
}
