package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;

/** p = −g. */
public record Steepest(VectorSpace space) implements Direction {
    @Override
    public boolean propose(Point at, double[] p) {
        space.scale(-1, at.g, p);
        return false;
    }
}
