package dev.conjugo.bench.peers;

import dev.conjugo.bench.contender.Race;
import dev.conjugo.bench.contender.Race.Lane;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.Workload.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** The tables of {@code peers}. Thread counts are in ascending order. */
record PeersReport(List<Race> races, List<String> contenders, List<Integer> threadCounts) {
    private static final List<String> OURS = List.of("conjugo");
    private static final List<String> PETSC = List.of("petsc", "petsc-baij", "petsc-sbaij");
    private static final List<String> NATIVE = List.of("petsc", "petsc-baij", "petsc-sbaij", "eigen");
    private static final String SPEED_UP =
            "Time per Jacobi-PCG iteration. The speed-up is Conjugo's over the faster of PETSc and Eigen.";

    private record Column(String heading, ToDoubleFunction<Race> figure, DoubleFunction<String> format) {}

    String markdown() {
        StringBuilder text = new StringBuilder();
        text.append(generated(Kind.VARIABLE).section("Variable coefficients", SPEED_UP + " MTJ has one thread."));
        text.append(generated(Kind.CONSTANT).section("Constant coefficients", SPEED_UP + " MTJ has one thread."));
        for (int threads : threadCounts) {
            text.append(files(threads)
                    .section(
                            "Matrix files on " + Figures.threads(threads),
                            SPEED_UP + " \"Whole call\" adds the fixed cost of a solve on both sides."));
        }
        return text
                + answers()
                        .section(
                                "Answers", "Iterations, and the relative residual that the harness recomputed from x.");
    }

    private List<Race> of(Kind kind) {
        return races.stream().filter(race -> race.kind() == kind).toList();
    }

    private Table generated(Kind kind) {
        List<String> headings = new ArrayList<>(List.of("Problem", "Threads"));
        columns(1, false).forEach(column -> headings.add(column.heading));
        Table table = new Table(headings);
        for (Race race : of(kind)) {
            for (int threads : threadCounts) {
                List<Object> cells = new ArrayList<>(List.of(race.problem(), threads));
                columns(threads, false).forEach(c -> cells.add(c.format.apply(c.figure.applyAsDouble(race))));
                table.row(cells);
            }
        }
        return table;
    }

    private Table files(int threads) {
        List<Column> columns = columns(threads, true);
        columns.removeIf(column -> Double.isNaN(Statistics.least(of(Kind.FILE), column.figure)));
        List<String> headings = new ArrayList<>(List.of("Matrix"));
        columns.forEach(column -> headings.add(column.heading));
        Table table = new Table(headings);
        for (Race race : of(Kind.FILE)) {
            addRow(table, race.problem(), columns, column -> column.figure.applyAsDouble(race));
        }
        if (of(Kind.FILE).size() > 1) {
            addRow(table, "**Geometric mean**", columns, c -> Statistics.geometricMean(of(Kind.FILE), c.figure));
            addRow(table, "**Least**", columns, c -> Statistics.least(of(Kind.FILE), c.figure));
            addRow(table, "**Greatest**", columns, c -> Statistics.greatest(of(Kind.FILE), c.figure));
        }
        return table;
    }

    private static void addRow(Table table, String name, List<Column> columns, ToDoubleFunction<Column> figure) {
        List<String> cells = new ArrayList<>(List.of(name));
        columns.forEach(column -> cells.add(column.format.apply(figure.applyAsDouble(column))));
        table.row(cells);
    }

    private List<Column> columns(int threads, boolean files) {
        ToDoubleFunction<Lane> each = Lane::iterationSeconds;
        ToDoubleFunction<Lane> whole = Lane::wholeSecondsPerIteration;
        ToDoubleFunction<Race> ours = race -> race.best(OURS, threads, each);
        List<Column> columns = new ArrayList<>();
        for (String name : contenders) {
            columns.add(new Column(name, race -> race.best(List.of(name), threads, each), Figures::time));
        }
        columns.add(ratio("Speed-up", race -> race.best(NATIVE, threads, each), ours));
        columns.add(ratio(
                "Speed-up, whole call",
                race -> race.best(NATIVE, threads, whole),
                race -> race.best(OURS, threads, whole)));
        if (contenders.contains("mtj")) {
            columns.add(ratio("Over MTJ", race -> race.best(List.of("mtj"), 1, each), ours));
        }
        if (contenders.contains("conjugo-mpi")) {
            columns.add(
                    ratio("Time on ranks / threads", race -> race.best(List.of("conjugo-mpi"), threads, each), ours));
        }
        if (!files) {
            columns.add(ratio("Over 1 thread", race -> race.best(OURS, 1, each), ours));
            columns.add(new Column(
                    "Set-up in PETSc iterations",
                    race -> race.best(OURS, threads, Lane::setupSeconds) / race.best(PETSC, threads, each),
                    Figures::number));
        } else if (threads > 1) {
            columns.add(ratio("Time / 1 thread's", ours, race -> race.best(OURS, 1, each)));
            columns.add(ratio(
                    "The same, whole call",
                    race -> race.best(OURS, threads, whole),
                    race -> race.best(OURS, 1, whole)));
        }
        return columns;
    }

    private static Column ratio(String heading, ToDoubleFunction<Race> above, ToDoubleFunction<Race> below) {
        return new Column(heading, race -> above.applyAsDouble(race) / below.applyAsDouble(race), Figures::ratio);
    }

    private Table answers() {
        List<String> headings = new ArrayList<>(List.of("Problem", "Rows", "Conjugo's layout"));
        headings.addAll(contenders);
        Table table = new Table(headings);
        for (Race race : races) {
            String layout = race.lanes().stream()
                    .filter(lane -> OURS.contains(lane.contender()))
                    .map(lane -> lane.last().layout())
                    .findFirst()
                    .orElse(Figures.ABSENT);
            List<String> cells = new ArrayList<>(List.of(race.problem(), Figures.count(race.rows()), layout));
            for (String name : contenders) {
                cells.add(race.lanes().stream()
                        .filter(lane -> lane.contender().equals(name))
                        .map(lane -> lane.last().iterations() + ": "
                                + Figures.residual(lane.last().residual())
                                + (lane.confirmed() ? "" : " **not as claimed**"))
                        .distinct()
                        .reduce((first, second) -> first + "; " + second)
                        .orElse(Figures.ABSENT));
            }
            table.row(cells);
        }
        return table;
    }
}
