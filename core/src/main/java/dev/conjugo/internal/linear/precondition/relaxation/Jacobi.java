package dev.conjugo.internal.linear.precondition.relaxation;

import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;

/**
 * z = r / |diagonal|, with {@link LinearSystem#pivotEstimates} for its holes. The magnitudes keep it positive definite,
 * which MINRES needs on an indefinite matrix.
 */
public final class Jacobi implements PreparedPreconditioner {
    private final VectorSpace space;
    private final double[] weights;

    public Jacobi(LinearSystem system) {
        this(system.pivotEstimates(), system.space());
    }

    /** A diagonal entry too small to invert counts as the largest one. */
    public Jacobi(double[] diagonal, VectorSpace space) {
        double fallback = 1 / space.maxAbs(diagonal);
        double[] w = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                double inverse = 1 / Math.abs(diagonal[i]);
                w[i] = Double.isFinite(inverse) ? inverse : Double.isFinite(fallback) ? fallback : 1;
            }
        });
        this.space = space;
        this.weights = w;
    }

    @Override
    public void apply(double[] r, double[] z) {
        space.multiply(weights, r, z);
    }

    @Override
    public double[] weights() {
        return weights;
    }

    /** Describes Jacobi's preconditioner. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(0, Requirement.DIAGONAL);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new Jacobi(system);
        }

        @Override
        public String reasonToStart(Method method) {
            return method.needsDefiniteness()
                    ? "it needs only the diagonal"
                    : "it stays positive definite on an indefinite matrix";
        }
    }
}
