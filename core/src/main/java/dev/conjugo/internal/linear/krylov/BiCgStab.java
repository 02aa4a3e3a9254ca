package dev.conjugo.internal.linear.krylov;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;

/** BiCGStab (van der Vorst, 1992), preconditioned on the right, so that r is the system's own residual. */
public final class BiCgStab implements KrylovMethod {
    /** The least cosine allowed between t and r in ω (Sleijpen and van der Vorst, 1995). Near 0, ρ loses its digits. */
    private static final double MIN_COSINE = 0.1;

    /** Below this cosine between r and the shadow residual, the first step is nearly a division by zero. */
    private static final double NEARLY_ORTHOGONAL = 0x1p-26;

    private final VectorSpace space;
    private final double[] shadow;
    private final double[] p;
    private final double[] v;
    private final double[] z;
    private final double[] t;

    public BiCgStab(VectorSpace space) {
        this.space = space;
        this.shadow = space.newVector();
        this.p = space.newVector();
        this.v = space.newVector();
        this.z = space.newVector();
        this.t = space.newVector();
    }

    @Override
    public void iterate(Operator a, PreparedPreconditioner m, IterationControl control) {
        double[] x = control.correction();
        double[] r = control.residual();
        space.copy(r, p);
        m.apply(p, z);
        a.apply(z, v);
        chooseShadow(r, control.initialNorm());
        double rho = space.dot(shadow, r);
        while (true) {
            double projection = space.dot(shadow, v);
            if (!control.requireNonZero(projection)) {
                return;
            }
            double alpha = rho / projection;
            space.axpy(alpha, z, x);
            double halfway = Math.sqrt(space.axpyDot(-alpha, v, r, r));

            m.apply(r, z);
            a.apply(z, t);
            double omega = stabilisingStep(r, halfway);
            space.axpy(omega, z, x);
            control.completed(Math.sqrt(space.axpyDot(-omega, t, r, r)));
            if (!control.proceed()) {
                return;
            }

            double next = space.dot(shadow, r);
            if (!control.requireNonZero(next) || !control.requireNonZero(omega)) {
                return;
            }
            double beta = (next / rho) * (alpha / omega);
            rho = next;
            space.axpy(-omega, v, p);
            space.waxpby(1, r, beta, p, p); // p = r + β (p − ω v)
            m.apply(p, z);
            a.apply(z, v);
        }
    }

    /** The shadow residual is r, unless v = A M r is orthogonal to it, as for any skew matrix. Then it lies between. */
    private void chooseShadow(double[] r, double norm) {
        double length = space.norm(v);
        if (length > 0 && Math.abs(space.dot(r, v)) / length < NEARLY_ORTHOGONAL * norm) {
            space.waxpby(1, r, norm / length, v, shadow);
        } else {
            space.copy(r, shadow);
        }
    }

    /** Returns ω = t·r / t·t, formed from norms so that it cannot overflow. */
    private double stabilisingStep(double[] r, double norm) {
        double length = space.norm(t);
        if (length == 0 || norm == 0) {
            return 0;
        }
        double cosine = space.dot(t, r) / length / norm;
        return Math.copySign(Math.max(Math.abs(cosine), MIN_COSINE), cosine) * (norm / length);
    }
}
