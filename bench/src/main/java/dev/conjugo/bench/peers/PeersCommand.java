package dev.conjugo.bench.peers;

import dev.conjugo.bench.contender.Comparison;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.Contenders;
import dev.conjugo.bench.contender.MtjContender;
import dev.conjugo.bench.contender.NativePeers;
import dev.conjugo.bench.contender.RanksDriver;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.linear.Preconditioning;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo bench peers}. */
@Command(name = "peers", description = "Times a Jacobi-PCG iteration beside PETSc, Eigen and MTJ.")
public final class PeersCommand extends Suite {
    private static final String CONTENDERS = "conjugo, conjugo-mpi, petsc, eigen, mtj, petsc-baij, petsc-sbaij";

    /** Entries from which a few iterations make a long enough turn. */
    private static final int LARGE = 1_000_000;

    @Parameters(paramLabel = "PROBLEM", description = "NAME:SIZE, a matrix file, or a folder of them.")
    private List<String> problems = List.of(
            "diffusion3d:128", "stencil27:96", "mesh2d:1200", "elasticity3d:48", "shuffled2d:1200", "poisson3d:128");

    @Option(
            names = "--threads",
            split = ",",
            paramLabel = "N",
            description = "Thread counts, and ranks for PETSc and conjugo-mpi.")
    private List<Integer> threads = List.of(1, Machine.cores());

    @Option(names = "--contenders", split = ",", paramLabel = "NAME", description = "Any of " + CONTENDERS + ".")
    private List<String> contenders =
            List.of("conjugo", "conjugo-mpi", "petsc", "petsc-baij", "petsc-sbaij", "eigen", "mtj");

    @Option(names = "--rounds", description = "Turns that each contender takes.")
    private int rounds = 5;

    @Option(
            names = "--iterations",
            description = "The most in a solve: by default 20 from a million entries, else 300.")
    private @Nullable Integer iterations;

    @Override
    public Integer call() {
        List<Integer> counts = threads.stream().distinct().sorted().toList();
        Rounds.requirePositive(counts.get(0), "--threads");
        Rounds.requirePositive(rounds, "--rounds");
        Rounds.requirePositive(iterations == null ? 1 : iterations, "--iterations");
        List<WorkloadSpec> sources = WorkloadSpec.parse(problems);
        List<Comparison> comparisons = new ArrayList<>();
        try (Contenders available = new Contenders(contenders, PeersCommand::contender, log())) {
            for (WorkloadSpec source : sources) {
                log().println("Measuring " + source.name());
                try (Workload workload = source.load()) {
                    boolean large = workload.matrix().nonzeros() >= LARGE;
                    int limit = iterations != null ? iterations : large ? 20 : 300;
                    comparisons.add(Comparison.run(workload, available.list(), counts, limit, rounds, 3));
                } catch (UncheckedIOException | IllegalArgumentException e) {
                    log().println("Skipping " + source.name() + ": " + e.getMessage());
                }
            }
            printHeading(available.versions());
            print(new PeersReport(comparisons, available.names(), counts).markdown());
        }
        return comparisons.size() == sources.size() && comparisons.stream().allMatch(Comparison::confirmed) ? 0 : 1;
    }

    private static Contender contender(String name) {
        return switch (name) {
            case "conjugo" -> new ConjugoContender(name, Preconditioning.JACOBI);
            case "conjugo-mpi" -> RanksDriver.contender(name, Preconditioning.JACOBI);
            case "petsc" -> NativePeers.petsc(name, "-pc_type jacobi");
            case "petsc-baij" ->
                NativePeers.petsc(name, "-pc_type jacobi -format baij").onlyFor(workload -> workload.blockSize() > 1);
            case "petsc-sbaij" -> NativePeers.petsc(name, "-pc_type jacobi -format sbaij");
            case "eigen" -> NativePeers.eigen();
            case "mtj" -> new MtjContender();
            default -> throw new IllegalArgumentException("--contenders takes " + CONTENDERS + ", not " + name);
        };
    }
}
