package dev.conjugo.internal.linear.precondition.relaxation;

/**
 * The steps of Chebyshev's iteration on W A, where W is a positive diagonal: the polynomial of a given degree that damps
 * the error most evenly on an interval of the spectrum. Step k is xₖ₊₁ = xₖ + μₖ(xₖ − xₖ₋₁) + γₖ W(b − A xₖ), with no
 * reduction. The caller forms A xₖ, so that it can fuse the product with the step. C2 vectorises these loops by itself.
 */
public final class ChebyshevPolynomial {
    private final double[] w;
    private final double[] mu;
    private final double[] gamma;

    private ChebyshevPolynomial(double[] weights, int degree) {
        this.w = weights;
        this.mu = new double[degree];
        this.gamma = new double[degree];
    }

    /** Returns the steps of the three-term recurrence, which is stable at any degree. */
    public static ChebyshevPolynomial byRecurrence(double[] weights, int degree, double lower, double upper) {
        ChebyshevPolynomial steps = new ChebyshevPolynomial(weights, degree);
        double centre = (upper + lower) / 2;
        double radius = (upper - lower) / 2;
        double rho = radius / centre;
        steps.gamma[0] = 1 / centre;
        for (int k = 1; k < degree; k++) {
            steps.gamma[k] = 2 / (2 * centre - radius * rho);
            double next = radius * steps.gamma[k] / 2;
            steps.mu[k] = next * rho;
            rho = next;
        }
        return steps;
    }

    /** Returns one damped Jacobi step for each root. Every μ is 0, which saves a vector but suits only a low degree. */
    public static ChebyshevPolynomial byRoots(double[] weights, int degree, double lower, double upper) {
        ChebyshevPolynomial steps = new ChebyshevPolynomial(weights, degree);
        for (int k = 0; k < degree; k++) {
            steps.gamma[k] = 2 / (upper + lower + (upper - lower) * StrictMath.cos(Math.PI * (k + 0.5) / degree));
        }
        return steps;
    }

    public int degree() {
        return gamma.length;
    }

    /** Step 0 from x₀ = 0: y = γ₀ W b. */
    public void stepFromZero(double[] b, double[] y, int from, int to) {
        double g = gamma[0];
        for (int i = from; i < to; i++) {
            y[i] = g * (w[i] * b[i]);
        }
    }

    /** Step k where xₖ₋₁ or μₖ is zero. y holds A xₖ, and receives xₖ₊₁. */
    public void twoTermStep(int k, double[] b, double[] x, double[] y, int from, int to) {
        double growth = 1 + mu[k];
        double g = gamma[k];
        for (int i = from; i < to; i++) {
            y[i] = growth * x[i] + g * (w[i] * (b[i] - y[i]));
        }
    }

    /** Step k in full. y holds xₖ₋₁, and receives xₖ₊₁. */
    void threeTermStep(int k, double[] b, double[] x, double[] ax, double[] y, int from, int to) {
        double m = mu[k];
        double g = gamma[k];
        for (int i = from; i < to; i++) {
            y[i] = x[i] + m * (x[i] - y[i]) + g * (w[i] * (b[i] - ax[i]));
        }
    }
}
