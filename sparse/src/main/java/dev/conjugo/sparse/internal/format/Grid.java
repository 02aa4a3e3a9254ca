package dev.conjugo.sparse.internal.format;

import dev.conjugo.sparse.internal.csr.Csr;

/** The numbers of a file, which the caller may want as a matrix or as vectors. */
public sealed interface Grid {
    Csr toCsr() throws Malformed;

    double[][] toColumns() throws Malformed;

    private static double[][] newColumns(int rows, int columns) throws Malformed {
        int arrayOverhead = 24;
        Limits.requireHeap(columns * ((long) Double.BYTES * rows + arrayOverhead));
        return new double[columns][rows];
    }

    /** Numbers that came with their positions. */
    record Sparse(Csr matrix) implements Grid {
        @Override
        public Csr toCsr() {
            return matrix;
        }

        @Override
        public double[][] toColumns() throws Malformed {
            Limits.requireBacked((long) matrix.rows() * matrix.columns(), "vector elements", matrix.entries(), 0);
            double[][] result = newColumns(matrix.rows(), matrix.columns());
            for (int i = 0; i < matrix.rows(); i++) {
                for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                    result[matrix.column()[k]][i] = matrix.value()[k];
                }
            }
            return result;
        }
    }

    /** A full array, by columns or by rows. As a matrix it keeps every value but +0.0. */
    @SuppressWarnings("ArrayRecordComponent") // The array is handed on, never compared.
    record Dense(int rows, int columns, double[] value, boolean byColumns) implements Grid {
        private double get(int i, int j) {
            return value[byColumns ? j * rows + i : i * columns + j];
        }

        @Override
        public Csr toCsr() throws Malformed {
            requireBacked();
            int count = 0;
            for (int k = 0; k < rows * columns; k++) {
                count += Double.doubleToRawLongBits(value[k]) == 0 ? 0 : 1;
            }
            int[] start = new int[rows + 1];
            int[] column = new int[count];
            double[] kept = new double[count];
            int k = 0;
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    if (Double.doubleToRawLongBits(get(i, j)) != 0) {
                        column[k] = j;
                        kept[k++] = get(i, j);
                    }
                }
                start[i + 1] = k;
            }
            return new Csr(rows, columns, start, column, kept);
        }

        @Override
        public double[][] toColumns() throws Malformed {
            requireBacked();
            if (columns == 1 && value.length == rows) {
                return new double[][] {value};
            }
            double[][] result = newColumns(rows, columns);
            for (int j = 0; j < columns; j++) {
                for (int i = 0; i < rows; i++) {
                    result[j][i] = get(i, j);
                }
            }
            return result;
        }

        private void requireBacked() throws Malformed {
            Limits.requireBacked(Math.max(rows, columns), "rows or columns", (long) rows * columns, 0);
        }
    }
}
