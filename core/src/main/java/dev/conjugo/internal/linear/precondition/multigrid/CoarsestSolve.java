package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.dense.InnerProduct;
import dev.conjugo.internal.dense.Ldlt;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * The direct solve on the coarsest level. A pivot that is rounding error or negative is replaced by a large one, which
 * makes this positive definite on any matrix, and a generalised inverse of a singular one.
 */
final class CoarsestSolve implements Cycle {
    private final Ldlt factors;

    CoarsestSolve(Level level) {
        double[][] rows = new double[level.rows()][];
        Arrays.setAll(rows, i -> new double[i + 1]);

        factors = new Ldlt(rows, InnerProduct::twoSums);
        factors.load(level.blocks().toCsr(Executor.SERIAL), 0, rows.length);
        factors.factor(rows.length, level::inversePivot);
    }

    @Override
    public void run(double[][] b, double[][] x, int count) {
        for (int c = 0; c < count; c++) {
            factors.solve(b[c], x[c]);
        }
    }
}
