package dev.conjugo.internal.linear.krylov;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Arrays;

/**
 * The operator R A for a diagonal R. Under the preconditioner M⁻¹R⁻¹ it has the eigenvalues of A M⁻¹, but a method that
 * minimises its residual now weighs the equations by R.
 */
public final class RowScaling implements Operator {
    private final Operator a;
    private final double[] weights;
    private final double[] reciprocals;
    private final double[] unscaled;
    private final VectorSpace space;

    public RowScaling(Operator a, double[] weights, VectorSpace space) {
        this.a = a;
        this.weights = weights;
        this.space = space;
        this.reciprocals = space.newVector();
        this.unscaled = space.newVector();
        Arrays.setAll(reciprocals, i -> 1 / weights[i]);
    }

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

    /** Returns M⁻¹R⁻¹. */
    public PreparedPreconditioner preconditioner(PreparedPreconditioner m) {
        return (r, z) -> {
            space.multiply(reciprocals, r, unscaled);
            m.apply(unscaled, z);
        };
    }
}
