package dev.conjugo.bench.solvers;

import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.Field;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.solvers.SolversReport.Result;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Source;
import dev.conjugo.bench.workload.Workload;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code conjugo bench solvers}. */
@Command(name = "solvers", description = "Times set-up plus solve with each preconditioner, beside PETSc and hypre.")
public final class SolversCommand implements Callable<Integer> {
    private static final int GROWTH = 64;
    private static final double WARM_UP_LIMIT_SECONDS = 2;

    /** Between them they reach every layout, and they are large enough for threads. */
    private static final List<String> WARM_UP = List.of("diffusion3d:32", "mesh2d:160", "elasticity3d:12");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "PROBLEM", description = "NAME:SIZE, a matrix file, or a folder of them.")
    private List<String> problems = List.of(
            "diffusion3d:128", "poisson2d:2000", "mesh2d:1200", "elasticity3d:48", "anisotropic3d:96", "jumps3d:96");

    @Option(names = "--add", paramLabel = "PROBLEM", description = "One to run as well as the default problems.")
    private List<String> added = new ArrayList<>();

    @Option(names = "--threads", description = "Threads, and ranks for the peers.")
    private int threads = Machine.cores();

    @Option(names = "--contenders", split = ",", paramLabel = "NAME", description = "Those to run.")
    private List<String> contenders = Lineup.ALL;

    @Option(names = "--rounds", description = "Turns for those near the best time of their side.")
    private int rounds = 2;

    @Option(
            names = "--cut-off",
            paramLabel = "MULTIPLE",
            description = "Of its side's best time, that a contender may take.")
    private double cutOff = 1.5;

    @Option(names = "--limit", paramLabel = "SECONDS", description = "The time that any contender may take.")
    private double limit = 60;

    @Override
    public Integer call() {
        Rounds.requirePositive(threads, "--threads");
        Rounds.requirePositive(rounds, "--rounds");
        Rounds.requirePositive(limit, "--limit");
        if (!(cutOff >= 1)) {
            throw new IllegalArgumentException("--cut-off must be at least 1");
        }
        List<Source> sources = new ArrayList<>(Source.parse(problems));
        sources.addAll(Source.parse(added));
        PrintWriter log = spec.commandLine().getErr();
        Trial trial = new Trial(threads, rounds, cutOff, limit, log);
        List<Result> results = new ArrayList<>();
        try (Field field = new Field(contenders, Lineup::create, log)) {
            log.println("Warming up");
            warmUp(trial, field.contenders());
            for (Source source : sources) {
                try (Workload workload = source.load()) {
                    Map<String, TrialResult> outcomes = trial.run(workload, Lineup.order(field.contenders(), workload));
                    results.add(new Result(source.name(), outcomes, smaller(trial, source, outcomes)));
                } catch (UncheckedIOException | IllegalArgumentException e) {
                    log.println("Skipping " + source.name() + ": " + e.getMessage());
                }
            }
            PrintWriter out = spec.commandLine().getOut();
            out.println(Machine.heading(field.versions()));
            out.print(new SolversReport(results, field.names(), threads).markdown());
            out.flush();
        }
        return results.size() == sources.size() ? 0 : 1;
    }

    /** Has the peers load their libraries, and the JIT compile Conjugo. */
    private static void warmUp(Trial trial, List<Contender> contenders) {
        try (Workload tiny = Source.of("elasticity3d:5").load()) {
            contenders.forEach(contender -> trial.attempt(tiny, contender, WARM_UP_LIMIT_SECONDS));
        }
        List<Contender> ours =
                contenders.stream().filter(Contender::compilesAtRunTime).toList();
        List<Workload> workloads =
                Source.parse(WARM_UP).stream().map(Source::load).toList();
        Clock.warmUp(() -> Clock.seconds(() -> {
            for (Workload workload : workloads) {
                ours.forEach(contender -> trial.attempt(workload, contender, WARM_UP_LIMIT_SECONDS));
            }
        }));
    }

    /** Solves a generated problem by AMG once more, at a fraction of its size. */
    private SolversReport.@Nullable Smaller smaller(Trial trial, Source source, Map<String, TrialResult> outcomes) {
        if (source instanceof Source.Generated large && outcomes.containsKey("amg")) {
            Source.Generated small = large.withRows((double) large.rows() / GROWTH);
            TrialResult outcome = trial.attempt(small.load(), Lineup.create("amg"), limit);
            return new SolversReport.Smaller(small.name(), (double) large.rows() / small.rows(), outcome);
        }
        return null;
    }
}
