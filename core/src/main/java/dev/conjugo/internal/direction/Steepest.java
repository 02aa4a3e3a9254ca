package dev.conjugo.internal.direction;

import dev.conjugo.internal.objective.Point;
import dev.conjugo.internal.space.VectorSpace;

/** p = −g. */
public record Steepest(VectorSpace space) implements Direction {
    @Override
    public boolean propose(Point at, double[] p) {
        space.scale(-1, at.g, p);
        return false;
    }
}
