package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.report.Chart;
import dev.conjugo.cli.report.Page;
import dev.conjugo.cli.report.Section;
import dev.conjugo.cli.report.Section.Bar;
import dev.conjugo.cli.report.SparsityPattern;
import dev.conjugo.cli.text.Summary.Row;
import dev.conjugo.cli.text.Words;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.Spectrum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A solve's outcome as a page. */
final class SolveReport {
    /** More lines than this cannot be told apart. */
    private static final int MOST_HISTORIES = 8;

    private SolveReport() {}

    /** Leaves out the pattern and the comments if no process holds the whole matrix. */
    static Page of(SolveOutcome outcome, @Nullable LoadedMatrix loaded) {
        SolveResult worst = outcome.worst();
        SolveResult last = outcome.last();
        Page page = new Page("conjugo solve " + outcome.name(), SolveSummary.headline(outcome), worst.converged())
                .advice(Advice.remedy(worst))
                .figure("unknowns", Words.count(outcome.rows()))
                .figure("entries", Words.count(outcome.nonzeros()))
                .figure("method", Words.kebab(last.method()))
                .figure("preconditioner", Words.kebab(last.preconditioner()))
                .figure("iterations", Words.count(outcome.iterations()))
                .figure("set-up and solve", Words.seconds(outcome.setupSeconds() + outcome.solveSeconds()))
                .add(history(outcome));
        if (loaded != null) {
            page.add(SparsityPattern.section(loaded.matrix()));
        }
        worst.spectrum().ifPresent(spectrum -> page.add(spectrum(spectrum, worst, outcome.options().rtol)));
        page.add(time(outcome));
        if (!last.levels().isEmpty()) {
            page.add(levels(last.levels()));
        }
        page.add(Section.facts("Details", SolveSummary.of(outcome).rows()));
        if (loaded != null && !loaded.warnings().isEmpty()) {
            page.add(Section.lines("Warnings about the file", loaded.warnings()));
        }
        if (loaded != null && !String.join("", loaded.comments()).isBlank()) {
            page.add(Section.lines("Comments in the file", loaded.comments()));
        }
        return page;
    }

    private static Section history(SolveOutcome outcome) {
        List<SolveResult> results = outcome.results();
        SolveResult worst = outcome.worst();
        Chart chart = Chart.logarithmic("‖b − Ax‖ / ‖b‖");
        int room = MOST_HISTORIES - 1;
        for (int j = 0; j < results.size(); j++) {
            if (results.get(j).x() == worst.x() || room-- > 0) {
                chart.history(
                        results.size() == 1 ? "residual" : "column " + (j + 1),
                        results.get(j).residualHistory());
            }
        }
        return chart.level("rtol", outcome.options().rtol)
                .section("Residual history")
                .caption("The method's running value; the verdict rests on b − Ax, recomputed. Drag to zoom."
                        + (results.size() > MOST_HISTORIES ? " The first columns are shown, and the worst." : ""));
    }

    private static Section spectrum(Spectrum spectrum, SolveResult result, double rtol) {
        List<Row> rows = new ArrayList<>(List.of(
                new Row("eigenvalues", Words.number(spectrum.smallest()) + " to " + Words.number(spectrum.largest())),
                new Row("condition number κ", Words.number(spectrum.condition()))));
        if (rtol > 0) {
            rows.add(new Row(
                    "iterations",
                    Words.count(spectrum.predictedIterations(rtol)) + " predicted from κ, "
                            + Words.count(result.iterations()) + " taken"));
        }
        String title = result.preconditioner() == Preconditioning.NONE ? "Spectrum" : "Spectrum after preconditioning";
        return Section.facts(title, rows)
                .caption("Lanczos estimates, which approach from inside. The prediction is the Chebyshev bound for"
                        + " cutting the error's A-norm by rtol; clustered eigenvalues need fewer.");
    }

    private static Section time(SolveOutcome outcome) {
        Section bars = Section.bars(
                "Where the time went",
                List.of(
                        bar("load", outcome.loadSeconds()),
                        bar("set-up", outcome.setupSeconds()),
                        bar("solve", outcome.solveSeconds())));
        long iterations =
                outcome.results().stream().mapToLong(SolveResult::iterations).sum();
        return bars.caption(
                (iterations > 0 ? Words.seconds(outcome.solveSeconds() / (double) iterations) + " an iteration. " : "")
                        + "Set-up covers analysis, reordering, the layout and the preconditioner.");
    }

    private static Bar bar(String label, double seconds) {
        return new Bar(label, seconds, Words.seconds(seconds));
    }

    private static Section levels(List<MultigridLevel> levels) {
        List<List<String>> rows = new ArrayList<>();
        double entries = 0;
        for (MultigridLevel level : levels) {
            entries += (double) level.nonzeros();
            rows.add(List.of(
                    Integer.toString(rows.size() + 1),
                    Words.count(level.rows()),
                    Words.count(level.nonzeros()),
                    level.layout()));
        }
        return Section.table("Multigrid levels", List.of("level", "rows", "entries", "layout"), rows)
                .caption("Together they hold "
                        + Words.number(
                                entries / (double) Math.max(1, levels.get(0).nonzeros()))
                        + " times the entries of the finest.");
    }
}
