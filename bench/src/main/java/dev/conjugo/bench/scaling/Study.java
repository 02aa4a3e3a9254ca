package dev.conjugo.bench.scaling;

import dev.conjugo.bench.bandwidth.Traffic;
import dev.conjugo.bench.bandwidth.Triad;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.contender.Entry;
import dev.conjugo.bench.contender.Run;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.Source.Generated;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.internal.parallel.ForkJoinExecutor;
import dev.conjugo.linear.Preconditioning;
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

    private record Starter(String problem, int threads, Traffic traffic, Entry entry) {}

    private record Turn(double seconds, double triadRate) {}

    private final int iterations;
    private final int rounds;
    private final PrintWriter log;

    /** A server's cache grows with its cores, so the triad does too: 24 MB for each. */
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

    List<Point> strong(Generated problem, List<Integer> threadCounts) {
        return fits(problem, 0) ? race(enter(problem, threadCounts)) : List.of();
    }

    List<Point> weak(Generated family, double rowsPerThread, List<Integer> threadCounts) {
        List<Starter> starters = new ArrayList<>();
        for (int threads : threadCounts) {
            Generated problem = family.withRows(rowsPerThread * threads);
            if (threads <= Machine.cores() && fits(problem, liveHeap())) {
                starters.addAll(enter(problem, List.of(threads)));
            }
        }
        return race(starters);
    }

    /** The sizes run one after the other, so that the heap holds only the one being measured. */
    List<Point> sizes(Generated family, List<Double> millions) {
        List<Point> points = new ArrayList<>();
        for (double size : millions) {
            Generated problem = family.withRows(1e6 * size);
            long before = liveHeap();
            if (fits(problem, before)) {
                points.add(weigh(problem, before));
            }
        }
        return points;
    }

    private Point weigh(Generated problem, long heapBefore) {
        List<Starter> starters = enter(problem, List.of(Machine.cores()));
        try {
            Point p = race(starters).get(0);
            return new Point(p.problem(), p.threads(), p.traffic(), p.seconds(), p.triadRate(), (double)
                    (liveHeap() - heapBefore));
        } finally {
            Reference.reachabilityFence(starters);
        }
    }

    /** CSR takes 12 bytes an entry and the layout at most about as many; there are a dozen vectors. */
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

    private List<Starter> enter(Generated problem, List<Integer> threadCounts) {
        log.println("Measuring " + problem.name());
        Workload workload = problem.load();
        Traffic traffic = Traffic.of(workload);
        List<Starter> starters = new ArrayList<>();
        for (int threads : threadCounts) {
            Entry entry = new ConjugoContender("conjugo", Preconditioning.JACOBI).enter(workload, threads, iterations);
            entry.setUp(Entry.NO_LIMIT);
            entry.solve(0, Entry.NO_LIMIT);
            Starter starter = new Starter(problem.name(), threads, traffic, entry);
            if (warmThreadCounts.add(threads)) {
                Clock.warmUp(() -> turn(starter).seconds);
            }
            starters.add(starter);
        }
        return starters;
    }

    private List<Point> race(List<Starter> starters) {
        List<Point> points = new ArrayList<>();
        Rounds.interleave(rounds, starters, this::turn)
                .forEach((starter, turns) -> points.add(new Point(
                        starter.problem,
                        starter.threads,
                        starter.traffic,
                        Statistics.median(turns, Turn::seconds),
                        Statistics.median(turns, Turn::triadRate),
                        Double.NaN)));
        return points;
    }

    private Turn turn(Starter starter) {
        Run run = starter.entry.solve(0, Entry.NO_LIMIT);
        if (!run.confirmed()) {
            confirmed = false;
            log.println(starter.problem + ": the residual is " + run.residual() + ", which is not as claimed");
        }
        double fastest = Double.POSITIVE_INFINITY;
        try (ForkJoinExecutor executor = new ForkJoinExecutor(starter.threads, null)) {
            for (int pass = 0; pass < TRIADS; pass++) {
                fastest = Math.min(fastest, Clock.seconds(() -> triad.run(executor)));
            }
        }
        return new Turn(run.iterationSeconds(), (double) Triad.BYTES * triadSize / fastest);
    }
}
