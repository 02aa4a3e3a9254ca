package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.MultigridLevel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner as the methods see it: an approximate inverse, in the solver's internal numbering. Scaling the matrix
 * by any power of two scales z by exactly its reciprocal. On one thread, applying it allocates nothing.
 */
public interface PreparedPreconditioner {
    /** z ≈ A⁻¹ r. The arrays differ, r is not changed, and z may hold anything before. */
    void apply(double[] r, double[] z);

    /**
     * Applies it to the first {@code count} pairs, each with the bits that it would have alone, sharing passes over
     * memory if it can.
     */
    default void apply(double[][] r, double[][] z, int count) {
        for (int c = 0; c < count; c++) {
            apply(r[c], z[c]);
        }
    }

    /** Allocates now whatever applying it to this many vectors at once would. */
    default void reserve(int count) {}

    /** Returns w if this is just z = w∘r, which CG then folds into its other passes. */
    default double @Nullable [] weights() {
        return null;
    }

    /**
     * Returns the preconditioner for new values on the same pattern, or null if that would save nothing over a new set-up.
     * This object is used up, whatever happens: the result may take over its arrays.
     */
    default @Nullable PreparedPreconditioner refreshed(LinearSystem system) {
        return null;
    }

    /** Returns the fraction of the diagonal that was added to get positive pivots. */
    default double shift() {
        return 0;
    }

    /** Returns a row whose pivot proved the matrix that it was set up on to be indefinite, or -1. */
    default int indefiniteRow() {
        return -1;
    }

    /** Returns the entries of a complete Cholesky factor, or 0 if it is none. */
    default long factorNonzeros() {
        return 0;
    }

    default List<MultigridLevel> levels() {
        return List.of();
    }
}
