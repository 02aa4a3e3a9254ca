package dev.conjugo.sparse.internal.check;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;

/** Checks of callers' arguments, each naming the argument and the position at fault. */
public final class Arguments {
    private static final int GRAIN = 4096;

    private Arguments() {}

    public static void requireLength(double[] vector, int length, String name) {
        if (Objects.requireNonNull(vector, name).length != length) {
            throw new IllegalArgumentException(name + " must have " + length + " entries, but has " + vector.length);
        }
    }

    public static void requireLength(int[] indices, int length, String name) {
        if (Objects.requireNonNull(indices, name).length != length) {
            throw new IllegalArgumentException(name + " must have " + length + " entries, but has " + indices.length);
        }
    }

    public static void requireSquare(int rows, int columns) {
        if (rows != columns) {
            throw new IllegalArgumentException("the matrix must be square, but is " + rows + " x " + columns);
        }
    }

    public static void requireFinite(double[] vector, String name) {
        for (int i = 0; i < vector.length; i++) {
            if (!Double.isFinite(vector[i])) {
                throw new IllegalArgumentException(name + "[" + i + "] is " + vector[i] + "; it must be finite");
            }
        }
    }

    public static void requireFinite(double value, int row, int column) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "the entry at row " + row + ", column " + column + " is " + value + "; it must be finite");
        }
    }

    public static void requireFinite(double value, String name) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + "; it must be finite");
        }
    }

    /** Returns {@code a}. A value that is not finite leaves its sum not finite, so checking the sums is enough. */
    public static Csr requireFinite(Csr a) {
        return requireFinite(a, Executor.SERIAL);
    }

    public static Csr requireFinite(Csr a, Executor executor) {
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> requireFinite(a, from, to));
        return a;
    }

    /** Checks the rows {@code from <= i < to}. */
    public static void requireFinite(Csr a, int from, int to) {
        double[] value = a.value();
        boolean suspect = !Double.isFinite(sum(value, a.start()[from], a.start()[to]));
        for (int i = from; i < to && suspect; i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                requireFinite(value[k], i, a.column()[k]);
            }
        }
    }

    /** A sum is finite only if all its terms are, and costs less than a test of each. */
    private static double sum(double[] value, int from, int to) {
        double sum = 0;
        int k = from;
        for (; k < to - 3; k += 4) {
            sum += (value[k] + value[k + 1]) + (value[k + 2] + value[k + 3]);
        }
        for (; k < to; k++) {
            sum += value[k];
        }
        return sum;
    }

    /** Returns a copy of indices, each of which must be from 0 up to {@code bound}. */
    public static int[] checkedIndices(int[] indices, int bound, String name) {
        int[] copy = Objects.requireNonNull(indices, name).clone();
        for (int k = 0; k < copy.length; k++) {
            if (copy[k] < 0 || copy[k] >= bound) {
                throw new IllegalArgumentException(
                        name + "[" + k + "] is " + copy[k] + "; it must be at least 0 and less than " + bound);
            }
        }
        return copy;
    }

    /** Refuses a matrix of another shape. */
    public static void requireShape(Csr a, int rows, int columns, String name) {
        if (a.rows() != rows || a.columns() != columns) {
            throw new IllegalArgumentException(
                    name + " must be " + rows + " x " + columns + ", but is " + a.rows() + " x " + a.columns());
        }
    }

    public static void requireInside(int row, int column, int rows, int columns) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException("row " + row + ", column " + column + " lies outside a " + rows + " x "
                    + columns + " matrix, whose indices count from 0");
        }
    }

    /** Checks right-hand sides and their solutions: the lengths, the values, and that no x is also another argument. */
    public static void requireSystems(double[][] b, double[][] x, int length) {
        if (Objects.requireNonNull(b, "b").length != Objects.requireNonNull(x, "x").length) {
            throw new IllegalArgumentException("b has " + b.length + " vectors, but x has " + x.length);
        }
        Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(seen, b);
        for (int k = 0; k < b.length; k++) {
            String index = b.length == 1 ? "" : "[" + k + "]";
            requireLength(b[k], length, "b" + index);
            requireFinite(b[k], "b" + index);
            requireLength(x[k], length, "x" + index);
            requireFinite(x[k], "x" + index);
            if (!seen.add(x[k]) && length > 0) {
                throw new IllegalArgumentException("x" + index + " must be an array of its own, not a b or another x");
            }
        }
    }

    /** Checks the operands of y = A x for a matrix of this shape. */
    public static void requireProduct(int rows, int columns, double[] x, double[] y) {
        requireLength(x, columns, "x");
        requireLength(y, rows, "y");
        if (x == y) {
            throw new IllegalArgumentException("x and y must be different arrays");
        }
    }
}
