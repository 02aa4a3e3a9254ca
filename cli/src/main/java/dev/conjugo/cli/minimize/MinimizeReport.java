package dev.conjugo.cli.minimize;

import dev.conjugo.cli.report.Chart;
import dev.conjugo.cli.report.Page;
import dev.conjugo.cli.report.Section;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.minimize.DescentResult;
import dev.conjugo.minimize.Objective;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A minimisation's result as a page. */
final class MinimizeReport {
    /** Positive values that span more than this factor go on a logarithmic scale. */
    private static final double WIDE = 100;

    private MinimizeReport() {}

    /** Returns the page. {@code path} holds the iterates of a problem in two variables, and is empty otherwise. */
    static Page of(String name, DescentResult result, @Nullable Double gtol, Objective objective, List<double[]> path) {
        Page page = new Page("conjugo minimize " + name, result.verdict(), result.converged())
                .advice(result.advice())
                .figure("variables", Words.count(result.x().length))
                .figure("method", MethodNames.of(result.method()))
                .figure("iterations", Words.count(result.iterations()))
                .figure("evaluations", Words.count(result.evaluations()))
                .figure("value", Words.number(result.value()))
                .figure("time", Words.seconds(result.seconds()));
        double[] values = result.valueHistory();
        if (values.length > 0) {
            page.add(valueChart(values).history("value", values).section("Value history"));
            if (!path.isEmpty()) {
                page.add(new ContourMap(objective, path, result.x()).section());
            }
            page.add(Chart.logarithmic("‖g‖")
                    .history("gradient norm", result.gradientNormHistory())
                    .level("gtol", gtol == null ? Double.NaN : gtol)
                    .section("Gradient history")
                    .caption("Drag to zoom."));
        }
        return page.add(
                Section.facts("Details", MinimizeOutput.summary(name, result).rows()));
    }

    private static Chart valueChart(double[] values) {
        double least = Arrays.stream(values).min().orElseThrow();
        double most = Arrays.stream(values).max().orElseThrow();
        return least >= 0 && most > WIDE * least ? Chart.logarithmic("f") : Chart.linear("f");
    }
}
