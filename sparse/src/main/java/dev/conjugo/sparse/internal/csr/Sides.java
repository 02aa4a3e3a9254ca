package dev.conjugo.sparse.internal.csr;

import java.util.function.IntUnaryOperator;

/** Which sides of its diagonal a matrix has entries on, other than zeros. */
public record Sides(boolean lower, boolean upper) {
    public static Sides of(Csr a) {
        return of(a, 0, IntUnaryOperator.identity());
    }

    /** Looks at rows whose diagonal lies {@code offset} columns to the right, once {@code number} has renumbered both. */
    public static Sides of(Csr a, int offset, IntUnaryOperator number) {
        boolean lower = false;
        boolean upper = false;
        for (int i = 0; i < a.rows() && !(lower && upper); i++) {
            int own = number.applyAsInt(i) + offset;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                lower |= a.value()[k] != 0 && number.applyAsInt(a.column()[k]) < own;
                upper |= a.value()[k] != 0 && number.applyAsInt(a.column()[k]) > own;
            }
        }
        return new Sides(lower, upper);
    }

    /** Returns whether exactly one side has entries. */
    public boolean isOneTriangle() {
        return lower != upper;
    }
}
