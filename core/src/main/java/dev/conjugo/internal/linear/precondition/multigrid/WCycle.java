package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.operator.ParallelMatrix;

/**
 * Runs a cycle B twice, the second time on what the first left and with twice the weight: a W-cycle with a fixed
 * polynomial (Axelsson and Vassilevski, 1989). An eigenvalue t of B A becomes 3t − 2t², which is positive below 1.5 and
 * never passes 1.125. Smoothing keeps that bound for the level above, so any depth of these stays positive definite.
 */
final class WCycle implements Cycle {
    private static final double WEIGHT = 2;

    private final Level level;
    private final Coupling coupling;
    private final Cycle once;
    private final ParallelMatrix.Epilogue subtract;
    private double[][] b = {};
    private double[][] residual = {};
    private double[][] correction = {};

    WCycle(Level level, Coupling coupling, Cycle once) {
        this.coupling = coupling;
        this.level = level;
        this.once = once;
        this.subtract = (kernels, c, from, to) -> kernels.waxpby(1, b[c], -1, residual[c], residual[c], from, to);
    }

    @Override
    public void reserve(int count) {
        residual = Cycle.atLeast(count, residual, level.rows());
        correction = Cycle.atLeast(count, correction, level.rows());
        once.reserve(count);
    }

    @Override
    public void run(double[][] rhs, double[][] x, int count) {
        b = rhs;

        once.run(b, x, count);
        level.product().apply(x, residual, count, subtract);
        for (int c = 0; c < count; c++) {
            coupling.subtractGhosts(x[c], residual[c]);
        }
        once.run(residual, correction, count);
        for (int c = 0; c < count; c++) {
            level.space().axpy(WEIGHT, correction[c], x[c]);
        }
    }
}
