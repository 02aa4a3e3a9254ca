package dev.conjugo.internal.linear.direct.lu;

import java.util.Arrays;

/**
 * A dense frontal matrix and its partial LU. Only the leading rows and columns are fully summed, so only they may hold
 * pivots. A column whose best pivot is small beside its other entries is delayed: it stays in the Schur complement, and the
 * parent tries it again. At a root every row is fully summed, so nothing is left.
 *
 * <p>Each column is an array of its own, since the JIT vectorises a loop only if all its arrays take the same index.
 */
final class Front {
    /** The least share of its column's largest entry that a pivot may have. More bounds growth better, and delays more. */
    private static final double THRESHOLD = 0.01;

    /** The fewest later columns, and the fewest pivots, that repay packing them for a {@link SchurUpdate}. */
    private static final int LEAST_COLUMNS = 96;

    private static final int LEAST_PIVOTS = 8;

    /** The numbers of the rows and columns in the whole matrix. They differ only among the fully summed ones. */
    final int[] rows;

    final int[] columns;
    final double[][] value;
    final int summed;
    int pivots;

    /** The pivots that every column has been updated with. */
    private int spread;

    /** How many pivots each column has been updated with. */
    private final int[] applied;

    Front(int[] rows, int[] columns, int summed) {
        this.rows = rows;
        this.columns = columns;
        this.summed = summed;
        this.applied = new int[rows.length];
        this.value = new double[rows.length][];
        for (int j = 0; j < rows.length; j++) {
            value[j] = new double[rows.length];
        }
    }

    /** Adds a child's Schur complement, given the place here of each row and column of the whole matrix. */
    void extendAdd(Front child, int[] rowPlace, int[] columnPlace) {
        int size = child.rows.length;
        int[] place = new int[size];
        for (int i = child.pivots; i < size; i++) {
            place[i] = rowPlace[child.rows[i]];
        }
        for (int j = child.pivots; j < size; j++) {
            double[] from = child.value[j];
            double[] to = value[columnPlace[child.columns[j]]];
            for (int i = child.pivots; i < size; i++) {
                to[place[i]] += from[i];
            }
        }
    }

    /** Eliminates what it can. A column with nothing above {@code negligible} gets the pivot 1. */
    Supernode factor(double negligible, SchurUpdate schur) {
        for (int candidates = summed; pivots < candidates; ) {
            update(pivots);
            if (!eliminate(negligible)) {
                swapColumns(pivots, --candidates);
            } else if (pivots % SchurUpdate.PANEL == 0) {
                updateRest(schur);
            }
        }
        updateRest(schur);
        double[][] upper = new double[pivots][];
        for (int p = 0; p < pivots; p++) {
            upper[p] = new double[rows.length - pivots];
        }
        for (int j = pivots; j < rows.length; j++) {
            double[] column = value[j];
            for (int p = 0; p < pivots; p++) {
                upper[p][j - pivots] = column[p];
            }
        }
        return new Supernode(rows, columns, Arrays.copyOf(value, pivots), upper);
    }

    /** Makes the next column one of L, and returns whether it had an acceptable pivot. */
    private boolean eliminate(double negligible) {
        int k = pivots;
        double[] column = value[k];
        int best = largest(column, k, summed);
        double largest = Math.abs(column[largest(column, k, column.length)]);
        if (largest <= negligible) {
            column[k] = 1;
        } else if (Math.abs(column[best]) < THRESHOLD * largest) {
            return false;
        } else if (best != k) {
            swapRows(k, best);
        }
        double reciprocal = 1 / column[k];
        for (int i = k + 1; i < column.length; i++) {
            column[i] *= reciprocal;
        }
        pivots++;
        return true;
    }

    private static int largest(double[] column, int from, int to) {
        int best = from;
        double max = 0;
        for (int i = from; i < to; i++) {
            if (Math.abs(column[i]) > max) {
                max = Math.abs(column[i]);
                best = i;
            }
        }
        return best;
    }

    /** A delayed column has seen some of the latest pivots, and one that is zero in their rows needs none. */
    private void updateRest(SchurUpdate schur) {
        boolean large = rows.length - pivots >= LEAST_COLUMNS && pivots - spread >= LEAST_PIVOTS;
        double[][] due = new double[large ? rows.length - pivots : 0][];
        int count = 0;
        for (int j = pivots; j < rows.length; j++) {
            if (large && applied[j] == spread && !isZero(value[j], spread, pivots)) {
                due[count++] = value[j];
                applied[j] = pivots;
            } else {
                update(j);
            }
        }
        if (count > 0) {
            schur.apply(value, spread, pivots, due, count);
        }
        spread = pivots;
    }

    private static boolean isZero(double[] column, int from, int to) {
        int i = from;
        while (i < to && column[i] == 0) {
            i++;
        }
        return i == to;
    }

    /** Applies the pivots that column j has not yet seen, four to a pass over it. */
    private void update(int j) {
        double[] c = value[j];
        int p = applied[j];
        for (; p + 4 <= pivots; p += 4) {
            double[] l0 = value[p];
            double[] l1 = value[p + 1];
            double[] l2 = value[p + 2];
            c[p + 1] -= l0[p + 1] * c[p];
            c[p + 2] -= l0[p + 2] * c[p] + l1[p + 2] * c[p + 1];
            c[p + 3] -= l0[p + 3] * c[p] + l1[p + 3] * c[p + 1] + l2[p + 3] * c[p + 2];
            if (c[p] != 0 || c[p + 1] != 0 || c[p + 2] != 0 || c[p + 3] != 0) {
                subtractFour(c, p, l0, l1, l2, value[p + 3]);
            }
        }
        for (; p < pivots; p++) {
            Supernode.subtract(c, c[p], value[p], p + 1, c.length);
        }
        applied[j] = pivots;
    }

    private static void subtractFour(double[] c, int p, double[] l0, double[] l1, double[] l2, double[] l3) {
        double u0 = c[p];
        double u1 = c[p + 1];
        double u2 = c[p + 2];
        double u3 = c[p + 3];
        for (int i = p + 4; i < c.length; i++) {
            c[i] -= (l0[i] * u0 + l1[i] * u1) + (l2[i] * u2 + l3[i] * u3);
        }
    }

    private void swapRows(int i, int k) {
        swap(rows, i, k);
        for (double[] column : value) {
            double entry = column[i];
            column[i] = column[k];
            column[k] = entry;
        }
    }

    private void swapColumns(int j, int k) {
        swap(columns, j, k);
        swap(applied, j, k);
        double[] column = value[j];
        value[j] = value[k];
        value[k] = column;
    }

    private static void swap(int[] numbers, int i, int k) {
        int number = numbers[i];
        numbers[i] = numbers[k];
        numbers[k] = number;
    }
}
