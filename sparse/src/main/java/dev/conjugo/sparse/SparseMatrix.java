package dev.conjugo.sparse;

/** An immutable matrix of finite values. Any number of threads and solvers may share one. */
public sealed interface SparseMatrix permits CsrMatrix, TridiagonalMatrix {
    /** Returns the number of rows. */
    int rows();

    /** Returns the number of columns. */
    int columns();

    /** Returns the number of stored entries, explicit zeros included. */
    int nonzeros();

    /** Returns an entry, which is 0 where none is stored. */
    double get(int row, int column);

    /** Returns a copy of the main diagonal. */
    double[] diagonal();

    /** Computes y = A x by a plain loop on the calling thread. */
    void multiply(double[] x, double[] y);

    /** Returns A x in a new array. */
    default double[] multiply(double[] x) {
        double[] y = new double[rows()];
        multiply(x, y);
        return y;
    }

    /** Returns this matrix in CSR form. */
    CsrMatrix toCsr();
}
