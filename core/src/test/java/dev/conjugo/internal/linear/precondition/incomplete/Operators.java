package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.List;
import org.la4j.Matrix;

/** Preconditioners set up outside a solver, and seen as la4j's dense matrices. */
final class Operators {
    private Operators() {}

    static LinearSystem stored(CsrMatrix matrix) {
        return stored(matrix, 0, Executor.SERIAL);
    }

    static LinearSystem stored(CsrMatrix matrix, int blockSize, Executor executor) {
        Csr a = CsrBridge.arrays(matrix);
        Engine engine = new Engine(executor, Kernels.SCALAR);
        Unknowns unknowns = Unknowns.of(new VectorSpace(a.rows(), engine), blockSize, List.of(), List.of());
        return LinearSystem.whole(unknowns, a, new ParallelMatrix(a, false, engine));
    }

    static CsrMatrix sparse(Matrix a) {
        TripletBuilder builder = new TripletBuilder(a.rows(), a.columns());
        a.each((i, j, value) -> {
            if (value != 0) {
                builder.add(i, j, value);
            }
        });
        return builder.build();
    }

    static Matrix dense(CsrMatrix a) {
        return Matrix.from2DArray(new double[a.rows()][a.rows()]).transform((i, j, zero) -> a.get(i, j));
    }

    /** Returns M⁻¹. */
    static Matrix dense(PreparedPreconditioner inverse, int n) {
        double[][] columns = new double[n][n];
        for (int j = 0; j < n; j++) {
            double[] unit = new double[n];
            unit[j] = 1;
            Arrays.fill(columns[j], Double.NaN);
            inverse.apply(unit, columns[j]);
        }
        return Matrix.from2DArray(columns).transpose();
    }

    /** Returns M. */
    static Matrix approximation(PreparedPreconditioner inverse, int n) {
        return inverse(dense(inverse, n));
    }

    /** Gauss-Jordan elimination without pivoting. The one in la4j takes a small determinant for a singular matrix. */
    static Matrix inverse(Matrix matrix) {
        double[][] a = matrix.toDenseMatrix().toArray();
        eliminate(a);
        return Matrix.from2DArray(a);
    }

    /** Inverts {@code a} in place, and returns the pivots, which are all positive if and only if it is definite. */
    static double[] eliminate(double[][] a) {
        double[] pivots = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            double[] row = a[k];
            double pivot = row[k];
            pivots[k] = pivot;
            row[k] = 1;
            Arrays.setAll(row, j -> row[j] / pivot);
            for (int i = 0; i < a.length; i++) {
                if (i != k) {
                    double[] other = a[i];
                    double factor = other[k];
                    other[k] = 0;
                    Arrays.setAll(other, j -> other[j] - factor * row[j]);
                }
            }
        }
        return pivots;
    }

    static double distance(Matrix actual, Matrix expected) {
        return actual.subtract(expected).norm() / expected.norm();
    }
}
