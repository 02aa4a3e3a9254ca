package dev.conjugo.bench.sequences;

import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.linear.Preconditioning;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code conjugo bench sequences}. */
@Command(name = "sequences", description = "Measures refreshing, remembered solutions, and several right-hand sides.")
public final class SequencesCommand extends Suite {
    enum Part {
        REFRESH,
        HEAT,
        BATCH
    }

    @Option(names = "--parts", split = ",", paramLabel = "PART", description = "Any of refresh, heat, batch.")
    private List<Part> parts = List.of(Part.values());

    @Option(
            names = "--refresh",
            split = ",",
            paramLabel = "PROBLEM",
            description = "The problems whose AMG is refreshed.")
    private List<String> refreshed = List.of("diffusion3d:128", "mesh2d:1200", "elasticity3d:48");

    @Option(names = "--heat", paramLabel = "SIZE", description = "Points along a side of the heat problem.")
    private int side = 256;

    @Option(names = "--remember", paramLabel = "N", description = "The solutions remembered in the heat problem.")
    private int remembered = 10;

    @Option(names = "--batch", paramLabel = "PROBLEM", description = "The problem that gets eight right-hand sides.")
    private String batched = "elasticity3d:48";

    @Option(names = "--iterations", description = "The most in each of those solves.")
    private int iterations = 40;

    @Option(names = "--preconditioners", split = ",", paramLabel = "NAME", description = "For heat and batch.")
    private List<Preconditioning> preconditioners = List.of(Preconditioning.JACOBI, Preconditioning.AMG);

    @Option(names = "--threads", description = "Threads.")
    private int threads = Machine.cores();

    @Option(names = "--rounds", description = "Turns that each way takes.")
    private int rounds = 3;

    @Override
    public Integer call() {
        Rounds.requirePositive(threads, "--threads");
        Rounds.requirePositive(rounds, "--rounds");
        Rounds.requirePositive(side, "--heat");
        Rounds.requirePositive(remembered, "--remember");
        Rounds.requirePositive(iterations, "--iterations");
        List<WorkloadSpec> refreshSources = WorkloadSpec.parse(refreshed);
        WorkloadSpec batchSource = WorkloadSpec.of(batched);
        printHeading(List.of());
        if (parts.contains(Part.REFRESH)) {
            print(new Refreshing(threads, rounds).markdown(refreshSources));
        }
        if (parts.contains(Part.HEAT)) {
            print(new Heat(side).markdown(preconditioners, remembered, threads));
        }
        if (parts.contains(Part.BATCH)) {
            print(new Batch(batchSource.load(), threads, rounds, iterations).markdown(preconditioners));
        }
        return 0;
    }
}
