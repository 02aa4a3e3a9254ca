package dev.conjugo.bench.corpus;

import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo bench corpus}. */
@Command(
        name = "corpus",
        description =
                "Times whole solves of stored systems, warm and on a first call, beside CHOLMOD, PETSc and hypre.")
public final class CorpusCommand extends Suite {
    @Parameters(
            paramLabel = "FOLDER",
            showDefaultValue = Visibility.NEVER,
            description = "Holds each system as NAME.npz, NAME_b.npy and perhaps NAME_xyz.npy.")
    private Path folder = Path.of("");

    @Option(
            names = "--systems",
            split = ",",
            paramLabel = "NAME",
            showDefaultValue = Visibility.NEVER,
            description = "Those to solve, if not all.")
    private List<String> systems = new ArrayList<>();

    @Option(
            names = "--contenders",
            split = ",",
            paramLabel = "NAME",
            description = "Any of these, and no-coordinates, cholesky, amg, jacobi, ic, ict, ejml and ojalgo.")
    private List<String> contenders = Stream.concat(
                    Stream.of(CorpusContender.AUTO, CorpusContender.FIRST_CALL), CorpusContender.PEERS.stream())
            .toList();

    @Option(names = "--threads", description = "Threads for Conjugo, and ranks for PETSc. CHOLMOD also runs on one.")
    private int threads = Machine.cores();

    @Option(names = "--rounds", description = "Timed turns for each contender.")
    private int rounds = 3;

    @Option(names = "--limit", paramLabel = "SECONDS", description = "The time that a peer's turn may take.")
    private double limit = 30;

    @Option(names = "--heap", description = "Also finds the least heap for cholesky, in about five new JVMs a system.")
    private boolean heap;

    @Override
    public Integer call() throws IOException {
        Rounds.requirePositive(threads, "--threads");
        Rounds.requirePositive(rounds, "--rounds");
        Rounds.requirePositive(limit, "--limit");
        if (heap && !contenders.contains(CorpusContender.CHOLESKY)) {
            throw new IllegalArgumentException("--heap needs cholesky among the --contenders");
        }
        Corpus corpus = new Corpus(folder);
        List<String> names = corpus.names(systems);
        List<CorpusContender> available = available();
        printHeading(available.stream()
                .map(CorpusContender::version)
                .filter(version -> !version.isEmpty())
                .distinct()
                .toList());
        Race race = new Race(available, rounds, limit, log());
        List<SystemResult> results = new ArrayList<>();
        for (String name : names) {
            try (Workload system = corpus.load(name)) {
                results.add(weigh(system, race.run(system)));
            } catch (IOException | IllegalArgumentException e) {
                log().println("Skipping " + name + ": " + e.getMessage());
            }
        }
        List<String> ran = available.stream().map(CorpusContender::name).toList();
        print(new CorpusReport(results, ran, threads).markdown());
        boolean solved = available.stream()
                .filter(contender -> contender.role() == CorpusContender.Role.SUBJECT
                        || contender.role() == CorpusContender.Role.COLD)
                .allMatch(ours -> results.stream()
                        .allMatch(result -> result.best(ours.name()).solved()
                                || result.best(ours.name()).remark().equals(Figures.ABSENT)));
        return solved && results.size() == names.size() ? 0 : 1;
    }

    private List<CorpusContender> available() {
        List<CorpusContender> available = new ArrayList<>();
        for (String name : contenders.stream().distinct().toList()) {
            try {
                available.add(CorpusContender.create(name, threads));
            } catch (ProgramException e) {
                log().println("Skipping " + name + ": " + e.getMessage());
            }
        }
        return available;
    }

    private SystemResult weigh(Workload system, SystemResult result) {
        if (!heap || !result.best(CorpusContender.CHOLESKY).solved()) {
            return result;
        }
        double tooFew = result.factorBytes() + (double) result.matrixBytes();
        return result.withHeap(CholeskyHeap.leastBytes(system, threads, tooFew));
    }
}
