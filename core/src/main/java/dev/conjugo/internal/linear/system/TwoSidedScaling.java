package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * The units of an unsymmetric matrix, whose rows and columns may each have their own. The rows alone are scaled if that
 * leaves no column small. Otherwise rows and columns take turns: first to geometric means of 1 (Curtis and Reid, 1972),
 * which undoes wild units quickly, and then to sums of 1 (Sinkhorn and Knopp, 1967), which is not misled by a few entries
 * far from the others. Neither runs to convergence, at which a convection would have weights that grow exponentially.
 *
 * @param rows the row weights R, for the matrix times {@code unit}
 * @param magnitudes each diagonal entry or, where that is weak, the size that its row and column lead one to expect
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
record TwoSidedScaling(double[] rows, double[] magnitudes) {
    /** A column is small if it sums to less than this once every row sums to 1. */
    private static final double SMALL_COLUMN = 0x1p-10;

    /** A diagonal entry is weak below this share of the size expected. */
    private static final double WEAK = 0x1p-26;

    /** The turns of each kind. Each evens out the units over one more coupling, for two passes over the matrix. */
    private static final int TURNS = 20;

    /** Exponents are kept within this, so that no product of two weights and an entry overflows. */
    private static final double MAX_EXPONENT = 500;

    /** Every rank calls this together. {@code byRow} makes each row of the matrix times {@code unit} sum to 1. */
    static TwoSidedScaling of(Rows a, double[] diagonal, double unit, double[] byRow, VectorSpace space) {
        boolean smallDiagonal = false;
        for (int i = 0; i < diagonal.length; i++) {
            smallDiagonal |= Math.abs(unit * diagonal[i]) * byRow[i] < SMALL_COLUMN;
        }
        if (!space.ranks().any(smallDiagonal)) {
            return new TwoSidedScaling(byRow, diagonal);
        }
        double[] value = new double[a.csr().entries()];
        Arrays.setAll(value, k -> unit * a.csr().value()[k]);
        Rows scaled = a.with(a.csr().withValues(value));
        Rows transposed = scaled.transposed(space.engine().executor());
        double[] r = byRow;
        double[] c = toUnitSums(transposed, r, space);
        if (space.maxAbs(c) > 1 / SMALL_COLUMN) {
            double[] exponents = Arrays.stream(byRow).map(Math::getExponent).toArray();
            for (int turn = 0; turn < TURNS; turn++) {
                exponents = toUnitMeans(scaled, toUnitMeans(transposed, exponents, space), space);
            }
            r = Arrays.stream(exponents)
                    .map(e -> Math.scalb(1.0, (int) Math.rint(e)))
                    .toArray();
            for (int turn = 0; turn < TURNS; turn++) {
                c = toUnitSums(transposed, r, space);
                r = toUnitSums(scaled, c, space);
            }
        }
        double[] magnitudes = space.newVector();
        for (int i = 0; i < magnitudes.length; i++) {
            double expected = Math.min(Double.MAX_VALUE, 1 / r[i] / c[i] / unit);
            magnitudes[i] = Math.abs(diagonal[i]) / expected < WEAK ? expected : diagonal[i];
        }
        return new TwoSidedScaling(r, magnitudes);
    }

    /** Returns the weights that make each row sum to 1 in magnitude, given those of the columns. */
    private static double[] toUnitSums(Rows a, double[] columns, VectorSpace space) {
        double[] sums = space.newVector();
        a.multiplyMagnitudes(columns, sums, space);
        return Equilibration.reciprocals(sums, 1, space);
    }

    /** Returns the exponents that make those of each row's entries average 0, given the exponents of the columns. */
    private static double[] toUnitMeans(Rows rows, double[] columns, VectorSpace space) {
        Csr a = rows.csr();
        double[] extended = rows.placement().withGhosts(columns);
        double[] exponents = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                int count = 0;
                for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                    if (a.value()[k] != 0) {
                        sum += Math.getExponent(a.value()[k]) + extended[a.column()[k]];
                        count++;
                    }
                }
                exponents[i] = Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, -sum / Math.max(1, count)));
            }
        });
        return exponents;
    }
}
