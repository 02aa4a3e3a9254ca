package dev.conjugo.internal.linear.krylov;

import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;

/** Preconditioned steepest descent, with one product an iteration, by the exact step r·z / z·Az or a fixed one. */
public final class SteepestDescent implements KrylovMethod {
    private final VectorSpace space;
    private final double fixedStep;
    private final double[] z;
    private final double[] q;

    /** A {@code fixedStep} of 0 asks for the exact step. */
    public SteepestDescent(VectorSpace space, double fixedStep) {
        this.space = space;
        this.fixedStep = fixedStep;
        this.z = space.newVector();
        this.q = space.newVector();
    }

    @Override
    public void iterate(Operator a, PreparedPreconditioner m, IterationControl control) {
        double[] x = control.correction();
        double[] r = control.residual();
        control.direction(z);
        while (control.proceed()) {
            m.apply(r, z);
            double rho = space.dot(r, z);
            if (!control.requirePositive(rho, PRECONDITIONER_NOT_POSITIVE_DEFINITE)) {
                return;
            }
            double curvature = a.applyAndDot(z, q); // q = A z; z·q
            if (!control.requirePositive(curvature, NOT_POSITIVE_DEFINITE)) {
                return;
            }
            double alpha = fixedStep > 0 ? fixedStep : rho / curvature;
            space.axpy(alpha, z, x);
            control.completed(Math.sqrt(space.axpyDot(-alpha, q, r, r)));
        }
    }
}
