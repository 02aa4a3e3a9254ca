package dev.conjugo.sparse.internal.assembly;

import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Objects;

/** Checks and copies callers' arrays into CSR form. Whatever lies past the last pointer is ignored. */
public final class Import {
    private Import() {}

    public static Csr fromCsr(int rows, int columns, int[] pointers, int[] indices, double[] values) {
        requireShape(rows, columns);
        int count = checkedEntries(rows, pointers, indices, values, "row", "columnIndices");
        int[] column = new int[count];
        double[] value = new double[count];
        for (int i = 0; i < rows; i++) {
            for (int k = pointers[i]; k < pointers[i + 1]; k++) {
                column[k] = indices[k];
                value[k] = values[k];
                Arguments.requireInside(i, column[k], rows, columns);
            }
        }
        return finite(Compression.fromRows(rows, columns, pointers.clone(), column, value));
    }

    public static Csr fromCsc(int rows, int columns, int[] pointers, int[] indices, double[] values) {
        requireShape(rows, columns);
        int count = checkedEntries(columns, pointers, indices, values, "column", "rowIndices");
        int[] column = new int[count];
        for (int j = 0; j < columns; j++) {
            for (int k = pointers[j]; k < pointers[j + 1]; k++) {
                Arguments.requireInside(indices[k], j, rows, columns);
                column[k] = j;
            }
        }
        return finite(Compression.fromTriplets(rows, columns, indices, column, values, count));
    }

    public static Csr fromTriplets(int rows, int columns, int[] row, int[] column, double[] values) {
        requireShape(rows, columns);
        int count = Objects.requireNonNull(values, "values").length;
        Arguments.requireLength(row, count, "rowIndices");
        Arguments.requireLength(column, count, "columnIndices");
        for (int k = 0; k < count; k++) {
            Arguments.requireInside(row[k], column[k], rows, columns);
        }
        return finite(Compression.fromTriplets(rows, columns, row, column, values, count));
    }

    private static void requireShape(int rows, int columns) {
        Csr.checkedSize(rows, "rows");
        Csr.checkedSize(columns, "columns");
    }

    private static int checkedEntries(
            int lines, int[] pointers, int[] indices, double[] values, String line, String indicesName) {
        String name = line + "Pointers";
        Arguments.requireLength(pointers, lines + 1, name);
        if (pointers[0] != 0) {
            throw new IllegalArgumentException(
                    name + "[0] is " + pointers[0] + "; it must be 0, as indices count from 0");
        }
        int indexCount = Objects.requireNonNull(indices, indicesName).length;
        int valueCount = Objects.requireNonNull(values, "values").length;
        for (int i = 0; i < lines; i++) {
            if (pointers[i + 1] < pointers[i]) {
                throw new IllegalArgumentException(
                        name + " decrease at " + line + " " + i + ", from " + pointers[i] + " to " + pointers[i + 1]);
            }
            if (pointers[i + 1] > Math.min(indexCount, valueCount)) {
                throw new IllegalArgumentException(line + " " + i + " ends at " + pointers[i + 1] + ", but "
                        + indicesName + " has " + indexCount + " entries and values has " + valueCount);
            }
        }
        return Csr.checkedSize(pointers[lines], "entries");
    }

    /** A value that is not finite leaves its sum not finite, so checking the sums is enough. */
    private static Csr finite(Csr a) {
        Arguments.requireFinite(a);
        return a;
    }
}
