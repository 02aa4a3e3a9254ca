package dev.conjugo.sparse.internal.format;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.List;

/** A file's entries in the file's order: in range, finite and counted from 0. Assembly may overwrite the arrays. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are handed on, never compared.
public record Entries(int rows, int columns, int[] row, int[] column, double[] value) {
    /** Maps an entry's index to its line in the file, for error messages. */
    public interface Origin {
        long lineOf(int entry);
    }

    /** Assembles the entries of a file that has no lines and no symmetry. */
    public Csr assemble(List<String> warnings) throws Malformed {
        return assemble(SymmetryType.GENERAL, entry -> 0, warnings);
    }

    /** Mirrors a stored triangle and adds duplicates in order. */
    public Csr assemble(SymmetryType symmetry, Origin origin, List<String> warnings) throws Malformed {
        Limits.requireBacked(Math.max(rows, columns), "rows or columns", row.length, 0);
        Limits.requireHeap((long) Integer.BYTES * rows);
        if (symmetry == SymmetryType.GENERAL) {
            return checkSums(isByRows() ? inPlace() : scattered(), row.length, warnings);
        }
        if (symmetry == SymmetryType.SKEW) {
            requireZeroDiagonal(origin);
        }
        long below = 0;
        long above = 0;
        for (int k = 0; k < row.length; k++) {
            below += (column[k] - row[k]) >>> 31;
            above += (row[k] - column[k]) >>> 31;
        }
        if (below == 0 || above == 0) {
            int total = Limits.size(row.length + below + above, "entries", 0);
            return checkSums(mirrored(symmetry, total), total, warnings);
        }
        Csr matrix = checkSums(scattered(), row.length, warnings);
        requireMirrored(matrix, symmetry, origin);
        warnings.add("the header declares symmetry, but both triangles are stored; they agree and were read once");
        return matrix;
    }

    /** Resets each value to its sign, so that a position repeated in a pattern file still has the value ±1. */
    public static Csr asPattern(Csr matrix) {
        double[] value = matrix.value();
        for (int k = 0; k < value.length; k++) {
            value[k] = Math.signum(value[k]);
        }
        return matrix;
    }

    private boolean isByRows() {
        for (int k = 1; k < row.length; k++) {
            if (row[k] < row[k - 1]) {
                return false;
            }
        }
        return true;
    }

    private Csr inPlace() {
        return Compression.fromRows(rows, columns, Compression.pointers(rows, row, row.length), column, value);
    }

    private Csr scattered() {
        return Compression.fromTriplets(rows, columns, row, column, value, row.length);
    }

    private Csr mirrored(SymmetryType symmetry, int total) {
        int[] start = new int[rows + 1];
        for (int k = 0; k < row.length; k++) {
            start[row[k] + 1]++;
            start[column[k] + 1] += row[k] == column[k] ? 0 : 1;
        }
        Csr.accumulate(start);
        int[] next = Arrays.copyOf(start, rows);
        int[] fullColumn = new int[total];
        double[] fullValue = new double[total];
        for (int k = 0; k < row.length; k++) {
            int i = row[k];
            int j = column[k];
            int slot = next[i]++;
            fullColumn[slot] = j;
            fullValue[slot] = value[k];
            if (i != j) {
                slot = next[j]++;
                fullColumn[slot] = i;
                fullValue[slot] = symmetry.mirror(value[k]);
            }
        }
        return Compression.fromRows(rows, columns, start, fullColumn, fullValue);
    }

    private void requireZeroDiagonal(Origin origin) throws Malformed {
        for (int k = 0; k < row.length; k++) {
            if (row[k] == column[k] && value[k] != 0) {
                throw new Malformed(
                        origin.lineOf(k),
                        "expected 0 on the diagonal of a skew-symmetric matrix, but found " + value[k]);
            }
        }
    }

    /**
     * Refuses triangles that do not mirror each other. The error names the first mismatched entry in the triangle that
     * the file did not begin with, or else the first mismatched entry.
     */
    private void requireMirrored(Csr matrix, SymmetryType symmetry, Origin origin) throws Malformed {
        int side = 0;
        int blamed = -1;
        for (int k = 0; k < row.length; k++) {
            int here = Integer.signum(row[k] - column[k]);
            side = side == 0 ? here : side;
            if (matrix.get(column[k], row[k]) != symmetry.mirror(matrix.get(row[k], column[k]))) {
                if (here != side) {
                    blamed = k;
                    break;
                }
                blamed = blamed < 0 ? k : blamed;
            }
        }
        if (blamed >= 0) {
            int i = row[blamed];
            int j = column[blamed];
            throw new Malformed(
                    origin.lineOf(blamed),
                    "expected one triangle, or two that mirror each other, as the header declares symmetry, but entry "
                            + position(i, j) + " is " + matrix.get(i, j) + " and entry " + position(j, i) + " is "
                            + (matrix.find(j, i) < 0 ? "missing" : String.valueOf(matrix.get(j, i))));
        }
    }

    private static Csr checkSums(Csr matrix, int given, List<String> warnings) throws Malformed {
        if (matrix.entries() == given) {
            return matrix;
        }
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                if (!Double.isFinite(matrix.value()[k])) {
                    throw new Malformed("the entries repeated at " + position(i, matrix.column()[k])
                            + " add up to more than a double can hold");
                }
            }
        }
        warnings.add("entries at the same position were added: " + given + " became " + matrix.entries());
        return matrix;
    }

    private static String position(int i, int j) {
        return "(" + (i + 1) + ", " + (j + 1) + ")";
    }
}
