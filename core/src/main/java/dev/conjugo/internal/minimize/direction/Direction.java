package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.objective.Point;
import org.jspecify.annotations.Nullable;

/** A rule for the direction p of the next step. It serves one run, and makes its vectors at construction. */
public interface Direction {
    /**
     * Writes p, which holds the last direction on entry. The loop replaces one that is not downhill.
     *
     * @return whether p has a length of its own, so that t = 1 is the step to try
     */
    boolean propose(Point at, double[] p);

    /** Takes in a step that was accepted. */
    default void learn(Point from, Point to, Step step) {}

    /** Is told that its direction led nowhere, and returns whether it has another to propose from the same point. */
    default boolean retry() {
        return false;
    }

    default double @Nullable [][] inverseHessian() {
        return null;
    }
}
