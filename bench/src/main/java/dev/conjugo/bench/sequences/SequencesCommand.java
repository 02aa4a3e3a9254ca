package dev.conjugo.bench.sequences;

import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.linear.Preconditioning;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code conjugo bench sequences}. */
@Command(name = "sequences", description = "Measures refreshing, remembered solutions, and several right-hand sides.")
public final class SequencesCommand implements Runnable {
    enum Part {
        REFRESH,
        HEAT,
        BATCH
    }

    @Spec
    private CommandSpec spec = CommandSpec.create();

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
    public void run() {
        Rounds.requirePositive(threads, "--threads");
        Rounds.requirePositive(rounds, "--rounds");
        Rounds.requirePositive(side, "--heat");
        Rounds.requirePositive(remembered, "--remember");
        Rounds.requirePositive(iterations, "--iterations");
        List<WorkloadSpec> refreshSources = WorkloadSpec.parse(refreshed);
        WorkloadSpec batchSource = WorkloadSpec.of(batched);
        PrintWriter out = spec.commandLine().getOut();
        out.println(Machine.heading(List.of()));
        if (parts.contains(Part.REFRESH)) {
            out.append(new Refreshing(threads, rounds).markdown(refreshSources)).flush();
        }
        if (parts.contains(Part.HEAT)) {
            out.append(new Heat(side).markdown(preconditioners, remembered, threads))
                    .flush();
        }
        if (parts.contains(Part.BATCH)) {
            out.append(new Batch(batchSource.load(), threads, rounds, iterations).markdown(preconditioners))
                    .flush();
        }
    }
}
