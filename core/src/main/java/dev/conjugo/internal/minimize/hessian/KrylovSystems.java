package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.linear.krylov.ConjugateGradient;
import dev.conjugo.internal.linear.krylov.Minres;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;

/** The three ways in which Newton's equation goes to the engine's Krylov methods. */
public final class KrylovSystems {
    /** The reduction of the residual that stands for an exact solve. */
    private static final double TIGHT = 1e-10;

    /** The loosest that truncated Newton allows. Looser saves products, and costs outer iterations. */
    private static final double LOOSE = 0.1;

    private KrylovSystems() {}

    /** Solves by MINRES, which takes a Hessian of any inertia. */
    public static NewtonSystem exact(VectorSpace space, Hessian hessian) {
        InnerSolve minres = new InnerSolve(space, new Minres(space));
        return (at, p) -> {
            hessian.moveTo(at);
            minres.run(hessian, at, TIGHT, p);
            return minres.reducedResidual() && Double.isFinite(space.maxAbs(p));
        };
    }

    /** Solves by PCG, and begins again with a larger shift whenever that meets curvature that is not positive. */
    public static NewtonSystem shifted(VectorSpace space, CsrHessian hessian) {
        InnerSolve cg = new InnerSolve(space, new ConjugateGradient(space, false));
        HessianShifts shifts = new HessianShifts();
        return (at, p) -> {
            hessian.moveTo(at);
            double shift = HessianShifts.first(hessian.leastDiagonal(), hessian.largest());
            for (int tries = 0; tries < HessianShifts.MAX_TRIES && hessian.largest() > 0; tries++) {
                hessian.shift(shift);
                if (cg.run(hessian, at, TIGHT, p)) {
                    shifts.succeeded(shift);
                    return true;
                }
                shift = shifts.next(shift, hessian.largest());
            }
            return false;
        };
    }

    /**
     * Solves by CG to a reduction of √(‖g‖/‖g₀‖), which makes convergence superlinear, or up to the first direction of
     * negative curvature (Dembo and Steihaug, 1983).
     */
    public static NewtonSystem truncated(VectorSpace space, Hessian hessian) {
        InnerSolve cg = new InnerSolve(space, new ConjugateGradient(space, false));
        return new NewtonSystem() {
            private double largestNorm;

            @Override
            public boolean solve(Point at, double[] p) {
                largestNorm = Math.max(largestNorm, at.gradientNorm);
                hessian.moveTo(at);
                double forcing = Math.min(LOOSE, Math.sqrt(at.gradientNorm / largestNorm));
                cg.run(hessian, at, Math.max(TIGHT, forcing), p);
                return cg.iterations() > 0;
            }
        };
    }
}
