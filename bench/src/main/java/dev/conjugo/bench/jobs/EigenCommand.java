package dev.conjugo.bench.jobs;

import dev.conjugo.EigenSolver;
import dev.conjugo.EigenSolverBuilder;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.contender.NativePeers;
import dev.conjugo.bench.corpus.Cholmod;
import dev.conjugo.bench.corpus.Corpus;
import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.process.Python;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.linear.EigenResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code conjugo bench eigen}. */
@Command(
        name = "eigen",
        description = "Times the ten lowest eigenpairs of the systems that have coordinates, beside SciPy and SLEPc.")
public final class EigenCommand extends Suite {
    private static final int COUNT = 10;
    private static final double TOLERANCE = 1e-8;
    private static final double AGREEMENT = 1e-6;

    /** No peer is stopped sooner than this. */
    private static final double LEAST_SECONDS = 1;

    private static final String SHIFT_AND_INVERT =
            "-eps_target 0 -st_type sinvert -st_ksp_type preonly -st_pc_type cholesky -st_pc_factor_mat_solver_type cholmod";
    private static final String LOBPCG =
            "-eps_type lobpcg -eps_smallest_real -eps_max_it 2000 -st_ksp_type preonly -st_pc_type gamg";

    @Mixin
    JobOptions options = new JobOptions();

    @Option(names = "--cut-off", description = "A peer is stopped at this many times Conjugo's time.")
    double cutOff = 4;

    @Override
    public Integer call() throws IOException {
        Corpus corpus = options.corpus();
        List<String> names = corpus.names(options.systems);
        Rounds.requirePositive(cutOff, "--cut-off");
        Python python = Python.find(options.python);
        String slepc = NativePeers.slepc().toString();
        printHeading(List.of(python.toString(), "SLEPc " + Programs.output("pkg-config", "--modversion", "SLEPc")));
        Table table = new Table(
                "System",
                "Conjugo chose",
                "conjugo",
                "eigsh",
                "slepc-cholmod",
                "slepc-gamg",
                "eigsh / conjugo",
                "SLEPc / conjugo");
        List<double[]> ratios = new ArrayList<>();
        for (String name : names) {
            try (Workload system = corpus.load(name)) {
                if (system.hasCoordinates()) {
                    log().println(name);
                    ratios.add(race(system, python, slepc, table));
                }
            }
        }
        print(JobOptions.summary(table, ratios, "", "", "", "", "")
                .section(
                        "The ten lowest eigenpairs",
                        "K x = λ x to " + Figures.residual(TOLERANCE)
                                + ", warm. Where a peer was stopped, its ratio is a lower bound."));
        return 0;
    }

    private double[] race(Workload system, Python python, String slepc, Table table) {
        int threads = Runtime.getRuntime().availableProcessors();
        EigenSolverBuilder builder = EigenSolver.builder()
                .relativeTolerance(TOLERANCE)
                .nodeCoordinates(system.blockSize(), system.coordinates());
        EigenResult[] result = new EigenResult[1];
        DoubleSupplier ours = () -> {
            System.gc();
            return Clock.seconds(
                    () -> result[0] = builder.prepare(system.matrix()).smallest(COUNT));
        };
        Clock.warmUp(ours);
        if (!result[0].converged()) {
            throw new ProgramException(system.name() + ": " + result[0].message());
        }
        double last = result[0].eigenvalues()[COUNT - 1];
        double[] times = {
            Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
        };
        double limit = 0;
        double slepcLimit = 0;
        for (int round = 0; round < options.rounds; round++) {
            times[0] = Math.min(times[0], ours.getAsDouble());
            limit = Math.max(LEAST_SECONDS, cutOff * times[0]);
            try (SciPyJobs scipy = new SciPyJobs(python)) {
                scipy.load("a", system.matrix(), system.b());
                times[1] = Math.min(
                        times[1], seconds("SciPy", scipy.driver.ask("eigen " + COUNT + " " + TOLERANCE, limit), last));
            }
            for (int blas : IntStream.of(threads, 1).distinct().toArray()) {
                times[2] = Math.min(
                        times[2],
                        slepc(
                                slepc,
                                1,
                                blas,
                                SHIFT_AND_INVERT,
                                system,
                                Math.min(limit, times[2] + LEAST_SECONDS),
                                last));
            }
            slepcLimit = Math.min(limit, times[2] + LEAST_SECONDS);
            times[3] = Math.min(times[3], slepc(slepc, threads, 1, LOBPCG, system.banded(), slepcLimit, last));
        }
        double[] ratios = {
            Math.min(times[1], limit) / times[0], Math.min(Math.min(times[2], times[3]), limit) / times[0]
        };
        table.row(
                system.name(),
                ConjugoContender.nameOf(result[0].preconditioner()) + " in " + result[0].iterations(),
                Figures.time(times[0]),
                cell(times[1], limit),
                cell(times[2], limit),
                cell(times[3], slepcLimit),
                Figures.ratio(ratios[0]),
                Figures.ratio(ratios[1]));
        return ratios;
    }

    private static double slepc(
            String program, int ranks, int blasThreads, String choices, Workload system, double limit, double last) {
        List<String> command = new ArrayList<>(
                List.of(program, "-eps_nev", String.valueOf(COUNT), "-eps_tol", String.valueOf(TOLERANCE)));
        command.addAll(List.of(choices.split(" ", -1)));
        Map<String, String> environment = new HashMap<>(Cholmod.environment(blasThreads));
        environment.put("OMPI_MCA_hwloc_base_binding_policy", "none"); // One rank's BLAS threads need all the cores.
        try (Driver driver = new Driver(Programs.mpirun(ranks, command), environment)) {
            driver.ask(system.file().toString());
            return seconds("SLEPc", driver.ask("solve", limit), last);
        }
    }

    /** Returns a peer's time once its last eigenvalue has been checked, or infinity if it was stopped. */
    private static double seconds(String peer, Optional<double[]> reply, double last) {
        reply.ifPresent(answer -> JobOptions.requireAgreement(peer, answer[1], last, AGREEMENT));
        return reply.map(answer -> answer[0]).orElse(Double.POSITIVE_INFINITY);
    }

    private static String cell(double seconds, double limit) {
        return Double.isFinite(seconds) ? Figures.time(seconds) : "over " + Figures.time(limit);
    }
}
