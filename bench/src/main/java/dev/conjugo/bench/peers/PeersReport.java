package dev.conjugo.bench.peers;

import dev.conjugo.bench.contender.Comparison;
import dev.conjugo.bench.contender.Comparison.Series;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.Workload.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** The tables of {@code peers}. Thread counts are in ascending order. */
record PeersReport(List<Comparison> comparisons, List<String> contenders, List<Integer> threadCounts) {
    private static final List<String> OURS = List.of("conjugo");
    private static final List<String> PETSC = List.of("petsc", "petsc-baij", "petsc-sbaij");
    private static final List<String> NATIVE = List.of("petsc", "petsc-baij", "petsc-sbaij", "eigen");
    private static final String SPEED_UP =
            "Time per Jacobi-PCG iteration. The speed-up is Conjugo's over the fastest of PETSc and Eigen.";

    private record Column(String heading, ToDoubleFunction<Comparison> figure, DoubleFunction<String> format) {}

    String markdown() {
        String oneThread = SPEED_UP + " MTJ has one thread.";
        String wholeCall = SPEED_UP + " \"Whole call\" adds the fixed cost of a solve on both sides.";
        StringBuilder text = new StringBuilder();
        text.append(generated(Kind.VARIABLE).section("Variable coefficients", oneThread));
        text.append(generated(Kind.CONSTANT).section("Constant coefficients", oneThread));
        for (int threads : threadCounts) {
            text.append(files(threads).section("Matrix files on " + Figures.threads(threads), wholeCall));
        }
        String recomputed = "Iterations, and the relative residual that the harness recomputed from x.";
        return text + answers().section("Answers", recomputed);
    }

    private List<Comparison> of(Kind kind) {
        return comparisons.stream().filter(c -> c.kind() == kind).toList();
    }

    private Table generated(Kind kind) {
        Table table = new Table("Problem", "Threads", headings(columns(1, false)));
        for (Comparison comparison : of(kind)) {
            for (int threads : threadCounts) {
                table.row(
                        comparison.problem(),
                        threads,
                        cells(columns(threads, false), c -> c.figure.applyAsDouble(comparison)));
            }
        }
        return table;
    }

    private Table files(int threads) {
        List<Column> columns = columns(threads, true);
        columns.removeIf(column -> Double.isNaN(Statistics.least(of(Kind.FILE), column.figure)));
        Table table = new Table("Matrix", headings(columns));
        for (Comparison comparison : of(Kind.FILE)) {
            table.row(comparison.problem(), cells(columns, column -> column.figure.applyAsDouble(comparison)));
        }
        if (of(Kind.FILE).size() > 1) {
            table.row("**Geometric mean**", cells(columns, c -> Statistics.geometricMean(of(Kind.FILE), c.figure)));
            table.row("**Least**", cells(columns, c -> Statistics.least(of(Kind.FILE), c.figure)));
            table.row("**Greatest**", cells(columns, c -> Statistics.greatest(of(Kind.FILE), c.figure)));
        }
        return table;
    }

    private static List<String> headings(List<Column> columns) {
        return columns.stream().map(Column::heading).toList();
    }

    private static List<String> cells(List<Column> columns, ToDoubleFunction<Column> figure) {
        return columns.stream()
                .map(c -> c.format.apply(figure.applyAsDouble(c)))
                .toList();
    }

    private List<Column> columns(int threads, boolean files) {
        ToDoubleFunction<Series> each = Series::iterationSeconds;
        ToDoubleFunction<Series> whole = Series::wholeSecondsPerIteration;
        ToDoubleFunction<Comparison> ours = c -> c.best(OURS, threads, each);
        List<Column> columns = new ArrayList<>();
        for (String name : contenders) {
            columns.add(new Column(name, c -> c.best(List.of(name), threads, each), Figures::time));
        }
        columns.add(ratio("Speed-up", c -> c.best(NATIVE, threads, each), ours));
        columns.add(
                ratio("Speed-up, whole call", c -> c.best(NATIVE, threads, whole), c -> c.best(OURS, threads, whole)));
        if (contenders.contains("mtj")) {
            columns.add(ratio("Over MTJ", c -> c.best(List.of("mtj"), 1, each), ours));
        }
        if (contenders.contains("conjugo-mpi")) {
            columns.add(ratio("Time on ranks / threads", c -> c.best(List.of("conjugo-mpi"), threads, each), ours));
        }
        if (!files) {
            columns.add(ratio("Over 1 thread", c -> c.best(OURS, 1, each), ours));
            columns.add(new Column(
                    "Set-up in PETSc iterations",
                    c -> c.best(OURS, threads, Series::setupSeconds) / c.best(PETSC, threads, each),
                    Figures::number));
        } else if (threads > 1) {
            columns.add(ratio("Time / 1 thread's", ours, c -> c.best(OURS, 1, each)));
            columns.add(ratio("The same, whole call", c -> c.best(OURS, threads, whole), c -> c.best(OURS, 1, whole)));
        }
        return columns;
    }

    private static Column ratio(
            String heading, ToDoubleFunction<Comparison> above, ToDoubleFunction<Comparison> below) {
        return new Column(heading, c -> above.applyAsDouble(c) / below.applyAsDouble(c), Figures::ratio);
    }

    private Table answers() {
        Table table = new Table("Problem", "Rows", "Conjugo's layout", contenders);
        for (Comparison comparison : comparisons) {
            String layout = comparison.series().stream()
                    .filter(series -> OURS.contains(series.contender()))
                    .map(series -> series.last().layout())
                    .findFirst()
                    .orElse(Figures.ABSENT);
            List<String> cells = new ArrayList<>();
            for (String name : contenders) {
                cells.add(comparison.series().stream()
                        .filter(series -> series.contender().equals(name))
                        .map(series -> series.last().iterations() + ": "
                                + Figures.residual(series.last().residual())
                                + (series.confirmed() ? "" : " **not as claimed**"))
                        .distinct()
                        .reduce((first, second) -> first + "; " + second)
                        .orElse(Figures.ABSENT));
            }
            table.row(comparison.problem(), Figures.count(comparison.rows()), layout, cells);
        }
        return table;
    }
}
