package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.layout.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Smooths, corrects from the level below if there is one, and smooths again. */
final class VCycle implements Cycle {
    private static final Smoother.Correction NONE = (kernels, column, y, tile) ->
            Arrays.fill(y, tile * Layout.TILE, Math.min(y.length, (tile + 1) * Layout.TILE), 0);

    private static final Smoother.Correction IN_PLACE = (kernels, column, y, tile) -> {};

    private final VectorSpace space;
    private final Coupling coupling;
    private final Smoother smoother;
    private final @Nullable CoarseCorrection below;
    private final Smoother.Correction correction;
    private double[][] work = {};

    VCycle(Level level, boolean finest, Coupling coupling, @Nullable CoarseCorrection below) {
        this.space = level.space();
        this.coupling = coupling;
        this.smoother = level.newSmoother(finest, coupling);
        this.below = below;
        this.correction = below == null ? NONE : below::prolong;
    }

    @Override
    public void reserve(int count) {
        work = Cycle.atLeast(count, work, space.size());
        coupling.reserve(count);
        if (below != null) {
            below.reserve(count);
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The smoother returns one of the two arrays.
    public void run(double[][] b, double[][] x, int count) {
        double[][] residual = smoother.presmooth(b, x, work, count);
        for (int c = 0; c < count; c++) {
            coupling.completeResidual(c, residual == x ? work[c] : x[c], residual[c]);
        }
        if (below != null) {
            below.solve(residual, count);
        }
        if (coupling.hasNeighbours()) {
            postsmoothAcrossRanks(b, residual, count);
        } else {
            smoother.postsmooth(correction);
        }
    }

    /** The neighbours need the correction before they smooth, so it cannot be made within the smoother's pass. */
    private void postsmoothAcrossRanks(double[][] b, double[][] e, int count) {
        if (below != null) {
            below.prolong(e, count);
        }
        for (int c = 0; c < count; c++) {
            if (below == null) {
                space.fill(0, e[c]);
            }
            coupling.shift(c, e[c], b[c]);
        }
        smoother.postsmooth(IN_PLACE);
        for (int c = 0; c < count; c++) {
            coupling.restore(c, b[c]);
        }
    }
}
