package dev.conjugo.internal.linear.krylov;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Arrays;

/**
 * The system R A d = R r for a diagonal R, under the preconditioner M⁻¹R⁻¹. The preconditioned matrix keeps its
 * eigenvalues, but a method that minimises its residual now weighs the equations by R.
 */
public final class RowScaling {
    private RowScaling() {}

    /** Returns R A. */
    public static Operator of(Operator a, double[] weights, VectorSpace space) {
        return new Operator() {
            @Override
            public void apply(double[] x, double[] y) {
                a.apply(x, y);
                space.multiply(weights, y, y);
            }

            @Override
            public double applyAndDot(double[] x, double[] y) {
                apply(x, y);
                return space.dot(x, y);
            }
        };
    }

    /** Returns M⁻¹R⁻¹. */
    public static PreparedPreconditioner of(PreparedPreconditioner m, double[] weights, VectorSpace space) {
        double[] reciprocals = space.newVector();
        Arrays.setAll(reciprocals, i -> 1 / weights[i]);
        double[] unscaled = space.newVector();
        return (r, z) -> {
            space.multiply(reciprocals, r, unscaled);
            m.apply(unscaled, z);
        };
    }
}
