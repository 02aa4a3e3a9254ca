package dev.conjugo.cli.minimize;

import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Summary;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.minimize.DescentResult;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A minimisation's result, as JSON and as a summary. */
final class MinimizeOutput {
    /** The entries of x that fit on a line. */
    private static final int SHOWN = 6;

    private MinimizeOutput() {}

    static Json json(String problem, DescentResult result) {
        return new Json()
                .put("status", Words.snake(result.status()))
                .put("message", result.message())
                .put("problem", problem)
                .put("variables", result.x().length)
                .put("method", MethodNames.of(result.method()))
                .put("line_search", result.lineSearch().map(Words::kebab).orElse(null))
                .put("iterations", result.iterations())
                .put("evaluations", result.evaluations())
                .put("hessian_evaluations", result.hessianEvaluations())
                .put("hessian_products", result.hessianProducts())
                .put("value", result.value())
                .put("gradient_norm", result.gradientNorm())
                .put("observed_order", result.observedOrder().map(Words::snake).orElse(null))
                .put("seconds", result.seconds())
                .put("objective_seconds", result.objectiveSeconds())
                .put("x", result.x());
    }

    static Summary summary(String problem, DescentResult result) {
        double[] x = result.x();
        String search = result.lineSearch().map(s -> Words.kebab(s) + " search").orElse("unit steps");
        String work = Words.count(result.evaluations(), "evaluation")
                + (result.hessianEvaluations() > 0 ? ", " + Words.count(result.hessianEvaluations(), "Hessian") : "")
                + (result.hessianProducts() > 0 ? ", " + Words.count(result.hessianProducts(), "product") : "");
        String point =
                Arrays.stream(x).limit(SHOWN).mapToObj(MinimizeOutput::digits).collect(Collectors.joining(", "));
        Summary summary = new Summary(result.verdict())
                .row("problem", problem + ", " + Words.count(x.length, "variable"))
                .row("method", MethodNames.of(result.method()) + ", " + search)
                .row("value", digits(result.value()))
                .row("x", point + (x.length > SHOWN ? ", ..." : ""))
                .row("work", work)
                .row(
                        "time",
                        Words.seconds(result.seconds()) + ", of which " + Words.seconds(result.objectiveSeconds())
                                + " in the objective");
        result.observedOrder().ifPresent(order -> summary.row("observed order", Words.kebab(order)));
        return summary.advise(result.advice());
    }

    private static String digits(double value) {
        return String.format(Locale.ROOT, "%.9g", value);
    }
}
