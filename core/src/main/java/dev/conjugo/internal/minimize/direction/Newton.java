package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.hessian.NewtonSystem;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.MinimizeStatus;

/** Newton's direction, from H p = −g. If guarded, it is replaced by −g when the solve or the angle test fails. */
public final class Newton implements Direction {
    /** The angle test: the least cosine between p and −g. A definite Hessian of condition κ gives at least 1/√κ. */
    private static final double LEAST_COSINE = 1e-10;

    private final VectorSpace space;
    private final NewtonSystem system;
    private final boolean guarded;
    private boolean steepest;

    public Newton(VectorSpace space, NewtonSystem system, boolean guarded) {
        this.space = space;
        this.system = system;
        this.guarded = guarded;
    }

    @Override
    public boolean propose(Point at, double[] p) {
        if (!steepest) {
            boolean solved = system.solve(at, p);
            if (!guarded && !solved) {
                throw new Halt(MinimizeStatus.SINGULAR_HESSIAN);
            }
            if (!guarded || (solved && -space.dot(at.g, p) / space.norm(p) >= LEAST_COSINE * at.gradientNorm)) {
                return true;
            }
        }
        steepest = true;
        space.scale(-1, at.g, p);
        return false;
    }

    @Override
    public void learn(Point from, Point to, Step step) {
        steepest = false;
    }

    @Override
    public boolean retry() {
        boolean another = guarded && !steepest;
        steepest = true;
        return another;
    }

    @Override
    public void restart() {
        steepest = false;
    }
}
