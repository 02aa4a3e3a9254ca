package dev.conjugo.sparse.internal.assembly;

import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.Objects;

/** Checks and copies callers' arrays into CSR form. Whatever lies past the last pointer is ignored. */
public final class Import {
    private Import() {}

    public static Csr fromCsr(int rows, int columns, int[] pointers, int[] indices, double[] values) {
        requireShape(rows, columns);
        int count = checkedEntries(rows, pointers, indices, values, "row", "columnIndices");
        int[] column = Arrays.copyOf(indices, count);
        for (int i = 0; i < rows; i++) {
            for (int k = pointers[i]; k < pointers[i + 1]; k++) {
                Arguments.requireInside(i, column[k], rows, columns);
            }
        }
        double[] value = Arrays.copyOf(values, count);
        return Arguments.requireFinite(Compression.fromRows(rows, columns, pointers.clone(), column, value));
    }

    public static Csr fromCsc(int rows, int columns, int[] pointers, int[] indices, double[] values) {
        requireShape(rows, columns);
        int count = checkedEntries(columns, pointers, indices, values, "column", "rowIndices");
        return compress(rows, columns, indices, Compression.expand(pointers), values, count);
    }

    public static Csr fromTriplets(int rows, int columns, int[] row, int[] column, double[] values) {
        requireShape(rows, columns);
        int count = Objects.requireNonNull(values, "values").length;
        Arguments.requireLength(row, count, "rowIndices");
        Arguments.requireLength(column, count, "columnIndices");
        return compress(rows, columns, row, column, values, count);
    }

    private static Csr compress(int rows, int columns, int[] row, int[] column, double[] values, int count) {
        for (int k = 0; k < count; k++) {
            Arguments.requireInside(row[k], column[k], rows, columns);
        }
        return Arguments.requireFinite(Compression.fromTriplets(rows, columns, row, column, values, count));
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
}
