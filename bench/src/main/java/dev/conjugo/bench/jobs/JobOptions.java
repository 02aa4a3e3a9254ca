package dev.conjugo.bench.jobs;

import dev.conjugo.bench.corpus.Corpus;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the suites that run on a folder of systems. */
final class JobOptions {
    @Parameters(paramLabel = "FOLDER", description = "Holds the systems, as for corpus.")
    Path folder = Path.of("");

    @Option(names = "--systems", split = ",", paramLabel = "NAME", description = "Those to take, if not all.")
    List<String> systems = List.of();

    @Option(names = "--rounds", description = "Timed turns for each contender.")
    int rounds = 3;

    @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python that has SciPy.")
    String python = "python3";

    Corpus corpus() {
        Rounds.requirePositive(rounds, "--rounds");
        return new Corpus(folder);
    }

    /** Refuses a peer's answer that differs from Conjugo's. */
    static void requireAgreement(String peer, double theirs, double ours, double share) {
        if (!(Math.abs(theirs - ours) <= share * Math.abs(ours))) {
            throw new ProgramException(peer + " found " + theirs + " where Conjugo found " + ours);
        }
    }

    /** Ends a table with the mean and the least of the ratios in its last columns, after these other cells. */
    static Table summary(Table table, List<double[]> ratios, Object... before) {
        List<String> means = IntStream.range(0, ratios.isEmpty() ? 0 : ratios.get(0).length)
                .mapToObj(c -> Figures.ratio(Statistics.geometricMean(ratios, row -> row[c])))
                .toList();
        List<String> worst = IntStream.range(0, means.size())
                .mapToObj(c -> Figures.ratio(Statistics.least(ratios, row -> row[c])))
                .toList();
        if (!ratios.isEmpty()) {
            table.row("**Geometric mean**", List.of(before), means);
            table.row("**Worst**", List.of(before), worst);
        }
        return table;
    }
}
