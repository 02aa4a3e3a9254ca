package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;

/** Turns a vector towards the least eigenvector of a symmetric operator, by steepest descent on its Rayleigh quotient. */
final class LeastEigenvector {
    /** Each step costs two products. A few remove most of the directions in which f curves up steeply. */
    private static final int STEPS = 8;

    /** A residual below this fraction of the quotient is close enough. */
    private static final double CLOSE = 0.01;

    private LeastEigenvector() {}

    /** Improves u, leaves it of unit length, and returns u·A u. The vectors r and w are overwritten. */
    static double improve(VectorSpace space, Operator a, double[] u, double[] r, double[] w) {
        for (int step = 0; ; step++) {
            space.scale(1 / space.norm(u), u, u);
            double theta = a.applyAndDot(u, r);
            space.axpy(-theta, u, r); // r = A u − θ u
            double beta = space.norm(r);
            if (step == STEPS || !(beta > CLOSE * Math.abs(theta))) {
                return theta;
            }
            // In the plane of u and r, A is [[θ, β], [β, φ]], whose least eigenvalue has the eigenvector (φ − λ, −β).
            space.scale(1 / beta, r, r);
            double phi = a.applyAndDot(r, w);
            double lambda = (theta + phi) / 2 - StrictMath.hypot((theta - phi) / 2, beta);
            space.waxpby(phi - lambda, u, -beta, r, u);
        }
    }
}
