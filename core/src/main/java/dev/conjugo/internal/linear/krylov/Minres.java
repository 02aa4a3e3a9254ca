package dev.conjugo.internal.linear.krylov;

import static dev.conjugo.linear.SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;

/**
 * Preconditioned MINRES (Paige and Saunders, 1975). Its own residual norm is the preconditioner's, so r is carried along
 * as well, to stop on the 2-norm. It works on σA and μM, with powers of two that bring both near 1: its sums of squares
 * then cannot overflow, and its square roots round alike in any units.
 */
public final class Minres implements KrylovMethod {
    private final VectorSpace space;
    private final double[][] work = new double[6][];

    public Minres(VectorSpace space) {
        this.space = space;
        for (int k = 0; k < work.length; k++) {
            work[k] = space.newVector();
        }
    }

    @Override
    public void iterate(Operator a, PreparedPreconditioner m, IterationControl control) {
        double[] x = control.correction();
        double[] r = control.residual();
        double[] v = work[0]; // the Lanczos vector, times β
        double[] vOld = work[1];
        double[] z = work[2];
        double[] q = work[3];
        double[] w = work[4]; // the search direction
        double[] wOld = work[5];
        space.copy(r, v);
        space.fill(0, vOld);
        space.fill(0, w);
        space.fill(0, wOld);
        m.apply(v, z);
        double rho = space.dot(v, z);
        if (!control.requirePositive(rho, PRECONDITIONER_NOT_POSITIVE_DEFINITE)) {
            return;
        }
        double mu = Norms.unitScale(rho);
        double sigma = 0;
        double beta = Math.sqrt(mu * rho);
        double betaOld = beta;
        double phi = beta;
        double c = -1;
        double s = 0;
        double delta = 0;
        double epsilon = 0;
        double ww = 0; // The products of w and wOld in the inner product in which each z is a unit vector.
        double wWOld = 0;
        double wOldWOld = 0;

        while (control.proceed()) {
            // Lanczos: the next v is σA z − α v − β vOld, for unit v and z = μM v.
            space.scale(mu / beta, z, z);
            double curvature = a.applyAndDot(z, q);
            sigma = sigma == 0 ? Norms.unitScale(space.norm(q)) : sigma;
            double alpha = sigma * curvature;
            space.waxpby(sigma, q, -beta / betaOld, vOld, vOld);
            space.axpy(-alpha / beta, v, vOld);
            double[] vNew = vOld;
            m.apply(vNew, q);
            rho = mu * space.dot(vNew, q);
            if (rho != 0 && !control.requirePositive(rho, PRECONDITIONER_NOT_POSITIVE_DEFINITE)) {
                return;
            }
            betaOld = beta;
            beta = Math.sqrt(rho);

            // The last reflection acts on the new column of the tridiagonal matrix, and a new one removes β from it.
            double above = c * delta + s * alpha;
            double pivot = s * delta - c * alpha;
            double farAbove = epsilon;
            epsilon = s * beta;
            delta = -c * beta;
            double gamma = Math.sqrt(pivot * pivot + beta * beta);
            double divisor = gamma > 0 ? gamma : 1;
            space.waxpby(-farAbove / divisor, wOld, -above / divisor, w, wOld);
            space.axpy(1 / divisor, z, wOld);

            // A maps the new w to a unit vector, so a long one is nearly a null vector.
            double square = 1 + above * above * ww + 2 * above * farAbove * wWOld + farAbove * farAbove * wOldWOld;
            wWOld = -(above * ww + farAbove * wWOld) / divisor;
            wOldWOld = ww;
            ww = square / divisor / divisor;
            control.direction(wOld);
            control.gain(gamma / Math.sqrt(square));
            if (!control.proceed() || !control.requireNonZero(gamma)) {
                return;
            }
            c = pivot / gamma;
            s = beta / gamma;
            space.axpy(sigma * (c * phi), wOld, x);
            space.waxpby(s * s, r, -c * phi / gamma, vNew, r);
            phi *= s;
            control.completed(space.norm(r));

            vOld = v;
            v = vNew;
            double[] swap = w;
            w = wOld;
            wOld = swap;
            swap = z;
            z = q;
            q = swap;
        }
    }
}
