package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.relaxation.ChebyshevPolynomial;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Smooths, corrects from the level below if there is one, and smooths again. The way down and the way up are one pass
 * each over the level's matrix. Stages write to x and to one work vector by turns, such that the last writes to x.
 */
final class VCycle implements Cycle {
    /** The level below, and the way there. */
    record Below(Transfer transfer, VectorSpace space, Cycle cycle) {}

    private final Level level;
    private final Layout a;
    private final ChebyshevPolynomial smoother;
    private final @Nullable Below below;
    private final Wavefront down;
    private final Wavefront up;
    private double[][] b = {};
    private double[][] x = {};
    private double[][] work = {};
    private double[][] coarseB = {};
    private double[][] coarseX = {};
    private int count;

    VCycle(Level level, @Nullable Below below) {
        this.level = level;
        this.a = level.product().layout();
        this.smoother = level.smoother().polynomial;
        this.below = below;
        this.down = new Wavefront(level, smoother.degree() + (below == null ? 0 : 1), this::descend);
        this.up = new Wavefront(level, smoother.degree() + 1, this::ascend);
    }

    @Override
    public void reserve(int columns) {
        work = Cycle.atLeast(columns, work, level.space());
        if (below != null) {
            coarseB = Cycle.atLeast(columns, coarseB, below.space());
            coarseX = Cycle.atLeast(columns, coarseX, below.space());
            below.cycle().reserve(columns);
        }
    }

    @Override
    public void run(double[][] rhs, double[][] solution, int columns) {
        b = rhs;
        x = solution;
        count = columns;

        down.run();
        if (below != null) {

            below.transfer().restriction().apply(written(smoother.degree()), coarseB, count, null);
            below.cycle().run(coarseB, coarseX, count);
        }
        up.run();
    }

    /**
     * Returns the vectors that a stage writes. The way up numbers on from the residual, which its correction
     * overwrites.
     */
    private double[][] written(int stage) {
        return stage % 2 == 0 ? x : work;
    }

    /** Runs one stage of the way down: the smoother's steps from zero, and then the residual. */
    private void descend(Kernels kernels, int stage, int tile) {
        int from = tile * Layout.TILE;
        int to = Math.min(level.space().size(), from + Layout.TILE);
        for (int c = 0; c < count; c++) {
            double[] in = written(stage + 1)[c];
            double[] out = written(stage)[c];
            if (stage == 0) {
                smoother.stepFromZero(b[c], out, from, to);
                continue;
            }
            a.multiply(kernels.products(), in, out, tile);
            if (stage < smoother.degree()) {
                smoother.twoTermStep(stage, b[c], in, out, from, to);
            } else {
                kernels.dense().waxpby(1, b[c], -1, out, out, from, to);
            }
        }
    }

    /** Runs one stage of the way up: the coarse correction, and then the smoother's steps. */
    private void ascend(Kernels kernels, int stage, int tile) {
        int from = tile * Layout.TILE;
        int to = Math.min(level.space().size(), from + Layout.TILE);
        for (int c = 0; c < count; c++) {
            double[] in = written(smoother.degree() + stage + 1)[c];
            double[] out = written(smoother.degree() + stage)[c];
            if (stage > 0) {
                a.multiply(kernels.products(), in, out, tile);
                smoother.twoTermStep(stage - 1, b[c], in, out, from, to);
            } else if (below != null) {
                below.transfer().prolongation().multiply(kernels.products(), coarseX[c], out, tile);
                kernels.dense().axpy(1, in, out, from, to);
            } else {
                System.arraycopy(in, from, out, from, to - from);
            }
        }
    }
}
