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

    /** Returns the symmetric matrix of which the square matrix {@code a} is either triangle. */
    public static Csr mirror(Csr a) {
        int n = a.rows();
        int[] start = new int[n + 1];
        int above = -1;
        int below = -1;
        for (int i = 0; i < n; i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                int j = a.column()[k];
                start[i + 1]++;
                start[j + 1] += j == i ? 0 : 1;
                above = above < 0 && j > i ? i : above;
                below = below < 0 && j < i ? i : below;
            }
        }
        if (above >= 0 && below >= 0) {
            throw new IllegalArgumentException("only one triangle can be mirrored, but row " + above
                    + " has an entry above the diagonal and row " + below + " has one below it");
        }
        int[] column = new int[Csr.accumulate(start)];
        double[] value = new double[column.length];
        int[] next = start.clone();
        // For either triangle, this order of visits fills each row from left to right.
        for (int i = 0; i < n; i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                int j = a.column()[k];
                column[next[i]] = j;
                value[next[i]++] = a.value()[k];
                if (j != i) {
                    column[next[j]] = i;
                    value[next[j]++] = a.value()[k];
                }
            }
        }
        return new Csr(n, n, start, column, value);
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
