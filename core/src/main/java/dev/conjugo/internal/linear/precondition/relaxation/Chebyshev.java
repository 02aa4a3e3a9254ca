package dev.conjugo.internal.linear.precondition.relaxation;

import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Spectrum;
import dev.conjugo.simd.internal.kernel.DenseKernels;

/**
 * A {@link ChebyshevPolynomial} applied to whole vectors of any operator. On a {@link ParallelMatrix} a step is one pass.
 * As a preconditioner it is symmetric, and positive definite if no eigenvalue reaches the sum of the interval's ends.
 */
public final class Chebyshev implements PreparedPreconditioner {
    /** Lanczos steps for a preconditioner's interval: enough to find a lone largest eigenvalue among 10⁸ others. */
    private static final int ESTIMATE_STEPS = 16;

    /** Upper end over lower end, per degree squared. Wider reaches further down the spectrum and damps the rest less. */
    private static final double WIDTH = 4;

    private final Operator a;
    private final VectorSpace space;
    private final ChebyshevPolynomial polynomial;
    private final double[] other;
    private final double[] product;
    private final Step step = new Step();

    /** Makes {@code degree >= 1} steps on the interval {@code 0 < lower <= upper} of the spectrum of W A. */
    public Chebyshev(Operator a, double[] weights, VectorSpace space, int degree, double lower, double upper) {
        this.a = a;
        this.space = space;
        this.polynomial = ChebyshevPolynomial.byRecurrence(weights, degree, lower, upper);
        this.other = space.newVector();
        this.product = space.newVector();
    }

    /** Describes the preconditioner, on an interval that a few Lanczos steps estimate. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(0, Requirement.DIAGONAL, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL, Requirement.PRODUCTS);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            VectorSpace space = system.space();
            double[] weights = new Jacobi(system).weights();
            double bound = system.stored() == null
                    ? Double.POSITIVE_INFINITY
                    : SpectralBounds.gershgorin(system.csr(), weights, space);
            Spectrum spectrum = SpectralBounds.estimate(system.operator(), weights, space, ESTIMATE_STEPS, bound);
            int degree = settings.chebyshevDegree;
            double lower = Math.max(spectrum.smallest(), spectrum.largest() / (WIDTH * degree * degree));
            return new Chebyshev(system.operator(), weights, space, degree, lower, spectrum.largest());
        }
    }

    /** Iterates on A z = r from zero, at one product fewer than the degree. */
    @Override
    public void apply(double[] r, double[] z) {
        // The iterates alternate between two arrays, and the last must fall on z.
        double[] x = polynomial.degree() % 2 == 1 ? z : other;
        double[] spare = x == z ? other : z;
        space.sweep(step.set(Form.FROM_ZERO, 0, r, r, r, x));
        iterate(r, x, spare, Form.TWO_TERM);
    }

    /** Iterates on A x = b from the guess in x, at as many products as the degree. An odd degree also costs a copy. */
    public void smooth(double[] b, double[] x) {
        advance(Form.TWO_TERM, 0, b, x, other);
        if (iterate(b, other, x, Form.THREE_TERM) != x) {
            space.copy(other, x);
        }
    }

    /** Takes the steps after the first, from x₁ in {@code first}, and returns the array that holds the last iterate. */
    private double[] iterate(double[] b, double[] first, double[] spare, Form second) {
        double[] x = first;
        double[] next = spare;
        for (int k = 1; k < polynomial.degree(); k++) {
            advance(k == 1 ? second : Form.THREE_TERM, k, b, x, next);
            double[] previous = x;
            x = next;
            next = previous;
        }
        return x;
    }

    private void advance(Form form, int k, double[] b, double[] x, double[] next) {
        double[] ax = form == Form.THREE_TERM ? product : next;
        step.set(form, k, b, x, ax, next);
        if (a instanceof ParallelMatrix matrix) {
            matrix.apply(x, ax, step);
        } else {
            a.apply(x, ax);
            space.sweep(step);
        }
    }

    private enum Form {
        /** xₖ is zero. */
        FROM_ZERO,
        /** xₖ₋₁ is zero or has no weight, so A xₖ may be formed where xₖ₊₁ goes. */
        TWO_TERM,
        /** xₖ₊₁ replaces xₖ₋₁. */
        THREE_TERM
    }

    /** The vector update of one step. One instance serves every step, so that none allocates. */
    private final class Step implements Pass, ParallelMatrix.Epilogue {
        private Form form = Form.FROM_ZERO;
        private int k;
        private double[] b = {};
        private double[] x = {};
        private double[] ax = {};
        private double[] next = {};

        Step set(Form form, int k, double[] b, double[] x, double[] ax, double[] next) {
            this.form = form;
            this.k = k;
            this.b = b;
            this.x = x;
            this.ax = ax;
            this.next = next;
            return this;
        }

        @Override
        public void run(DenseKernels kernels, int from, int to, double[] lanes) {
            run(kernels, 0, from, to);
        }

        @Override
        public void run(DenseKernels kernels, int column, int from, int to) {
            switch (form) {
                case FROM_ZERO -> polynomial.stepFromZero(b, next, from, to);
                case TWO_TERM -> polynomial.twoTermStep(k, b, x, next, from, to);
                case THREE_TERM -> polynomial.threeTermStep(k, b, x, ax, next, from, to);
            }
        }
    }
}
