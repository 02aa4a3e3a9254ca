package dev.conjugo.sparse;

import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.linear.GaussianSolver;

/** Passage to la4j's dense matrices, the oracle of these tests. */
final class Dense {
    private Dense() {}

    static double[][] of(SparseMatrix a) {
        double[][] dense = new double[a.rows()][a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                dense[i][j] = a.get(i, j);
            }
        }
        return dense;
    }

    static double[] multiply(double[][] a, double[] x) {
        return Matrix.from2DArray(a)
                .multiply(Vector.fromArray(x))
                .toDenseVector()
                .toArray();
    }

    static double[] solve(SparseMatrix a, double[] b) {
        return new GaussianSolver(Matrix.from2DArray(of(a)))
                .solve(Vector.fromArray(b))
                .toDenseVector()
                .toArray();
    }
}
