package dev.conjugo.bench.contender;

import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Warm, interleaved solves of one system by several contenders on several thread counts. */
public record Race(String problem, Workload.Kind kind, int rows, List<Lane> lanes) {
    /** A turn repeats a short solve for this long. */
    private static final double TURN_SECONDS = 0.015;

    /** One contender on one thread count, with a run for each round. */
    public record Lane(String contender, int threads, double setupSeconds, List<Run> runs) {
        /** Returns the median time of an iteration: that of the whole solve, if it was too short to have a middle. */
        public double iterationSeconds() {
            double inner = Statistics.median(runs, Run::iterationSeconds);
            return Double.isNaN(inner) ? wholeSecondsPerIteration() : inner;
        }

        /** Returns the median time of the whole call, divided by its iterations. */
        public double wholeSecondsPerIteration() {
            return Statistics.median(runs, run -> run.solveSeconds() / Math.max(1, run.iterations()));
        }

        public boolean confirmed() {
            return runs.stream().allMatch(Run::confirmed);
        }

        public Run last() {
            return runs.get(runs.size() - 1);
        }
    }

    private record Starter(Contender contender, int threads, Entry entry, double setupSeconds) {}

    /** Runs the race. A contender's set-up time is the fastest of {@code setUps} where it runs on a JVM. */
    public static Race run(
            Workload workload,
            List<Contender> contenders,
            List<Integer> threadCounts,
            int iterations,
            int rounds,
            int setUps) {
        List<Entry> open = new ArrayList<>();
        try {
            List<Starter> starters = new ArrayList<>();
            for (int threads : threadCounts) {
                for (Contender contender : contenders) {
                    if (contender.suits(workload, threads)) {
                        Entry entry = contender.enter(workload, threads, iterations);
                        open.add(entry);
                        starters.add(new Starter(contender, threads, entry, prepare(contender, entry, setUps)));
                    }
                }
            }
            List<Lane> lanes = new ArrayList<>();
            Rounds.interleave(rounds, starters, starter -> turn(starter.entry))
                    .forEach((s, runs) -> lanes.add(new Lane(s.contender.name(), s.threads, s.setupSeconds, runs)));
            return new Race(workload.name(), workload.kind(), workload.b().length, lanes);
        } finally {
            open.forEach(Entry::close);
        }
    }

    private static double prepare(Contender contender, Entry entry, int setUps) {
        double fastest = entry.setUp(Entry.NO_LIMIT);
        if (contender.compilesAtRunTime()) {
            for (int again = 1; again < setUps; again++) {
                fastest = Math.min(fastest, entry.setUp(Entry.NO_LIMIT));
            }
            Clock.warmUp(() -> turn(entry).solveSeconds());
        } else {
            turn(entry);
        }
        return fastest;
    }

    private static Run turn(Entry entry) {
        return entry.solve(TURN_SECONDS, Entry.NO_LIMIT);
    }

    /** Returns the least figure among the named contenders on this many threads, or NaN if none of them ran. */
    public double best(List<String> contenders, int threads, ToDoubleFunction<Lane> figure) {
        List<Lane> chosen = lanes.stream()
                .filter(lane -> lane.threads == threads && contenders.contains(lane.contender))
                .toList();
        return Statistics.least(chosen, figure);
    }

    /** Returns whether every answer had the residual that its contender claimed. */
    public boolean confirmed() {
        return lanes.stream().allMatch(Lane::confirmed);
    }
}
