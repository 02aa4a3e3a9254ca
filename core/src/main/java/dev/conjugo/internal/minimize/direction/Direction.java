package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.objective.Point;
import org.jspecify.annotations.Nullable;

/** A rule for the direction p of the next step. It serves one run, and makes its vectors at construction. */
public interface Direction {
    /**
     * Writes p, which holds the last direction on entry. If the new p is not downhill, a line search uses −g.
     *
     * @return whether p is scaled as a Newton step is, so that t = 1 is the step to try
     */
    boolean propose(Point at, double[] p);

    /** Updates the rule's state with an accepted step. */
    default void learn(Point from, Point to, Step step) {}

    /** Discards a direction that gave no step, and returns whether the rule has another from the same point. */
    default boolean retry() {
        return false;
    }

    /** Starts afresh from the same point, whose gradient may have changed. */
    default void restart() {
        retry();
    }

    default double @Nullable [][] inverseHessian() {
        return null;
    }
}
