package dev.conjugo.internal.multigrid;

import dev.conjugo.internal.space.ParallelMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cycle from one level down: smooth, correct from below, and smooth again. The iterate passes back and forth between
 * x and one work vector, an odd number of times, so it starts and ends in x.
 */
final class Cycle {
    private final Level level;
    private final @Nullable Coarsening coarsening;
    private final @Nullable Cycle below;
    private final @Nullable DenseSolve dense;

    /** Whether the level above runs this cycle twice, which makes a W. */
    private final boolean twice;

    private final ParallelMatrix.Epilogue subtractFrom;
    private final ParallelMatrix.Epilogue add;
    private double[][] operand = {};
    private double[][] result = {};
    private double[][] work = {};

    /** What the level above passes down and gets back, and the same for a second cycle. */
    private double[][] rhs = {};

    private double[][] correction = {};
    private double[][] secondRhs = {};
    private double[][] secondCorrection = {};

    Cycle(
            Level level,
            @Nullable Coarsening coarsening,
            @Nullable Cycle below,
            @Nullable DenseSolve dense,
            boolean twice) {
        this.level = level;
        this.coarsening = coarsening;
        this.below = below;
        this.dense = dense;
        this.twice = twice;
        this.subtractFrom =
                (kernels, c, from, to) -> kernels.combine(1, operand[c], -1, result[c], result[c], from, to);
        this.add = (kernels, c, from, to) -> kernels.combine(1, operand[c], 1, result[c], result[c], from, to);
    }

    /** x ≈ A⁻¹ b, for the first {@code count} pairs. */
    void run(double[][] b, double[][] x, int count) {
        if (dense != null) {
            for (int c = 0; c < count; c++) {
                dense.solve(b[c], x[c]);
            }
            return;
        }
        work = atLeast(count, work);
        Smoother smoother = level.smoother();
        boolean corrects = coarsening != null && below != null;
        double[][] current = corrects ? x : work;
        double[][] spare = corrects ? work : x;
        smoother.start(b, current, count);
        for (int step = 1; step < 2 * smoother.degree(); step++) {
            if (step == smoother.degree() && coarsening != null && below != null) {
                residual(b, current, spare, count);
                double[][] e = below.correct(coarsening.restriction(), spare, count);
                operand = current;
                result = spare;
                coarsening.prolongation().apply(e, spare, count, add);
                spare = current;
                current = result;
            }
            smoother.step(step % smoother.degree(), b, current, spare, count);
            double[][] next = spare;
            spare = current;
            current = next;
        }
    }

    /** Returns this level's correction for the residuals r of the level above. */
    private double[][] correct(ParallelMatrix restriction, double[][] r, int count) {
        rhs = atLeast(count, rhs);
        correction = atLeast(count, correction);
        restriction.apply(r, rhs, count, null);
        run(rhs, correction, count);
        if (twice) {
            secondRhs = atLeast(count, secondRhs);
            secondCorrection = atLeast(count, secondCorrection);
            residual(rhs, correction, secondRhs, count);
            run(secondRhs, secondCorrection, count);
            for (int c = 0; c < count; c++) {
                level.space().axpy(1, secondCorrection[c], correction[c]);
            }
        }
        return correction;
    }

    private void residual(double[][] b, double[][] x, double[][] r, int count) {
        operand = b;
        result = r;
        level.product().apply(x, r, count, subtractFrom);
    }

    private double[][] atLeast(int count, double[][] vectors) {
        if (vectors.length >= count) {
            return vectors;
        }
        double[][] more = Arrays.copyOf(vectors, count);
        for (int c = vectors.length; c < count; c++) {
            more[c] = level.space().newVector();
        }
        return more;
    }
}
