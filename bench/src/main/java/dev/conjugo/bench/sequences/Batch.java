package dev.conjugo.bench.sequences;

import dev.conjugo.LinearSolver;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Eight random right-hand sides through {@code solveAll} against eight calls of {@code solve}. */
record Batch(Workload workload, int threads, int rounds, int maxIterations) {
    private static final int COUNT = 8;

    String markdown(List<Preconditioning> preconditioners) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] b = new double[COUNT][];
        Arrays.setAll(b, k -> random.doubles(workload.b().length, -1, 1).toArray());
        Table table = new Table(
                "Preconditioner", "One by one", "Together", "Speed-up", "Answers one by one", "Answers together");
        for (Preconditioning kind : preconditioners) {
            LinearSolver solver = ConjugoContender.builder(workload, kind, threads)
                    .maxIterations(maxIterations)
                    .prepare(workload.matrix());
            List<SolveResult> apart = new ArrayList<>();
            List<SolveResult> together = new ArrayList<>();
            double[] seconds = Rounds.medians(
                    rounds,
                    () -> time(apart, () -> Arrays.stream(b).map(solver::solve).toList()),
                    () -> time(together, () -> solver.solveAll(b)));
            table.row(
                    ConjugoContender.nameOf(kind),
                    Figures.time(seconds[0]),
                    Figures.time(seconds[1]),
                    Figures.ratio(seconds[0] / seconds[1]),
                    answers(b, apart),
                    answers(b, together));
        }
        return table.section(
                "Eight right-hand sides",
                workload.name() + " with " + Figures.threads(threads) + ", each solve ending at 1e-8 or after "
                        + maxIterations
                        + " iterations. Answers are the iterations of all eight, and the worst residual that the harness recomputed.");
    }

    private static double time(List<SolveResult> results, Supplier<List<SolveResult>> solves) {
        results.clear();
        return Clock.seconds(() -> results.addAll(solves.get()));
    }

    private String answers(double[][] b, List<SolveResult> results) {
        double worst = 0;
        for (int k = 0; k < COUNT; k++) {
            Workload system =
                    new Workload(workload.name(), workload.kind(), workload.matrix(), b[k], workload.coordinates());
            worst = Math.max(worst, system.residual(results.get(k).x()).relative());
        }
        return results.stream().mapToLong(SolveResult::iterations).sum() + ": " + Figures.residual(worst);
    }
}
