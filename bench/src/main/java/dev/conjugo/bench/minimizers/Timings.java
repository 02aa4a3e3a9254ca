package dev.conjugo.bench.minimizers;

import dev.conjugo.Minimizer;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Machine;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.Objective;
import dev.conjugo.problems.TestFunction;
import dev.conjugo.problems.TestFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables of times, on a large extended Rosenbrock function. */
final class Timings {
    /** L-BFGS is timed from iteration {@code MEMORY}, when its memory is full, to iteration {@code ITERATIONS}. */
    private static final int MEMORY = 10;

    private static final int ITERATIONS = 25;

    private record Entrant<R>(String name, Supplier<R> turn) {}

    /** A whole run, with the gradient's norm taken again afterwards. */
    private record Finish(double seconds, long calls, double gradientNorm) {}

    private final int size;
    private final int rounds;
    private final TestFunction problem;
    private final int[] threadCounts =
            IntStream.of(1, Machine.cores()).distinct().toArray();

    Timings(int size, int rounds) {
        this.size = size;
        this.rounds = rounds;
        this.problem = TestFunctions.named("rosenbrock:" + size);
    }

    String limitedMemory(@Nullable SciPy scipy) {
        List<Entrant<Double>> entrants = new ArrayList<>();
        for (int threads : threadCounts) {
            entrants.add(new Entrant<>(ours(threads), () -> overhead(threads)));
            overhead(threads);
        }
        if (scipy != null) {
            entrants.add(new Entrant<>("SciPy L-BFGS-B", () -> scipy.overhead(size, ITERATIONS)));
        }
        Map<Entrant<Double>, List<Double>> results = Rounds.interleave(rounds, entrants, e -> e.turn.get());
        double peer = scipy == null
                ? Double.NaN
                : Statistics.median(results.getOrDefault(entrants.get(entrants.size() - 1), List.of()), s -> s);
        Table table = new Table("Contender", "Per iteration", "÷ SciPy's");
        results.forEach((entrant, seconds) -> {
            double median = Statistics.median(seconds, s -> s);
            table.row(entrant.name, Figures.time(median), Figures.ratio(median / peer));
        });
        return table.section(
                "L-BFGS on " + Figures.count(size) + " variables",
                "Time outside the objective with all " + MEMORY + " pairs in memory. Median of " + rounds + " rounds.");
    }

    private double overhead(int threads) {
        long[] inside = {0};
        List<Long> marks = new ArrayList<>();
        Objective timed = (x, gradient) -> {
            long start = System.nanoTime();
            double value = problem.evaluate(x, gradient);
            inside[0] += System.nanoTime() - start;
            return value;
        };
        Minimizer.builder()
                .memory(MEMORY)
                .threads(threads)
                .gradientTolerance(0)
                .maxIterations(ITERATIONS)
                .monitor(at -> marks.add(System.nanoTime() - inside[0]))
                .prepare(timed)
                .minimize(problem.start());
        return 1e-9 * (double) (marks.get(marks.size() - 1) - marks.get(MEMORY - 1)) / (marks.size() - MEMORY);
    }

    String conjugateGradients(double gtol) {
        List<Entrant<Finish>> entrants = new ArrayList<>();
        for (int threads : threadCounts) {
            entrants.add(new Entrant<>(ours(threads), () -> runOurs(threads, gtol)));
        }
        entrants.add(new Entrant<>("Hipparchus", () -> runHipparchus(gtol, false)));
        entrants.add(new Entrant<>("Hipparchus, search loosened", () -> runHipparchus(gtol, true)));
        Map<Entrant<Finish>, List<Finish>> results = Rounds.interleave(rounds, entrants, e -> e.turn.get());
        double base = Statistics.median(results.getOrDefault(entrants.get(0), List.of()), Finish::seconds);
        Table table = new Table("Contender", "Calls", "‖g‖₂", "Time", "÷ ours on 1 thread");
        results.forEach((entrant, finishes) -> {
            Finish first = finishes.get(0);
            double median = Statistics.median(finishes, Finish::seconds);
            String norm = Figures.residual(first.gradientNorm) + (first.gradientNorm <= gtol ? "" : " (fails)");
            table.row(
                    entrant.name, Figures.count(first.calls), norm, Figures.time(median), Figures.ratio(median / base));
        });
        return table.section(
                "Nonlinear CG on " + Figures.count(size) + " variables",
                "The whole run to ‖g‖₂ ≤ " + Figures.residual(gtol) + ". Median of " + rounds + " rounds.");
    }

    private Finish runOurs(int threads, double gtol) {
        long start = System.nanoTime();
        MinimizeResult result = Minimizer.builder()
                .method(DescentMethod.HAGER_ZHANG)
                .threads(threads)
                .gradientTolerance(gtol)
                .prepare(problem::evaluate)
                .minimize(problem.start());
        return finish(start, result.evaluations(), result.x());
    }

    private Finish runHipparchus(double gtol, boolean loosened) {
        long start = System.nanoTime();
        Hipparchus peer = new Hipparchus(problem);
        double[] x = peer.minimize(gtol, loosened);
        return finish(start, peer.calls(), x);
    }

    private Finish finish(long start, long calls, double[] x) {
        double seconds = (System.nanoTime() - start) * 1e-9;
        return new Finish(seconds, calls, Counts.gradientNorm(problem, x));
    }

    private static String ours(int threads) {
        return "Conjugo, " + Figures.threads(threads);
    }
}
