package dev.conjugo.bench.contender;

import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Warm, interleaved solves of one system by several contenders on several thread counts. */
public record Comparison(String problem, Workload.Kind kind, int rows, List<Series> series) {
    /** A turn repeats a short solve for this long. */
    private static final double TURN_SECONDS = 0.015;

    /** One contender on one thread count, with a run for each round. */
    public record Series(String contender, int threads, double setupSeconds, List<Run> runs) {
        /** Returns the median time of an iteration, taken from the whole call if the solve had only one iteration. */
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

    private record Participant(Contender contender, int threads, LoadedSolver solver, double setupSeconds) {}

    /** Runs the comparison. A contender on a JVM sets up {@code setUps} times, and the fastest counts. */
    public static Comparison run(
            Workload workload,
            List<Contender> contenders,
            List<Integer> threadCounts,
            int iterations,
            int rounds,
            int setUps) {
        List<LoadedSolver> open = new ArrayList<>();
        try {
            List<Participant> participants = new ArrayList<>();
            for (int threads : threadCounts) {
                for (Contender contender : contenders) {
                    if (contender.suits(workload, threads)) {
                        LoadedSolver solver = contender.load(workload, threads, iterations);
                        open.add(solver);
                        participants.add(
                                new Participant(contender, threads, solver, prepare(contender, solver, setUps)));
                    }
                }
            }
            List<Series> series = new ArrayList<>();
            Rounds.interleave(rounds, participants, participant -> turn(participant.solver))
                    .forEach((s, runs) -> series.add(new Series(s.contender.name(), s.threads, s.setupSeconds, runs)));
            return new Comparison(workload.name(), workload.kind(), workload.b().length, series);
        } finally {
            open.forEach(LoadedSolver::close);
        }
    }

    private static double prepare(Contender contender, LoadedSolver solver, int setUps) {
        double fastest = solver.setUp(LoadedSolver.NO_LIMIT);
        if (contender.compilesAtRunTime()) {
            for (int again = 1; again < setUps; again++) {
                fastest = Math.min(fastest, solver.setUp(LoadedSolver.NO_LIMIT));
            }
            Clock.warmUp(() -> turn(solver).solveSeconds());
        } else {
            turn(solver);
        }
        return fastest;
    }

    private static Run turn(LoadedSolver solver) {
        return solver.solve(TURN_SECONDS, LoadedSolver.NO_LIMIT);
    }

    /** Returns the least figure among the named contenders on this many threads, or NaN if none of them ran. */
    public double best(List<String> contenders, int threads, ToDoubleFunction<Series> figure) {
        List<Series> chosen = series.stream()
                .filter(each -> each.threads == threads && contenders.contains(each.contender))
                .toList();
        return Statistics.least(chosen, figure);
    }

    /** Returns whether every answer had the residual that its contender claimed. */
    public boolean confirmed() {
        return series.stream().allMatch(Series::confirmed);
    }
}
