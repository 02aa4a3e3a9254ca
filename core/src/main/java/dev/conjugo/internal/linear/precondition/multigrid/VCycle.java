package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Smooths, corrects from the level below if there is one, and smooths again. */
final class VCycle implements Cycle {
    /** The level below, the way there, and the factor on its correction. */
    record Below(Transfer transfer, VectorSpace space, Cycle cycle, double factor) {}

    private final VectorSpace space;
    private final Smoother smoother;
    private final @Nullable Below below;
    private final Smoother.Correction correction = this::prolong;
    private double[][] work = {};
    private double[][] coarseB = {};
    private double[][] coarseX = {};

    VCycle(VectorSpace space, Smoother smoother, @Nullable Below below) {
        this.space = space;
        this.smoother = smoother;
        this.below = below;
    }

    @Override
    public void reserve(int columns) {
        work = Cycle.atLeast(columns, work, space);
        if (below != null) {
            coarseB = Cycle.atLeast(columns, coarseB, below.space());
            coarseX = Cycle.atLeast(columns, coarseX, below.space());
            below.cycle().reserve(columns);
        }
    }

    @Override
    public void run(double[][] b, double[][] x, int count) {
        double[][] residual = smoother.presmooth(b, x, work, count);
        if (below != null) {
            below.transfer().restriction().apply(residual, coarseB, count, null);
            below.cycle().run(coarseB, coarseX, count);
            for (int c = 0; c < count && below.factor() != 1; c++) {
                below.space().scale(below.factor(), coarseX[c], coarseX[c]);
            }
        }
        smoother.postsmooth(correction);
    }

    private void prolong(Kernels kernels, int column, double[] y, int tile) {
        if (below != null) {
            below.transfer().prolongation().multiply(kernels.products(), coarseX[column], y, tile);
        } else {
            Arrays.fill(y, tile * Layout.TILE, Math.min(y.length, (tile + 1) * Layout.TILE), 0);
        }
    }
}
