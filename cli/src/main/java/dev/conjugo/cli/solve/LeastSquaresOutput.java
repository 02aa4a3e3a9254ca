package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.report.Page;
import dev.conjugo.cli.report.Section;
import dev.conjugo.cli.report.SparsityPattern;
import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Summary;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.linear.leastsquares.LeastSquaresOutcome;
import dev.conjugo.linear.LeastSquaresResult;
import dev.conjugo.sparse.CsrMatrix;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What is printed of a least-squares solve. With several right-hand sides, the top level gives the worst of each figure. */
record LeastSquaresOutput(
        LoadedMatrix loaded,
        String rightHandSide,
        SolverOptions options,
        List<LeastSquaresResult> results,
        double loadSeconds) {
    static double solveSeconds(List<LeastSquaresResult> results) {
        return results.stream().mapToDouble(LeastSquaresResult::solveSeconds).sum();
    }

    /** Returns a failure if there is one, and of those the one with the most iterations. */
    LeastSquaresOutcome worst() {
        return (LeastSquaresOutcome) Collections.max(
                results,
                Comparator.comparing((LeastSquaresResult result) -> !result.converged())
                        .thenComparingLong(LeastSquaresResult::iterations));
    }

    double[][] solutions() {
        return results.stream().map(LeastSquaresResult::x).toArray(double[][]::new);
    }

    private double largest(ToDoubleFunction<LeastSquaresResult> figure) {
        return results.stream().mapToDouble(figure).max().orElseThrow();
    }

    private String scaling() {
        return worst().scalesColumns() ? "jacobi" : "none";
    }

    Json json() {
        List<Json> columns = results.stream()
                .map(result -> new Json()
                        .put("status", Words.snake(result.status()))
                        .put("iterations", result.iterations())
                        .put("relative_residual", result.relativeResidual())
                        .put("residual_norm", result.residualNorm())
                        .put("normal_residual", result.normalResidual()))
                .toList();
        return new Json()
                .put("status", Words.snake(worst().status()))
                .put("message", worst().message())
                .put("iterations", (long) largest(result -> (double) result.iterations()))
                .put("relative_residual", largest(LeastSquaresResult::relativeResidual))
                .put("normal_residual", largest(LeastSquaresResult::normalResidual))
                .put("load_seconds", loadSeconds)
                .put("setup_seconds", worst().setupSeconds())
                .put("solve_seconds", solveSeconds(results))
                .put("method", "lsmr")
                .put("preconditioner", scaling())
                .put("damping", options.damping == null ? 0.0 : options.damping)
                .put("layout", worst().layout())
                .put("threads", worst().threads())
                .put("matrix", loaded.name())
                .put("rows", loaded.matrix().rows())
                .put("unknowns", loaded.matrix().columns())
                .put("nonzeros", loaded.matrix().nonzeros())
                .put("rhs", rightHandSide)
                .put("columns", columns);
    }

    Summary summary() {
        CsrMatrix a = loaded.matrix();
        long failed = results.stream().filter(result -> !result.converged()).count();
        return new Summary(worst().message())
                .row(
                        "matrix",
                        loaded.name() + ": " + Words.count(a.rows(), "row") + ", " + Words.count(a.columns(), "column")
                                + ", " + Words.count(a.nonzeros(), "entry"))
                .row(
                        "right-hand side",
                        rightHandSide
                                + (results.size() == 1
                                        ? ""
                                        : "; " + failed + " of " + results.size()
                                                + " did not converge, and the worst is shown"))
                .row(
                        "method",
                        "lsmr" + (worst().scalesColumns() ? " on scaled columns" : "")
                                + (options.damping == null ? "" : ", damped by " + Words.number(options.damping)))
                .row("engine", worst().layout() + "; " + Words.count(worst().threads(), "thread"))
                .row(
                        "time",
                        "load " + Words.seconds(loadSeconds) + ", set-up " + Words.seconds(worst().setupSeconds())
                                + ", solve " + Words.seconds(solveSeconds(results)));
    }

    Page page() {
        return new Page("conjugo solve " + loaded.name(), worst().message(), worst().converged())
                .figure("equations", Words.count(loaded.matrix().rows()))
                .figure("unknowns", Words.count(loaded.matrix().columns()))
                .figure("iterations", Words.count(worst().iterations()))
                .add(SparsityPattern.section(loaded.matrix()))
                .add(Section.facts("Details", summary().rows()));
    }
}
