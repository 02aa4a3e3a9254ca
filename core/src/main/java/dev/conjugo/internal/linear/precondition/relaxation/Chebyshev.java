package dev.conjugo.internal.linear.precondition.relaxation;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Spectrum;
import dev.conjugo.simd.internal.kernel.DenseKernels;

/**
 * Chebyshev's iteration on W A, where W is a positive diagonal such as Jacobi's: the polynomial of a given degree that
 * damps the error most evenly on an interval of the spectrum. As a preconditioner it is symmetric, and positive definite
 * if no eigenvalue reaches the sum of the interval's ends.
 *
 * <p>A step is xₖ₊₁ = xₖ + μₖ(xₖ − xₖ₋₁) + γₖ W(b − A xₖ), with no reduction. On a {@link ParallelMatrix} it is one pass.
 */
public final class Chebyshev implements PreparedPreconditioner {
    /** Lanczos steps for a preconditioner's interval: enough to find a lone largest eigenvalue among 10⁸ others. */
    private static final int ESTIMATE_STEPS = 16;

    /** Upper end over lower end, per degree squared. Wider reaches further down the spectrum and damps the rest less. */
    private static final double WIDTH = 4;

    private final Operator a;
    private final VectorSpace space;
    private final double[] weights;
    private final double[] mu;
    private final double[] gamma;
    private final double[] other;
    private final double[] product;
    private final Step step = new Step();

    /** Makes {@code degree >= 1} steps on the interval {@code 0 < lower <= upper} of the spectrum of W A. */
    public Chebyshev(Operator a, double[] weights, VectorSpace space, int degree, double lower, double upper) {
        this.a = a;
        this.space = space;
        this.weights = weights;
        this.mu = new double[degree];
        this.gamma = new double[degree];
        this.other = space.newVector();
        this.product = space.newVector();
        double centre = (upper + lower) / 2;
        double radius = (upper - lower) / 2;
        double rho = radius / centre;
        gamma[0] = 1 / centre;
        for (int k = 1; k < degree; k++) {
            gamma[k] = 2 / (2 * centre - radius * rho);
            double next = radius * gamma[k] / 2;
            mu[k] = next * rho;
            rho = next;
        }
    }

    /** Returns the preconditioner of a stored matrix. */
    public static Chebyshev preconditioner(StoredMatrix matrix, int degree) {
        double[] weights = new Jacobi(matrix.diagonal(), matrix.space()).weights();
        double bound = SpectralBounds.gershgorin(matrix.csr(), weights, matrix.space());
        return preconditioner(matrix.product(), weights, matrix.space(), degree, bound);
    }

    /** Returns the preconditioner of any operator, given a proven bound on the spectrum of W A, or infinity. */
    public static Chebyshev preconditioner(Operator a, double[] weights, VectorSpace space, int degree, double bound) {
        Spectrum spectrum = SpectralBounds.estimate(a, weights, space, ESTIMATE_STEPS, bound);
        double lower = Math.max(spectrum.smallest(), spectrum.largest() / (WIDTH * degree * degree));
        return new Chebyshev(a, weights, space, degree, lower, spectrum.largest());
    }

    /** Iterates on A z = r from zero, at one product fewer than the degree. */
    @Override
    public void apply(double[] r, double[] z) {
        // The iterates alternate between two arrays, and the last must fall on z.
        double[] x = mu.length % 2 == 1 ? z : other;
        double[] spare = x == z ? other : z;
        space.sweep(step.set(Form.START, 0, r, r, r, x));
        iterate(r, x, spare, Form.AFTER_ZERO);
    }

    /** Iterates on A x = b from the guess in x, at as many products as the degree. An odd degree also costs a copy. */
    public void smooth(double[] b, double[] x) {
        advance(Form.AFTER_ZERO, 0, b, x, other);
        if (iterate(b, other, x, Form.FULL) != x) {
            space.copy(other, x);
        }
    }

    /** Takes the steps after the first, from x₁ in {@code first}, and returns the array that holds the last iterate. */
    private double[] iterate(double[] b, double[] first, double[] spare, Form second) {
        double[] x = first;
        double[] next = spare;
        for (int k = 1; k < mu.length; k++) {
            advance(k == 1 ? second : Form.FULL, k, b, x, next);
            double[] previous = x;
            x = next;
            next = previous;
        }
        return x;
    }

    private void advance(Form form, int k, double[] b, double[] x, double[] next) {
        double[] ax = form == Form.FULL ? product : next;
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
        START,
        /** xₖ₋₁ is zero or has no weight, so A xₖ may be formed where xₖ₊₁ goes. */
        AFTER_ZERO,
        /** xₖ₊₁ replaces xₖ₋₁. */
        FULL
    }

    /** The vector update of one step. C2 vectorises its loops by itself. */
    private final class Step implements Pass, ParallelMatrix.Epilogue {
        private Form form = Form.START;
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
                case START -> start(gamma[k], weights, b, next, from, to);
                case AFTER_ZERO -> afterZero(1 + mu[k], gamma[k], weights, b, x, next, from, to);
                case FULL -> full(mu[k], gamma[k], weights, b, x, ax, next, from, to);
            }
        }
    }

    private static void start(double gamma, double[] w, double[] b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = gamma * (w[i] * b[i]);
        }
    }

    private static void afterZero(
            double growth, double gamma, double[] w, double[] b, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = growth * x[i] + gamma * (w[i] * (b[i] - y[i]));
        }
    }

    private static void full(
            double mu, double gamma, double[] w, double[] b, double[] x, double[] ax, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = x[i] + mu * (x[i] - y[i]) + gamma * (w[i] * (b[i] - ax[i]));
        }
    }
}
