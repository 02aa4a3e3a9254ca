package dev.conjugo.bench.solvers;

import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.LoadedSolver;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.Workload;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Times set-up plus solve. A contender is cut off only against the best of its own side, so each side's best time is a
 * measured one however far apart the sides are.
 *
 * @param cutOff the multiple of its side's best time so far that a contender may take
 * @param limitSeconds the time that anyone may take
 */
record Trial(int threads, int rounds, double cutOff, double limitSeconds, PrintWriter log) {
    /** No contender is cut off sooner than this, since shorter times are mostly noise. */
    private static final double LEAST_LIMIT_SECONDS = 0.5;

    /** A turn repeats a short attempt for this long. */
    private static final double TURN_SECONDS = 0.03;

    /** Only those within this multiple of their side's best time take the later rounds. */
    private static final double CLOSE = 1.3;

    /** Returns each contender's fastest outcome, by name. */
    Map<String, TrialResult> run(Workload workload, List<Contender> contenders) {
        Map<String, TrialResult> outcomes = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Contender contender : contenders) {
                double best = Side.of(contender.name()).best(outcomes);
                TrialResult earlier = outcomes.get(contender.name());
                boolean inTheRunning = earlier == null || earlier.seconds() <= Math.max(CLOSE * best, TURN_SECONDS);
                if (inTheRunning && contender.suits(workload, threads)) {
                    double limit = Double.isNaN(best) ? limitSeconds : Math.max(LEAST_LIMIT_SECONDS, cutOff * best);
                    TrialResult outcome = attempt(workload, contender, Math.min(limit, limitSeconds));
                    String reason = outcome instanceof TrialResult.Failed failed ? ": " + failed.reason() : "";
                    log.println(workload.name() + ", " + contender.name() + ": " + outcome.summary() + reason);
                    outcomes.merge(contender.name(), outcome, Trial::faster);
                }
            }
        }
        return outcomes;
    }

    TrialResult attempt(Workload workload, Contender contender, double limit) {
        int maxIterations = (int) Math.min(Integer.MAX_VALUE, Math.max(10L * workload.b().length, 10_000));
        try (LoadedSolver solver = contender.load(workload, threads, maxIterations)) {
            double start = Clock.now();
            TrialResult fastest = once(solver, limit);
            while (fastest instanceof TrialResult.Solved && Clock.now() - start < TURN_SECONDS) {
                fastest = faster(fastest, once(solver, limit));
            }
            return fastest;
        } catch (LoadedSolver.OverTime e) {
            return new TrialResult.CutOff(limit);
        } catch (ProgramException | IllegalArgumentException | UnsupportedOperationException e) {
            return new TrialResult.Failed(String.valueOf(e.getMessage()));
        }
    }

    private static TrialResult once(LoadedSolver solver, double limit) {
        double setup = solver.setUp(limit);
        return setup > limit ? new TrialResult.CutOff(limit) : TrialResult.of(setup, solver.solve(0, limit - setup));
    }

    private static TrialResult faster(TrialResult earlier, TrialResult later) {
        return later.seconds() < earlier.seconds() ? later : earlier;
    }

    /** The groups of contenders: Conjugo's automatic choice, its fixed preconditioners, and the other libraries. */
    enum Side {
        AUTO,
        FIXED,
        PEER;

        static Side of(String contender) {
            return contender.equals("auto") ? AUTO : SolverCatalog.FIXED.contains(contender) ? FIXED : PEER;
        }

        /** Returns this side's least time to a solution, or NaN. */
        double best(Map<String, TrialResult> outcomes) {
            return Statistics.least(
                    outcomes.entrySet(),
                    e -> of(e.getKey()) == this ? e.getValue().seconds() : Double.NaN);
        }
    }
}
