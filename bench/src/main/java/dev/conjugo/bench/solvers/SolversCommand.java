package dev.conjugo.bench.solvers;

import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.Contenders;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.solvers.SolversReport.ProblemResult;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo bench solvers}. */
@Command(name = "solvers", description = "Times set-up plus solve with each preconditioner, beside PETSc and hypre.")
public final class SolversCommand extends Suite {
    private static final int GROWTH = 64;
    private static final double WARM_UP_LIMIT_SECONDS = 2;

    /** Problems for the warm-up, which are large enough for threads and reach the main layouts. */
    private static final List<String> WARM_UP = List.of("diffusion3d:32", "mesh2d:160", "elasticity3d:12");

    @Parameters(paramLabel = "PROBLEM", description = "NAME:SIZE, a matrix file, or a folder of them.")
    private List<String> problems = List.of(
            "diffusion3d:128", "poisson2d:2000", "mesh2d:1200", "elasticity3d:48", "anisotropic3d:96", "jumps3d:96");

    @Option(names = "--add", paramLabel = "PROBLEM", description = "One to run as well as the default problems.")
    private List<String> added = new ArrayList<>();

    @Option(names = "--threads", description = "Threads, and ranks for the peers.")
    private int threads = Machine.cores();

    @Option(names = "--contenders", split = ",", paramLabel = "NAME", description = "Those to run.")
    private List<String> contenders = SolverCatalog.ALL;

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
        List<WorkloadSpec> sources = new ArrayList<>(WorkloadSpec.parse(problems));
        sources.addAll(WorkloadSpec.parse(added));
        Trial trial = new Trial(threads, rounds, cutOff, limit, log());
        List<ProblemResult> results = new ArrayList<>();
        try (Contenders available = new Contenders(contenders, SolverCatalog::create, log())) {
            log().println("Warming up");
            warmUp(trial, available.list());
            for (WorkloadSpec source : sources) {
                try (Workload workload = source.load()) {
                    Map<String, TrialResult> outcomes =
                            trial.run(workload, SolverCatalog.order(available.list(), workload));
                    results.add(new ProblemResult(source.name(), outcomes, smaller(trial, source, outcomes)));
                } catch (UncheckedIOException | IllegalArgumentException e) {
                    log().println("Skipping " + source.name() + ": " + e.getMessage());
                }
            }
            printHeading(available.versions());
            print(new SolversReport(results, available.names(), threads).markdown());
        }
        return results.size() == sources.size() ? 0 : 1;
    }

    /** Has the peers load their libraries, and the JIT compile Conjugo. */
    private static void warmUp(Trial trial, List<Contender> contenders) {
        try (Workload tiny = WorkloadSpec.of("elasticity3d:5").load()) {
            contenders.forEach(contender -> trial.attempt(tiny, contender, WARM_UP_LIMIT_SECONDS));
        }
        List<Contender> ours =
                contenders.stream().filter(Contender::compilesAtRunTime).toList();
        List<Workload> workloads =
                WorkloadSpec.parse(WARM_UP).stream().map(WorkloadSpec::load).toList();
        Clock.warmUp(() -> Clock.seconds(() -> {
            for (Workload workload : workloads) {
                ours.forEach(contender -> trial.attempt(workload, contender, WARM_UP_LIMIT_SECONDS));
            }
        }));
    }

    /** Solves a generated problem by AMG once more, at a fraction of its size. */
    private SolversReport.@Nullable Smaller smaller(
            Trial trial, WorkloadSpec source, Map<String, TrialResult> outcomes) {
        if (source instanceof WorkloadSpec.Generated large && outcomes.containsKey("amg")) {
            WorkloadSpec.Generated small = large.withRows((double) large.rows() / GROWTH);
            TrialResult outcome = trial.attempt(small.load(), SolverCatalog.create("amg"), limit);
            return new SolversReport.Smaller(small.name(), (double) large.rows() / small.rows(), outcome);
        }
        return null;
    }
}
