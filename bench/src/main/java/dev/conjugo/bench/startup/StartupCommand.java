package dev.conjugo.bench.startup;

import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.process.Python;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo bench startup}. */
@Command(
        name = "startup",
        description = "Times a whole `conjugo solve` process beside a Python script that uses SciPy.")
public final class StartupCommand extends Suite {
    /** Runs that fill the page cache, and let the launcher build and archive what it wants to. */
    private static final int UNTIMED = 2;

    private record Program(String name, List<String> command) {
        double seconds() {
            return Clock.seconds(() -> Programs.output(command));
        }
    }

    @Parameters(
            paramLabel = "FILE",
            description = "A small SPD matrix in Matrix Market form.",
            showDefaultValue = Visibility.NEVER)
    private String file = "";

    @Option(names = "--rounds", description = "Turns that each program takes.")
    private int rounds = 11;

    @Option(names = "--launcher", paramLabel = "PROGRAM", description = "The conjugo launcher.")
    private String launcher = System.getProperty("conjugo.launcher", "./conjugo");

    @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python that has SciPy.")
    private String python = "python3";

    @Override
    public Integer call() {
        Rounds.requirePositive(rounds, "--rounds");
        if (!Files.isRegularFile(Path.of(file))) {
            throw new IllegalArgumentException(file + " is not a file");
        }
        List<Program> programs =
                new ArrayList<>(List.of(new Program("conjugo solve", List.of(launcher, "solve", file))));
        List<String> versions = new ArrayList<>();
        Python sciPy = findSciPy(python);
        if (sciPy != null) {
            programs.add(new Program("Python and SciPy", sciPy.command("scipy_solve.py", file)));
            versions.add(sciPy.toString());
        }
        Rounds.interleave(UNTIMED, programs, Program::seconds);
        Table table = new Table("Program", "Median", "Fastest", "Slowest", "Median / Conjugo's");
        double ours = Double.NaN;
        for (Map.Entry<Program, List<Double>> entry :
                Rounds.interleave(rounds, programs, Program::seconds).entrySet()) {
            List<Double> times = entry.getValue();
            double median = Statistics.median(times, t -> t);
            ours = Double.isNaN(ours) ? median : ours;
            table.row(
                    entry.getKey().name,
                    Figures.time(median),
                    Figures.time(Statistics.least(times, t -> t)),
                    Figures.time(Statistics.greatest(times, t -> t)),
                    Figures.ratio(median / ours));
        }
        printHeading(versions);
        print(table.section(
                "A cold start",
                "Reading and solving " + Path.of(file).getFileName() + " as a whole process, " + rounds
                        + " times each."));
        return 0;
    }
}
