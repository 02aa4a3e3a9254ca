package dev.conjugo.bench.scaling;

import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.WorkloadSpec.Generated;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo bench scaling}. */
@Command(name = "scaling", description = "Times a Jacobi-PCG iteration as threads and unknowns grow, beside a triad.")
public final class ScalingCommand extends Suite {
    enum Part {
        STRONG,
        WEAK,
        SIZES
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME:SIZE",
            description = "For strong scaling; the other parts resize it.")
    private String problem = "diffusion3d:128";

    @Option(names = "--parts", split = ",", paramLabel = "PART", description = "Any of strong, weak, sizes.")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--threads", split = ",", paramLabel = "N", description = "Thread counts. 1 is always among them.")
    private List<Integer> threads = defaultThreads(Machine.cores());

    @Option(names = "--per-thread", paramLabel = "MILLIONS", description = "Unknowns for each thread in weak scaling.")
    private double perThread = 2;

    @Option(names = "--sizes", split = ",", paramLabel = "MILLIONS", description = "Unknowns in the size sweep.")
    private List<Double> sizes = List.of(2.0, 5.0, 10.0, 20.0);

    @Option(names = "--rounds", description = "Turns that each thread count takes.")
    private int rounds = 5;

    @Option(names = "--iterations", description = "Iterations in a solve.")
    private int iterations = 20;

    @Option(names = "--output", paramLabel = "FOLDER", description = "Where the CSV file and the chart go.")
    private Path output = Programs.buildFolder();

    /** Returns the powers of two below the cores, the cores, and four times as many. */
    static List<Integer> defaultThreads(int cores) {
        return IntStream.concat(IntStream.iterate(1, n -> n < cores, n -> 2 * n), IntStream.of(cores, 4 * cores))
                .boxed()
                .toList();
    }

    @Override
    public Integer call() throws IOException {
        Generated base = Generated.parse(problem);
        List<Integer> counts = Stream.concat(Stream.of(1), threads.stream())
                .distinct()
                .sorted()
                .toList();
        Rounds.requirePositive(counts.get(0), "--threads");
        Rounds.requirePositive(rounds, "--rounds");
        Rounds.requirePositive(iterations, "--iterations");
        Rounds.requirePositive(perThread, "--per-thread");
        sizes.forEach(size -> Rounds.requirePositive(size, "--sizes"));
        Files.createDirectories(output);
        printHeading(List.of());

        Study study = new Study(iterations, rounds, log());
        List<ScalingPoint> strong = parts.contains(Part.STRONG) ? study.strong(base, counts) : List.of();
        List<ScalingPoint> weak = parts.contains(Part.WEAK) ? study.weak(base, 1e6 * perThread, counts) : List.of();
        List<ScalingPoint> sweep = parts.contains(Part.SIZES) ? study.sizes(base, sizes) : List.of();
        ScalingReport report = new ScalingReport(strong, weak, sweep, Machine.cores());
        print(report.markdown());

        log().println("Wrote " + Files.writeString(output.resolve("scaling.csv"), report.csv()));
        if (!strong.isEmpty() || !weak.isEmpty()) {
            String subtitle =
                    Machine.heading(List.of()).replaceFirst(" \\(`.*`\\)", "").strip();
            log().println("Wrote " + Files.writeString(output.resolve("scaling.svg"), report.svg(problem, subtitle)));
        }
        return study.confirmed() ? 0 : 1;
    }
}
