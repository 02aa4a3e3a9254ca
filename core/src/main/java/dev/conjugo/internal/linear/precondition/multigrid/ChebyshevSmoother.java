package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.relaxation.ChebyshevPolynomial;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;

/**
 * Chebyshev smoothing on ℓ₁-Jacobi. It needs nothing but products, so it suits the layouts that vector kernels stream, and
 * matrices with no band. Each half is one {@link Wavefront}, whose stages write to x and to the work vector by turns.
 */
final class ChebyshevSmoother implements Smoother {
    /** The degree, and the lower end of the interval that is damped. The coarser levels correct the error below it. */
    enum Interval {
        FINEST(2, 0.1),

        /** Elasticity leaves more to the smoother than diffusion does. */
        FINEST_OF_BLOCKS(2, 0.0625),

        /** A second cycle does more for a coarse level than a second step. */
        COARSE(1, 0.4);

        private final int degree;
        private final double lowerEnd;

        Interval(int degree, double lowerEnd) {
            this.degree = degree;
            this.lowerEnd = lowerEnd;
        }
    }

    private final int rows;
    private final Layout a;
    private final Coupling coupling;
    private final ChebyshevPolynomial polynomial;
    private final Wavefront down;
    private final Wavefront up;
    private double[][] b = {};
    private double[][] x = {};
    private double[][] work = {};
    private int count;
    private Correction correction = (kernels, column, y, tile) -> {};

    ChebyshevSmoother(Level level, Coupling coupling, Interval interval) {
        this.coupling = coupling;
        this.rows = level.rows();
        this.a = level.product().layout();
        this.polynomial = ChebyshevPolynomial.byRoots(level.weights().values(), interval.degree, interval.lowerEnd, 1);
        this.down = new Wavefront(level, interval.degree + 1, this::descend);
        this.up = new Wavefront(level, interval.degree + 1, this::ascend);
    }

    @Override
    public double[][] presmooth(double[][] rhs, double[][] solution, double[][] scratch, int columns) {
        b = rhs;
        x = solution;
        work = scratch;
        count = columns;
        down.run();
        return written(polynomial.degree());
    }

    @Override
    public void postsmooth(Correction coarse) {
        correction = coarse;
        up.run();
    }

    /** Returns the vectors that a stage writes. The way up numbers on from the residual, which its correction overwrites. */
    private double[][] written(int stage) {
        return stage % 2 == 0 ? x : work;
    }

    /** Runs one stage of the way down: the steps from zero, and then the residual. */
    private void descend(Kernels kernels, int stage, int tile) {
        int from = tile * Layout.TILE;
        int to = Math.min(rows, from + Layout.TILE);
        for (int c = 0; c < count; c++) {
            double[] in = written(stage + 1)[c];
            double[] out = written(stage)[c];
            if (stage == 0) {
                polynomial.stepFromZero(b[c], out, from, to);
                continue;
            }
            a.multiply(kernels.products(), in, out, tile);
            coupling.addLumped(in, out, from, to);
            if (stage < polynomial.degree()) {
                polynomial.twoTermStep(stage, b[c], in, out, from, to);
            } else {
                kernels.dense().waxpby(1, b[c], -1, out, out, from, to);
            }
        }
    }

    /** Runs one stage of the way up: the coarse correction, and then the steps. */
    private void ascend(Kernels kernels, int stage, int tile) {
        int from = tile * Layout.TILE;
        int to = Math.min(rows, from + Layout.TILE);
        for (int c = 0; c < count; c++) {
            double[] in = written(polynomial.degree() + stage + 1)[c];
            double[] out = written(polynomial.degree() + stage)[c];
            if (stage > 0) {
                a.multiply(kernels.products(), in, out, tile);
                coupling.addLumped(in, out, from, to);
                polynomial.twoTermStep(stage - 1, b[c], in, out, from, to);
            } else {
                correction.prolong(kernels, c, out, tile);
                kernels.dense().axpy(1, in, out, from, to);
            }
        }
    }
}
