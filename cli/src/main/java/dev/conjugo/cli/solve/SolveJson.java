package dev.conjugo.cli.solve;

import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Words;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.Spectrum;
import dev.conjugo.simd.internal.kernel.WarmUp;
import java.util.ArrayList;
import java.util.List;

/** A solve's outcome for a program. With several right-hand sides, the top level gives the worst of each figure. */
final class SolveJson {
    private SolveJson() {}

    static Json of(SolveOutcome outcome) {
        SolveResult last = outcome.last();
        List<Json> levels = new ArrayList<>();
        for (MultigridLevel level : last.levels()) {
            levels.add(new Json()
                    .put("rows", level.rows())
                    .put("nonzeros", level.nonzeros())
                    .put("layout", level.layout()));
        }
        List<Json> columns = new ArrayList<>();
        for (SolveResult result : outcome.results()) {
            columns.add(column(result));
        }
        return new Json()
                .put("status", Words.snake(outcome.worst().status()))
                .put("message", (SolveSummary.headline(outcome) + " " + Advice.remedy(outcome.worst())).strip())
                .put("iterations", outcome.iterations())
                .put("relative_residual", outcome.relativeResidual())
                .put("backward_error", outcome.backwardError())
                .put("error_estimate", outcome.largest(SolveResult::errorEstimate))
                .put("attainable_rtol", outcome.largest(SolveResult::attainableTolerance))
                .put("inconsistency", outcome.largest(SolveResult::inconsistency))
                .put("error", outcome.error().orElse(Double.NaN))
                .put("condition_estimate", outcome.condition())
                .put("load_seconds", outcome.loadSeconds())
                .put("setup_seconds", outcome.setupSeconds())
                .put("solve_seconds", outcome.solveSeconds())
                .put("method", Words.kebab(last.method()))
                .put("method_reason", last.methodReason())
                .put("preconditioner", Words.kebab(last.preconditioner()))
                .put("preconditioner_reason", Advice.reason(last))
                .put("diagonal_shift", last.diagonalShift())
                .put("factor_nonzeros", last.factorNonzeros() > 0 ? last.factorNonzeros() : null)
                .put("levels", levels)
                .put("layout", last.layout())
                .put("kernels", last.kernels())
                .put("vector_kernels_ran", !last.kernels().equals("scalar") && WarmUp.JVM.isOver())
                .put("threads", last.threads())
                .put("ranks", outcome.ranks())
                .put("matrix", outcome.name())
                .put("rows", outcome.rows())
                .put("nonzeros", outcome.nonzeros())
                .put("rhs", outcome.rightHandSide())
                .put("removed_fraction", outcome.removedFraction())
                .put("notes", outcome.notes())
                .put("columns", columns);
    }

    private static Json column(SolveResult result) {
        Spectrum spectrum = result.spectrum().orElse(null);
        return new Json()
                .put("status", Words.snake(result.status()))
                .put("iterations", result.iterations())
                .put("relative_residual", result.relativeResidual())
                .put("residual_norm", result.residualNorm())
                .put("backward_error", result.backwardError())
                .put("error_estimate", result.errorEstimate().orElse(Double.NaN))
                .put("attainable_rtol", result.attainableTolerance().orElse(Double.NaN))
                .put("inconsistency", result.inconsistency().orElse(Double.NaN))
                .put("removed_fraction", result.removedFraction())
                .put("smallest_eigenvalue", spectrum == null ? null : spectrum.smallest())
                .put("largest_eigenvalue", spectrum == null ? null : spectrum.largest());
    }
}
