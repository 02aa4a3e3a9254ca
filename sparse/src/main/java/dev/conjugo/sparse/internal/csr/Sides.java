package dev.conjugo.sparse.internal.csr;

import java.util.function.IntToLongFunction;

/** Which sides of its diagonal a matrix has entries on, other than zeros. */
public record Sides(boolean lower, boolean upper) {
    public static Sides of(Csr a) {
        return of(a, i -> i);
    }

    /** Looks at the matrix once {@code number} has renumbered its rows and columns. */
    public static Sides of(Csr a, IntToLongFunction number) {
        boolean lower = false;
        boolean upper = false;
        for (int i = 0; i < a.rows() && !(lower && upper); i++) {
            long own = number.applyAsLong(i);
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                lower |= a.value()[k] != 0 && number.applyAsLong(a.column()[k]) < own;
                upper |= a.value()[k] != 0 && number.applyAsLong(a.column()[k]) > own;
            }
        }
        return new Sides(lower, upper);
    }

    /** Returns whether exactly one side has entries. */
    public boolean isOneTriangle() {
        return lower != upper;
    }
}
