package dev.conjugo.cli.matlab;

import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A numeric array of two dimensions in a MAT-file.
 *
 * @param name with those of the structs that hold it, as in {@code Problem.A}
 */
record Variable(String name, int rows, int columns, boolean sparse, Numbers numbers) {
    /** Checks and converts the array, which only one that is wanted needs. */
    @FunctionalInterface
    interface Numbers {
        Grid get(List<String> warnings) throws Malformed;
    }

    static double finite(double value, int row, int column) throws Malformed {
        if (!Double.isFinite(value)) {
            throw new Malformed(
                    "expected finite values, but entry (" + (row + 1L) + ", " + (column + 1L) + ") is " + value);
        }
        return value;
    }

    /** Collects a full array, whose entries are numbered by columns. */
    static Grid dense(int rows, int columns, IntToDoubleFunction entry) throws Malformed {
        double[] value = new double[Limits.size((long) rows * columns, "entries", 0)];
        for (int k = 0; k < value.length; k++) {
            value[k] = finite(entry.applyAsDouble(k), k % rows, k / rows);
        }
        return new Grid.Dense(rows, columns, value, true);
    }

    /** Returns its name with its shape. */
    String described() {
        return Malformed.printable(name) + " (" + rows + " x " + columns + ")";
    }
}
