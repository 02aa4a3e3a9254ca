package dev.conjugo.bench.corpus;

import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.LoadedSolver;
import dev.conjugo.bench.contender.Run;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.solvers.SolverCatalog;
import dev.conjugo.bench.workload.Workload;
import org.jspecify.annotations.Nullable;

/** The turns of a preconditioned CG from the {@link SolverCatalog}. Each is a set-up and a solve. */
final class IterativeTurns implements Turns {
    private final Contender contender;
    private final Workload system;
    private final int threads;
    private @Nullable LoadedSolver solver;

    IterativeTurns(String name, Workload system, int threads) {
        this.contender = SolverCatalog.create(name);
        this.system = system;
        this.threads = threads;
    }

    @Override
    public Measurement take(double limitSeconds) {
        if (!contender.suits(system, threads)) {
            return Measurement.absent(Figures.ABSENT);
        }
        if (solver == null) {
            solver = contender.load(system, threads, Integer.MAX_VALUE);
        }
        if (contender.compilesAtRunTime()) {
            System.gc();
        }
        try {
            double setUp = solver.setUp(limitSeconds);
            Run run = solver.solve(0, Math.max(0, limitSeconds - setUp));
            return new Measurement(
                    setUp + run.solveSeconds(),
                    Double.NaN,
                    Double.NaN,
                    run.solveSeconds(),
                    Double.NaN,
                    run.residual(),
                    contender.name() + " in " + run.iterations());
        } catch (LoadedSolver.OverTime e) {
            return Measurement.over(limitSeconds);
        }
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
        }
        contender.close();
    }
}
