package dev.conjugo.internal.linear.direct.lu;

/**
 * The columns of L and the rows of U that one front made. Its solves gather into a work vector t of the front's size.
 *
 * @param rows the front's rows in the whole matrix, those of the pivots first
 * @param columns the like for its columns
 * @param lower the pivots' columns: U₁₁ on and above the diagonal, and below it L, whose own diagonal is 1
 * @param upper the rows of U₁₂
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
record Supernode(int[] rows, int[] columns, double[][] lower, double[][] upper) {
    int pivots() {
        return lower.length;
    }

    /** Returns whether it left nothing to a parent, and so ends a diagonal block. */
    boolean isRoot() {
        return pivots() == rows.length;
    }

    /** Does its part of y = L⁻¹ y. */
    void forward(double[] y, double[] t) {
        for (int i = 0; i < rows.length; i++) {
            t[i] = y[rows[i]];
        }
        for (int p = 0; p < pivots(); p++) {
            subtract(t, t[p], lower[p], p + 1, rows.length);
        }
        for (int i = 0; i < rows.length; i++) {
            y[rows[i]] = t[i];
        }
    }

    /** Does its part of x = U⁻¹ y. */
    void backward(double[] y, double[] x, double[] t) {
        int pivots = pivots();
        for (int j = pivots; j < columns.length; j++) {
            t[j] = x[columns[j]];
        }
        for (int p = 0; p < pivots; p++) {
            double[] u = upper[p];
            double sum = y[rows[p]];
            for (int j = 0; j < u.length; j++) {
                sum -= u[j] * t[pivots + j];
            }
            t[p] = sum;
        }
        for (int p = pivots - 1; p >= 0; p--) {
            x[columns[p]] = t[p] / lower[p][p];
            subtract(t, x[columns[p]], lower[p], 0, p);
        }
    }

    /** y = y − alpha v, on {@code from <= i < to}. */
    static void subtract(double[] y, double alpha, double[] v, int from, int to) {
        if (alpha != 0) {
            for (int i = from; i < to; i++) {
                y[i] -= alpha * v[i];
            }
        }
    }
}
