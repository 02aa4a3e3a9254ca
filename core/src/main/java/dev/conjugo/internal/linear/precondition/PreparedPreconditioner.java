package dev.conjugo.internal.linear.precondition;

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

    /** Does the same for the first {@code count} pairs, with the same bits, sharing passes over memory if it can. */
    default void apply(double[][] r, double[][] z, int count) {
        for (int c = 0; c < count; c++) {
            apply(r[c], z[c]);
        }
    }

    /** Returns w if this is just z = w∘r, which CG then folds into its other passes. */
    default double @Nullable [] weights() {
        return null;
    }

    /**
     * Returns the preconditioner for new values on the same pattern, reusing this one's structure and perhaps this
     * object, or null if that would save nothing over a new set-up.
     */
    default @Nullable PreparedPreconditioner refreshed(StoredMatrix matrix) {
        return null;
    }

    /** Returns the fraction of the diagonal that was added to get positive pivots. */
    default double shift() {
        return 0;
    }

    default List<MultigridLevel> levels() {
        return List.of();
    }
}
