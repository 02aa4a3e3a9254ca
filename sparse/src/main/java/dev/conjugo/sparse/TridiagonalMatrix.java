package dev.conjugo.sparse;

import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable square matrix of three diagonals, which can be solved directly in O(n). */
public final class TridiagonalMatrix implements SparseMatrix {
    private final double[] lower;
    private final double[] diagonal;
    private final double[] upper;

    private TridiagonalMatrix(double[] lower, double[] diagonal, double[] upper) {
        this.lower = lower;
        this.diagonal = diagonal;
        this.upper = upper;
    }

    /**
     * Copies three diagonals: {@code lower[i]} is entry (i + 1, i) and {@code upper[i]} is entry (i, i + 1).
     *
     * @throws IllegalArgumentException unless those two are one shorter than {@code diagonal} and all values are finite
     */
    public static TridiagonalMatrix of(double[] lower, double[] diagonal, double[] upper) {
        int n = Objects.requireNonNull(diagonal, "diagonal").length;
        int beside = Math.max(0, n - 1);
        Csr.checkedSize(n + 2L * beside, "entries");
        return new TridiagonalMatrix(
                copy(lower, beside, "lower"), copy(diagonal, n, "diagonal"), copy(upper, beside, "upper"));
    }

    private static double[] copy(double[] values, int length, String name) {
        Arguments.requireLength(values, length, name);
        double[] copy = values.clone();
        Arguments.requireFinite(copy, name);
        return copy;
    }

    @Override
    public int rows() {
        return diagonal.length;
    }

    @Override
    public int columns() {
        return diagonal.length;
    }

    @Override
    public int nonzeros() {
        return diagonal.length + 2 * lower.length;
    }

    @Override
    public double get(int row, int column) {
        Arguments.requireInside(row, column, rows(), columns());
        return switch (column - row) {
            case -1 -> lower[column];
            case 0 -> diagonal[row];
            case 1 -> upper[row];
            default -> 0;
        };
    }

    @Override
    public double[] diagonal() {
        return diagonal.clone();
    }

    @Override
    public void multiply(double[] x, double[] y) {
        int n = rows();
        Arguments.requireProduct(n, n, x, y);
        for (int i = 0; i < n; i++) {
            double sum = 0;
            if (i > 0) {
                sum += lower[i - 1] * x[i - 1];
            }
            sum += diagonal[i] * x[i];
            y[i] = i < n - 1 ? sum + upper[i] * x[i + 1] : sum;
        }
    }

    @Override
    public CsrMatrix toCsr() {
        int n = rows();
        int[] start = new int[n + 1];
        int[] column = new int[nonzeros()];
        double[] value = new double[nonzeros()];
        for (int i = 0, k = 0; i < n; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++) {
                column[k] = j;
                value[k++] = get(i, j);
            }
            start[i + 1] = k;
        }
        return new CsrMatrix(new Csr(n, n, start, column, value));
    }

    /**
     * Returns the solution of A x = b, by Gaussian elimination with partial pivoting. The matrix need not be symmetric or
     * definite. The residual is small beside ‖A‖ ‖x‖, but a matrix within rounding of a singular one may give a huge x.
     *
     * @throws IllegalArgumentException if {@code b} has the wrong length or is not finite
     * @throws ArithmeticException if a pivot is zero, so that the matrix is singular, or the elimination overflows
     */
    public double[] solve(double[] b) {
        int n = rows();
        double[] x = copy(b, n, "b");
        // The three diagonals of U; an exchange of rows fills the third.
        double[] u0 = diagonal.clone();
        double[] u1 = Arrays.copyOf(upper, n);
        double[] u2 = new double[n];
        for (int i = 0; i < n; i++) {
            double below = i < n - 1 ? lower[i] : 0;
            if (Math.abs(below) > Math.abs(u0[i])) {
                double displaced = u0[i];
                u0[i] = below;
                below = displaced;
                swap(u1, i, u0, i + 1);
                swap(u2, i, u1, i + 1);
                swap(x, i, x, i + 1);
            }
            if (u0[i] == 0) {
                throw new ArithmeticException("the matrix is singular: column " + i + " has no pivot");
            }
            if (i < n - 1) {
                double multiplier = below / u0[i];
                u0[i + 1] -= multiplier * u1[i];
                u1[i + 1] -= multiplier * u2[i];
                x[i + 1] -= multiplier * x[i];
            }
        }
        double next = 0;
        double afterNext = 0;
        for (int i = n - 1; i >= 0; i--) {
            x[i] = (x[i] - u1[i] * next - u2[i] * afterNext) / u0[i];
            if (!Double.isFinite(x[i]) || !Double.isFinite(u0[i])) {
                throw new ArithmeticException(
                        "the solve overflows at row " + i + ": the matrix is nearly singular, or needs scaling");
            }
            afterNext = next;
            next = x[i];
        }
        return x;
    }

    private static void swap(double[] a, int i, double[] b, int j) {
        double held = a[i];
        a[i] = b[j];
        b[j] = held;
    }

    /** Two tridiagonal matrices are equal when their diagonals have the same bits. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TridiagonalMatrix that
                && Arrays.equals(lower, that.lower)
                && Arrays.equals(diagonal, that.diagonal)
                && Arrays.equals(upper, that.upper);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(lower), Arrays.hashCode(diagonal), Arrays.hashCode(upper));
    }

    @Override
    public String toString() {
        return "TridiagonalMatrix[" + rows() + " x " + columns() + "]";
    }
}
