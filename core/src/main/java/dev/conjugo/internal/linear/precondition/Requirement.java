package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.system.LinearSystem;

/** What a preconditioner may need of a system. */
public enum Requirement {
    /** The stored entries, which a matrix-free operator lacks. */
    ENTRIES,
    /** The diagonal, which the caller must give for a matrix-free operator. */
    DIAGONAL,
    /** A symmetric matrix. An unsymmetric one is refused before there is a system. */
    SYMMETRY,
    /** No entry on the diagonal that proves the matrix indefinite. */
    POSITIVE_DIAGONAL,
    /** Products with the matrix whenever it is applied, so that keeping it means keeping the old values too. */
    PRODUCTS;

    boolean isMetBy(LinearSystem system) {
        return switch (this) {
            case ENTRIES -> system.stored() != null;
            case DIAGONAL -> system.hasDiagonal();
            case POSITIVE_DIAGONAL -> system.indefiniteDiagonal() == null;
            case SYMMETRY, PRODUCTS -> true;
        };
    }
}
