package dev.conjugo.sparse;

import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.Objects;

/**
 * A system A x = load in which some unknowns are given. Their rows and columns become explicit zeros around the
 * diagonal, so {@link #matrix} keeps the pattern, symmetry, definiteness and scale of A. The columns taken out are
 * remembered, so one matrix, and one prepared solver, serves any loads and any given values. Immutable.
 */
public final class DirichletSystem {
    private final CsrMatrix matrix;
    private final int[] fixedRows;

    /** Where each fixed row is first listed in {@link #fixedRows}. */
    private final int[] firstListing;

    /** The diagonal of each fixed row. */
    private final double[] scale;

    /** The free rows that have entries in fixed columns. */
    private final int[] coupledRows;

    /** Those entries: a row for each of {@link #coupledRows}, and a column for each of {@link #fixedRows}. */
    private final int[] couplingStart;

    private final int[] couplingListing;
    private final double[] couplingValue;

    DirichletSystem(Csr a, int[] fixed) {
        fixedRows = Objects.requireNonNull(fixed, "fixedRows").clone();
        int[] listing = listings(a, fixedRows);
        firstListing = Arrays.stream(fixedRows).map(row -> listing[row]).toArray();
        scale = scales(a, fixedRows);

        double[] value = a.value().clone();
        int rows = 0;
        int entries = 0;
        for (int i = 0; i < a.rows(); i++) {
            int before = entries;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                if (listing[i] >= 0) {
                    value[k] = a.column()[k] == i ? scale[listing[i]] : 0;
                } else if (listing[a.column()[k]] >= 0) {
                    value[k] = 0;
                    entries++;
                }
            }
            rows += entries > before ? 1 : 0;
        }
        matrix = new CsrMatrix(a.withValues(value));
        coupledRows = new int[rows];
        couplingStart = new int[rows + 1];
        couplingListing = new int[entries];
        couplingValue = new double[entries];
        collectCoupling(a, listing);
    }

    /**
     * Fixes unknowns of a square matrix. A row may be listed more than once, as a corner is by two boundaries.
     *
     * @throws IllegalArgumentException if the matrix is not square, or a row is outside it or stores no diagonal entry
     */
    public static DirichletSystem of(SparseMatrix matrix, int[] fixedRows) {
        Csr a = Objects.requireNonNull(matrix, "matrix").toCsr().arrays;
        Arguments.requireSquare(a.rows(), a.columns());
        return new DirichletSystem(a, fixedRows);
    }

    /** Returns the matrix to solve with. */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** Returns the right-hand side in a new array. See {@link #rightHandSide(double[], double[], double[])}. */
    public double[] rightHandSide(double[] load, double[] fixedValues) {
        double[] b = new double[matrix.rows()];
        rightHandSide(load, fixedValues, b);
        return b;
    }

    /**
     * Writes the right-hand side for {@link #matrix} into {@code b}, without allocating. The solution has
     * {@code x[fixedRows[k]] = fixedValues[k]}, and satisfies the other rows of A x = load.
     *
     * @param b may be {@code load} itself, which is otherwise not changed
     * @throws IllegalArgumentException before {@code b} is changed, if a length is wrong, a value or a result is not
     *     finite, or one row is given two different values
     */
    public void rightHandSide(double[] load, double[] fixedValues, double[] b) {
        Arguments.requireLength(load, matrix.rows(), "load");
        Arguments.requireLength(fixedValues, fixedRows.length, "fixedValues");
        Arguments.requireLength(b, matrix.rows(), "b");
        Arguments.requireFinite(load, "load");
        Arguments.requireFinite(fixedValues, "fixedValues");
        if (b == fixedValues) {
            throw new IllegalArgumentException("b and fixedValues must be different arrays");
        }
        for (int f = 0; f < fixedRows.length; f++) {
            if (fixedValues[f] != fixedValues[firstListing[f]]) {
                throw new IllegalArgumentException("row " + fixedRows[f] + " is fixed at both "
                        + fixedValues[firstListing[f]] + " and " + fixedValues[f]);
            }
            requireNoOverflow(scale[f] * fixedValues[f], fixedRows[f]);
        }
        for (int c = 0; c < coupledRows.length; c++) {
            requireNoOverflow(lifted(c, load, fixedValues), coupledRows[c]);
        }

        System.arraycopy(load, 0, b, 0, b.length);
        for (int c = 0; c < coupledRows.length; c++) {
            b[coupledRows[c]] = lifted(c, load, fixedValues);
        }
        for (int f = 0; f < fixedRows.length; f++) {
            b[fixedRows[f]] = scale[f] * fixedValues[f];
        }
    }

    /** load_i - Σ a_ij g_j, over the fixed columns j. */
    private double lifted(int c, double[] load, double[] fixedValues) {
        double sum = load[coupledRows[c]];
        for (int k = couplingStart[c]; k < couplingStart[c + 1]; k++) {
            sum -= couplingValue[k] * fixedValues[couplingListing[k]];
        }
        return sum;
    }

    private static void requireNoOverflow(double value, int row) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the right-hand side overflows at row " + row);
        }
    }

    /** Returns where each row is first listed, and -1 for a free row. */
    private static int[] listings(Csr a, int[] fixedRows) {
        int[] listing = new int[a.rows()];
        Arrays.fill(listing, -1);
        for (int f = 0; f < fixedRows.length; f++) {
            int row = fixedRows[f];
            if (row < 0 || row >= a.rows()) {
                throw new IllegalArgumentException(
                        "fixedRows[" + f + "] is " + row + ", but the " + a.rows() + " rows count from 0");
            }
            if (a.find(row, row) < 0) {
                throw new IllegalArgumentException(
                        "row " + row + " cannot be fixed: its diagonal is not in the pattern");
            }
            listing[row] = listing[row] < 0 ? f : listing[row];
        }
        return listing;
    }

    /** A zero diagonal, as at a node that no element uses, borrows the largest one. */
    private static double[] scales(Csr a, int[] fixedRows) {
        double[] scale =
                Arrays.stream(fixedRows).mapToDouble(row -> a.get(row, row)).toArray();
        if (Arrays.stream(scale).anyMatch(d -> d == 0)) {
            double largest = Arrays.stream(a.diagonal()).reduce(0, (p, q) -> Math.abs(q) > Math.abs(p) ? q : p);
            double substitute = largest == 0 ? 1 : largest;
            Arrays.setAll(scale, f -> scale[f] == 0 ? substitute : scale[f]);
        }
        return scale;
    }

    private void collectCoupling(Csr a, int[] listing) {
        for (int i = 0, c = 0, at = 0; c < coupledRows.length; i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1] && listing[i] < 0; k++) {
                if (listing[a.column()[k]] >= 0) {
                    couplingListing[at] = listing[a.column()[k]];
                    couplingValue[at++] = a.value()[k];
                }
            }
            if (at > couplingStart[c]) {
                coupledRows[c++] = i;
                couplingStart[c] = at;
            }
        }
    }
}
