package dev.conjugo.internal.linear.stopping;

/** The norms of CG's direction p and iterate d in its preconditioner's inner product, by recurrence (Steihaug, 1983). */
final class CgNorms {
    private double pp;
    private double dp;
    private double dd;
    private double alpha;
    private double rho;

    void begin() {
        pp = 0;
        dp = 0;
        dd = 0;
        alpha = 0;
        rho = Double.NaN;
    }

    /** Takes an iteration's coefficients, and returns its direction's Rayleigh quotient, p·Ap / p·Mp. */
    double add(double stepLength, double rDotZ, double beta) {
        dp = beta * (dp + alpha * pp);
        pp = rDotZ + beta * beta * pp;
        alpha = stepLength;
        rho = rDotZ;
        dd += alpha * (2 * dp + alpha * pp);
        return rho / pp / alpha;
    }

    /** Returns r·M⁻¹r before the last step, or NaN if there was none. */
    double residualSquare() {
        return rho;
    }

    /** Returns the last step length, which CG has yet to add to d, or 0. */
    double stepLength() {
        return alpha;
    }

    /** Returns d·Md. */
    double correctionSquare() {
        return dd;
    }
}
