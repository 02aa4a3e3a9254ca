package dev.conjugo.bench.scaling;

import dev.conjugo.bench.bandwidth.Traffic;
import dev.conjugo.bench.bandwidth.Triad;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.contender.LoadedSolver;
import dev.conjugo.bench.contender.Run;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec.Generated;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The measurements of {@code scaling}. Each turn is a solve and then a triad on as many threads. */
final class Study {
    private static final int TRIADS = 5;

    private record Participant(String problem, int threads, Traffic traffic, LoadedSolver solver) {}

    private record Turn(double seconds, double triadRate) {}

    private final int iterations;
    private final int rounds;
    private final PrintWriter log;

    /** The triad's length. It takes at least 24 MB for each core, up to 128, since a server's cache grows with them. */
    private final int triadSize = Math.max(Triad.OUT_OF_CACHE, Math.min(Machine.cores(), 128) << 20);

    private final Triad triad = new Triad(triadSize);
    private final Set<Integer> warmThreadCounts = new HashSet<>();
    private boolean confirmed = true;

    Study(int iterations, int rounds, PrintWriter log) {
        this.iterations = iterations;
        this.rounds = rounds;
        this.log = log;
    }

    /** Returns whether every answer had the residual that was claimed for it. */
    boolean confirmed() {
        return confirmed;
    }

    List<ScalingPoint> strong(Generated problem, List<Integer> threadCounts) {
        return fits(problem, 0) ? compare(load(problem, threadCounts)) : List.of();
    }

    List<ScalingPoint> weak(Generated family, double rowsPerThread, List<Integer> threadCounts) {
        List<Participant> participants = new ArrayList<>();
        for (int threads : threadCounts) {
            Generated problem = family.withRows(rowsPerThread * threads);
            if (threads <= Machine.cores() && fits(problem, liveHeap())) {
                participants.addAll(load(problem, List.of(threads)));
            }
        }
        return compare(participants);
    }

    /** The sizes run one after the other, so that the heap holds only the one being measured. */
    List<ScalingPoint> sizes(Generated family, List<Double> millions) {
        List<ScalingPoint> points = new ArrayList<>();
        for (double size : millions) {
            Generated problem = family.withRows(1e6 * size);
            long before = liveHeap();
            if (fits(problem, before)) {
                points.add(weigh(problem, before));
            }
        }
        return points;
    }

    private ScalingPoint weigh(Generated problem, long heapBefore) {
        List<Participant> participants = load(problem, List.of(Machine.cores()));
        try {
            ScalingPoint p = compare(participants).get(0);
            return new ScalingPoint(p.problem(), p.threads(), p.traffic(), p.seconds(), p.triadRate(), (double)
                    (liveHeap() - heapBefore));
        } finally {
            Reference.reachabilityFence(participants);
        }
    }

    /** Returns whether the heap has room for 20 bytes an entry, in CSR and the layout, and for a dozen vectors. */
    private boolean fits(Generated problem, long heapInUse) {
        double needed = heapInUse + 20.0 * problem.problem().nonzeros(problem.size()) + 96.0 * problem.rows();
        boolean fits = needed < Runtime.getRuntime().maxMemory();
        if (!fits) {
            log.println("Skipping " + problem.name() + ": it needs about -Xmx" + (long) Math.ceil(needed / 1e9) + "g");
        }
        return fits;
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private List<Participant> load(Generated problem, List<Integer> threadCounts) {
        log.println("Measuring " + problem.name());
        Workload workload = problem.load();
        Traffic traffic = Traffic.of(workload);
        List<Participant> participants = new ArrayList<>();
        for (int threads : threadCounts) {
            LoadedSolver solver =
                    new ConjugoContender("conjugo", Preconditioning.JACOBI).load(workload, threads, iterations);
            solver.setUp(LoadedSolver.NO_LIMIT);
            solver.solve(0, LoadedSolver.NO_LIMIT);
            Participant participant = new Participant(problem.name(), threads, traffic, solver);
            if (warmThreadCounts.add(threads)) {
                Clock.warmUp(() -> turn(participant).seconds);
            }
            participants.add(participant);
        }
        return participants;
    }

    private List<ScalingPoint> compare(List<Participant> participants) {
        List<ScalingPoint> points = new ArrayList<>();
        Rounds.interleave(rounds, participants, this::turn)
                .forEach((participant, turns) -> points.add(new ScalingPoint(
                        participant.problem,
                        participant.threads,
                        participant.traffic,
                        Statistics.median(turns, Turn::seconds),
                        Statistics.median(turns, Turn::triadRate),
                        Double.NaN)));
        return points;
    }

    private Turn turn(Participant participant) {
        Run run = participant.solver.solve(0, LoadedSolver.NO_LIMIT);
        if (!run.confirmed()) {
            confirmed = false;
            log.println(participant.problem + ": the residual is " + run.residual() + ", which is not as claimed");
        }
        double fastest = Double.POSITIVE_INFINITY;
        try (ForkJoinExecutor executor = new ForkJoinExecutor(participant.threads, null)) {
            for (int pass = 0; pass < TRIADS; pass++) {
                fastest = Math.min(fastest, Clock.seconds(() -> triad.run(executor)));
            }
        }
        return new Turn(run.iterationSeconds(), (double) Triad.BYTES * triadSize / fastest);
    }
}
