package dev.conjugo.cli.eigen;

import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.report.Page;
import dev.conjugo.cli.report.Section;
import dev.conjugo.cli.report.SparsityPattern;
import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Summary;
import dev.conjugo.cli.text.Words;
import dev.conjugo.linear.EigenResult;
import dev.conjugo.linear.Preconditioning;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is printed of a search for eigenpairs. */
record EigenOutput(
        LoadedMatrix stiffness, @Nullable LoadedMatrix mass, boolean largest, EigenResult result, double loadSeconds) {
    Json json() {
        return new Json()
                .put("status", Words.snake(result.status()))
                .put("message", result.message())
                .put("eigenvalues", result.eigenvalues())
                .put("residuals", result.residuals())
                .put("iterations", result.iterations())
                .put("load_seconds", loadSeconds)
                .put("setup_seconds", result.setupSeconds())
                .put("solve_seconds", result.solveSeconds())
                .put("preconditioner", Words.kebab(result.preconditioner()))
                .put("largest", largest)
                .put("matrix", stiffness.name())
                .put("mass", mass == null ? null : mass.name())
                .put("rows", stiffness.matrix().rows())
                .put("nonzeros", stiffness.matrix().nonzeros());
    }

    Summary summary() {
        Summary summary = new Summary(result.message())
                .row(
                        "matrix",
                        stiffness.name() + ": " + Words.count(stiffness.matrix().rows(), "row") + ", "
                                + Words.count(stiffness.matrix().nonzeros(), "entry"));
        if (mass != null) {
            summary.row("mass", mass.name());
        }
        for (int j = 0; j < result.eigenvalues().length; j++) {
            summary.row(
                    "eigenvalue " + (j + 1),
                    String.format(Locale.ROOT, "% .11e", result.eigenvalues()[j]) + ", residual "
                            + Words.scientific(result.residuals()[j]));
        }
        return summary.row(
                        "method",
                        "lobpcg with " + Words.kebab(result.preconditioner())
                                + (result.preconditioner() == Preconditioning.CHOLESKY
                                        ? ", which is shift and invert"
                                        : ""))
                .row(
                        "time",
                        "load " + Words.seconds(loadSeconds) + ", set-up " + Words.seconds(result.setupSeconds())
                                + ", search " + Words.seconds(result.solveSeconds()));
    }

    Page page() {
        Page page = new Page("conjugo eigen " + stiffness.name(), result.message(), result.converged())
                .figure("unknowns", Words.count(stiffness.matrix().rows()))
                .figure(largest ? "largest pairs" : "smallest pairs", Words.count(result.eigenvalues().length))
                .figure("iterations", Words.count(result.iterations()))
                .figure("set-up and search", Words.seconds(result.setupSeconds() + result.solveSeconds()));
        return page.add(SparsityPattern.section(stiffness.matrix()))
                .add(Section.facts("Details", summary().rows()));
    }
}
