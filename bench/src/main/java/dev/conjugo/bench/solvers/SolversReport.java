package dev.conjugo.bench.solvers;

import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.solvers.Trial.Side;
import dev.conjugo.bench.timing.Statistics;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The tables of {@code solvers}. */
record SolversReport(List<ProblemResult> results, List<String> contenders, int threads) {
    /** AMG's outcome on a problem of the same family with {@code growth} times fewer rows. */
    record Smaller(String problem, double growth, TrialResult outcome) {}

    record ProblemResult(
            String problem,
            Map<String, TrialResult> outcomes,
            @Nullable Smaller smaller) {
        double ratio(Side above, Side below) {
            return above.best(outcomes) / below.best(outcomes);
        }
    }

    String markdown() {
        String timed = "Set-up plus solve to a relative residual of 1e-8, on " + Figures.threads(threads) + ".";
        String details =
                "Iterations, the residual that the harness recomputed, and in brackets the set-up's share of the time.";
        return times(Side.PEER, "Best peer / auto", result -> result.ratio(Side.PEER, Side.AUTO))
                        .section("Against the peers", timed + " The peers have one MPI rank for each thread.")
                + times(Side.FIXED, "auto / best fixed", result -> result.ratio(Side.AUTO, Side.FIXED))
                        .section("The automatic choice against the fixed ones", timed)
                + growth().section(
                                "AMG's iterations as the problem grows",
                                "Each problem beside a smaller one of its family.")
                + details(Side.PEER).section("The peers' answers", details)
                + details(Side.FIXED).section("The fixed choices' answers", details);
    }

    /** Returns auto and the contenders of a side, or nothing if that side has none and the other shows auto. */
    private List<String> columns(Side side) {
        List<String> names = contenders.stream()
                .filter(name -> Side.of(name) == side || Side.of(name) == Side.AUTO)
                .toList();
        boolean empty = names.stream().noneMatch(name -> Side.of(name) == side);
        return empty && (side == Side.PEER || contenders.size() > 1) ? List.of() : names;
    }

    private Table times(Side side, String heading, ToDoubleFunction<ProblemResult> ratio) {
        List<String> names = columns(side);
        Table table = new Table("Problem", names, heading, "auto chose");
        if (names.isEmpty()) {
            return table;
        }
        for (ProblemResult result : results) {
            String chosen = result.outcomes.get("auto") instanceof TrialResult.Solved solved
                    ? solved.run().preconditioner()
                    : Figures.ABSENT;
            table.row(
                    result.problem,
                    cells(result, names, TrialResult::summary),
                    Figures.ratio(ratio.applyAsDouble(result)),
                    chosen);
        }
        long counted =
                results.stream().mapToDouble(ratio).filter(Double::isFinite).count();
        if (counted > 1) {
            List<String> blank = Collections.nCopies(names.size(), "");
            String of = " of " + counted + "**";
            table.row("**Geometric mean" + of, blank, Figures.ratio(Statistics.geometricMean(results, ratio)), "");
            double worst = side == Side.PEER ? Statistics.least(results, ratio) : Statistics.greatest(results, ratio);
            table.row("**Worst" + of, blank, Figures.ratio(worst), "");
        }
        return table;
    }

    private Table details(Side side) {
        List<String> names = columns(side);
        Table table = new Table("Problem", names);
        if (!names.isEmpty()) {
            results.forEach(result -> table.row(result.problem, cells(result, names, TrialResult::detail)));
        }
        return table;
    }

    private Table growth() {
        Table table = new Table(
                "Problem", "Iterations", "Smaller problem", "Its iterations", "Growth in rows", "Growth in iterations");
        for (ProblemResult result : results) {
            Smaller smaller = result.smaller;
            if (smaller != null
                    && smaller.outcome instanceof TrialResult.Solved small
                    && result.outcomes.get("amg") instanceof TrialResult.Solved large) {
                long many = large.run().iterations();
                long few = small.run().iterations();
                table.row(
                        result.problem,
                        many,
                        smaller.problem,
                        few,
                        Figures.number(smaller.growth),
                        Figures.ratio((double) many / few));
            }
        }
        return table;
    }

    private static List<String> cells(ProblemResult result, List<String> names, Function<TrialResult, String> text) {
        return names.stream()
                .map(result.outcomes::get)
                .map(outcome -> outcome == null ? Figures.ABSENT : text.apply(outcome))
                .toList();
    }
}
