package dev.conjugo.bench.contender;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Conjugo, through its public API. A time limit cancels a solve, but a set-up runs to its end. */
public record ConjugoContender(String name, Preconditioning preconditioning) implements Contender {
    /** Returns the builder for a workload. Every preconditioner but Jacobi is given its node coordinates, if any. */
    public static LinearSolverBuilder builder(Workload workload, Preconditioning preconditioning, int threads) {
        LinearSolverBuilder builder = LinearSolver.builder()
                .preconditioner(preconditioning)
                .relativeTolerance(workload.tolerance())
                .threads(threads);
        boolean told = workload.hasCoordinates() && preconditioning != Preconditioning.JACOBI;
        return told ? builder.nodeCoordinates(workload.blockSize(), workload.coordinates()) : builder;
    }

    public static String nameOf(Preconditioning preconditioning) {
        return preconditioning.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String version() {
        return "";
    }

    @Override
    public boolean compilesAtRunTime() {
        return true;
    }

    @Override
    public LoadedSolver load(Workload workload, int threads, int maxIterations) {
        return new Prepared(
                workload, builder(workload, preconditioning, threads).maxIterations(maxIterations));
    }

    private static final class Prepared implements LoadedSolver {
        private final Workload workload;
        private final LinearSolverBuilder builder;
        private final Stopwatch stopwatch = new Stopwatch();
        private final double[] x;
        private double deadline = NO_LIMIT;
        private @Nullable LinearSolver solver;
        private @Nullable SolveResult result;

        Prepared(Workload workload, LinearSolverBuilder builder) {
            this.workload = workload;
            this.x = new double[workload.b().length];
            this.builder = builder.monitor((iteration, residual) -> {
                stopwatch.completed(iteration);
                return deadline == NO_LIMIT || Clock.now() < deadline;
            });
        }

        @Override
        public double setUp(double limitSeconds) {
            close();
            return Clock.seconds(() -> solver = builder.prepare(workload.matrix()));
        }

        @Override
        public Run solve(double atLeastSeconds, double limitSeconds) {
            LinearSolver prepared = Objects.requireNonNull(solver);
            deadline = Clock.now() + limitSeconds;
            stopwatch.repeat(atLeastSeconds, () -> {
                Arrays.fill(x, 0);
                result = prepared.solve(workload.b(), x);
            });
            SolveResult last = Objects.requireNonNull(result);
            if (last.status() == SolveStatus.CANCELLED) {
                throw new OverTime();
            }
            return stopwatch
                    .checked(workload, x, last.relativeResidual())
                    .describedAs(last.layout(), nameOf(last.preconditioner()), last.solveSeconds());
        }

        @Override
        public void close() {
            solver = null;
            result = null;
        }
    }
}
