package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.hessian.DenseMatrix;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.DescentMethod;

/**
 * SR1, DFP and BFGS: p = −H g, with a dense H updated so that H y = s (Nocedal and Wright, chapter 6). H starts as the
 * identity times ‖s‖/‖y‖ of the first step, so that the units of f do not matter.
 */
public final class QuasiNewton implements Direction {
    /** SR1 skips an update whose denominator is below this, relative to the norms of its two factors. */
    private static final double SKIP = 1e-8;

    /**
     * BFGS is slow to mend an H that is too small, so it scales H up by as much as this (Al-Baali, 1998). It does so only
     * after a step that left more than {@code LOOSE} of the slope, which keeps the theory of exact searches intact.
     */
    private static final double MOST_GROWTH = 10;

    private static final double LOOSE = 0.1;

    private final VectorSpace space;
    private final DescentMethod update;
    private final DenseMatrix h;
    private final double[] s;
    private final double[] y;
    private final double[] hy;
    private boolean fresh = true;

    public QuasiNewton(VectorSpace space, DescentMethod update) {
        this.space = space;
        this.update = update;
        this.h = new DenseMatrix(space, update, DescentMethod.LBFGS);
        this.s = space.newVector();
        this.y = space.newVector();
        this.hy = space.newVector();
        h.setDiagonal(1);
    }

    @Override
    public boolean propose(Point at, double[] p) {
        if (fresh) {
            space.scale(-1, at.g, p);
            return false;
        }
        // SR1's H may be indefinite. A direction that it turns uphill has negative curvature, and is reversed.
        space.scale(h.applyAndDot(at.g, p) < 0 ? 1 : -1, p, p);
        return true;
    }

    @Override
    public void learn(Point from, Point to, Step step) {
        space.waxpby(1, to.x, -1, from.x, s);
        space.waxpby(1, to.g, -1, from.g, y);
        double sy = space.dot(s, y);
        if (fresh) {
            double scale = space.norm(s) / space.norm(y);
            if (!(sy > 0 && Double.isFinite(scale))) {
                return;
            }
            h.setDiagonal(scale);
            fresh = false;
        }
        double yhy = h.applyAndDot(y, hy);
        if (update == DescentMethod.SR1) {
            space.waxpby(1, s, -1, hy, s); // s − H y
            double denominator = space.dot(s, y);
            if (Math.abs(denominator) > SKIP * space.norm(s) * space.norm(y)) {
                h.addRankTwo(s, hy, 1 / denominator, 0, 0);
            }
        } else if (sy > 0 && yhy > 0) {
            if (update == DescentMethod.DFP) {
                h.addRankTwo(s, hy, 1 / sy, 0, -1 / yhy);
            } else {
                if (sy > yhy && Math.abs(step.slopeAfter) > -LOOSE * step.slopeBefore) {
                    double growth = Math.min(sy / yhy, MOST_GROWTH);
                    h.scale(growth);
                    space.scale(growth, hy, hy);
                    yhy *= growth;
                }
                h.addRankTwo(s, hy, (1 + yhy / sy) / sy, -1 / sy, 0);
            }
        }
    }

    @Override
    public boolean retry() {
        boolean learned = !fresh;
        fresh = true;
        return learned;
    }

    @Override
    public double[][] inverseHessian() {
        return h.rows();
    }
}
