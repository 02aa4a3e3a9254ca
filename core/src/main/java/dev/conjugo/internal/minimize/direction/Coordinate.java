package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;

/** Cyclic coordinate descent. With exact searches on a quadratic, n steps are one sweep of Gauss-Seidel. */
public final class Coordinate implements Direction {
    /** An axis with less than this share of the gradient is passed over. The largest share is at least 1/√n. */
    private static final double NEGLIGIBLE = 0x1p-26;

    private final VectorSpace space;

    /** The curvature last seen along each axis, which scales the next step there. */
    private final double[] curvature;

    private int axis = -1;
    private int failures;

    public Coordinate(VectorSpace space) {
        this.space = space;
        this.curvature = space.newVector();
    }

    @Override
    public boolean propose(Point at, double[] p) {
        do {
            axis = (axis + 1) % p.length;
        } while (at.g[axis] == 0 || Math.abs(at.g[axis]) < NEGLIGIBLE * at.gradientNorm);
        space.fill(0, p);
        boolean known = curvature[axis] > 0;
        p[axis] = -at.g[axis] / (known ? curvature[axis] : 1);
        return known;
    }

    @Override
    public void learn(Point from, Point to, Step step) {
        failures = 0;
        if (axis >= 0 && to.x[axis] != from.x[axis]) {
            curvature[axis] = (to.g[axis] - from.g[axis]) / (to.x[axis] - from.x[axis]);
        }
    }

    @Override
    public boolean retry() {
        return ++failures < space.size();
    }

    @Override
    public void restart() {
        failures = 0;
    }
}
