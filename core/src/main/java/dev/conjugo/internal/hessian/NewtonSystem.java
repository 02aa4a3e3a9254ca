package dev.conjugo.internal.hessian;

import dev.conjugo.internal.objective.Point;

/** A way to solve ∇²f p = −g, or a modified form of it. */
public interface NewtonSystem {
    /** Writes p, and returns false if there is none to be had. */
    boolean solve(Point at, double[] p);
}
