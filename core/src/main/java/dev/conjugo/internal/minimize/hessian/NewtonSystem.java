package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.minimize.objective.Point;

/** A way to solve ∇²f p = −g, or a modified form of it. */
public interface NewtonSystem {
    /** Writes p, and returns false if there is none to be had. */
    boolean solve(Point at, double[] p);
}
