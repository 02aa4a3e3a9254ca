package dev.conjugo.internal.linear.leastsquares;

import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;

/**
 * LSMR (Fong and Saunders, 2011), one iteration at a time: MINRES on the normal equations of min ‖B y − r‖₂, through the Golub-Kahan bidiagonalisation. The names are the paper's. The vectors u and v are kept β and α times too long, which saves the passes that would normalise them.
 */
final class Lsmr {
    /** The right-hand side at the start, and then u. */
    final double[] u;

    final double[] tail;

    /** The iterate. */
    final double[] y;

    private final ScaledMatrix b;
    private final VectorSpace space;
    private final double[] v;
    private final double[] h;
    private final double[] hBar;
    private final Pass updateVectors = this::updateVectors;

    private double alpha;
    private double beta;
    private double alphaBar;
    private double zetaBar;
    private double zeta;
    private double rho;
    private double rhoBar;
    private double cBar;
    private double sBar;

    // The recurrence for ‖r‖₂.
    private double betaDoubleDot;
    private double betaDot;
    private double rhoDot;
    private double tauTilde;
    private double thetaTilde;
    private double residualNorm;

    // The coefficients of the pass over h̄, y and h.
    private double ofHBar;
    private double step;
    private double ofH;

    Lsmr(ScaledMatrix b) {
        this.b = b;
        this.space = b.columns;
        this.u = b.rows.newVector();
        this.tail = b.newTail();
        this.y = space.newVector();
        this.v = space.newVector();
        this.h = space.newVector();
        this.hBar = space.newVector();
    }

    /** Starts from y = 0, on the right-hand side in u and the tail, which has this positive norm. */
    void begin(double norm) {
        beta = norm;
        space.fill(0, v);
        alpha = b.multiplyTransposed(1 / beta, u, tail, 0, v);
        space.scale(reciprocal(alpha), v, h);
        space.fill(0, hBar);
        space.fill(0, y);
        alphaBar = alpha;
        zetaBar = alpha * beta;
        zeta = 0;
        rho = 1;
        rhoBar = 1;
        cBar = 1;
        sBar = 0;
        betaDoubleDot = beta;
        betaDot = 0;
        rhoDot = 1;
        tauTilde = 0;
        thetaTilde = 0;
        residualNorm = beta;
    }

    /** Returns ‖r − B y‖₂ by recurrence. */
    double residualNorm() {
        return residualNorm;
    }

    /** Returns ‖Bᵀ(r − B y)‖₂ by recurrence. Once that is 0, there is no next iteration. */
    double normalResidualNorm() {
        return Math.abs(zetaBar);
    }

    void iterate() {
        beta = b.multiply(1 / alpha, v, -alpha / beta, u, tail); // β u = B v − α u
        alpha = b.multiplyTransposed(reciprocal(beta), u, tail, -beta / alpha, v); // α v = Bᵀ u − β v

        // The rotation that makes the bidiagonal matrix upper, and the one that makes its transpose so.
        double rhoOld = rho;
        rho = Math.sqrt(alphaBar * alphaBar + beta * beta);
        double c = alphaBar / rho;
        double s = beta / rho;
        double theta = s * alpha;
        alphaBar = c * alpha;
        double rhoBarOld = rhoBar;
        double zetaOld = zeta;
        double thetaBar = sBar * rho;
        rhoBar = Math.sqrt((cBar * rho) * (cBar * rho) + theta * theta);
        cBar = cBar * rho / rhoBar;
        sBar = theta / rhoBar;
        zeta = cBar * zetaBar;
        zetaBar = -sBar * zetaBar;

        ofHBar = -thetaBar * rho / (rhoOld * rhoBarOld);
        step = zeta / (rho * rhoBar);
        ofH = -theta / rho;
        space.sweep(updateVectors);
        updateResidualNorm(c, s, thetaBar, zetaOld);
    }

    @SuppressWarnings("UnusedVariable") // A pass with no reductions.
    private void updateVectors(DenseKernels kernels, int from, int to, double[] lanes) {
        kernels.waxpby(1, h, ofHBar, hBar, hBar, from, to);
        kernels.axpy(step, hBar, y, from, to);
        kernels.waxpby(reciprocal(alpha), v, ofH, h, h, from, to);
    }

    private void updateResidualNorm(double c, double s, double thetaBar, double zetaOld) {
        double betaHat = c * betaDoubleDot;
        betaDoubleDot = -s * betaDoubleDot;
        double rhoTilde = Math.sqrt(rhoDot * rhoDot + thetaBar * thetaBar);
        double cTilde = rhoDot / rhoTilde;
        double sTilde = thetaBar / rhoTilde;
        tauTilde = (zetaOld - thetaTilde * tauTilde) / rhoTilde;
        thetaTilde = sTilde * rhoBar;
        rhoDot = cTilde * rhoBar;
        betaDot = -sTilde * betaDot + cTilde * betaHat;
        double gap = betaDot - (zeta - thetaTilde * tauTilde) / rhoDot;
        residualNorm = Math.sqrt(gap * gap + betaDoubleDot * betaDoubleDot);
    }

    private static double reciprocal(double norm) {
        return norm > 0 ? 1 / norm : 0;
    }
}
