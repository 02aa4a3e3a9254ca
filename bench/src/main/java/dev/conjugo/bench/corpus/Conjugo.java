package dev.conjugo.bench.corpus;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;

/** Conjugo's turns. Each timing follows a collection, so that none pays for the garbage of the one before. */
final class Conjugo {
    private Conjugo() {}

    static LinearSolverBuilder builder(Preconditioning preconditioning, int threads) {
        return LinearSolver.builder()
                .preconditioner(preconditioning)
                .relativeTolerance(Measurement.TOLERANCE)
                .threads(threads);
    }

    /** Returns the builder with no options but the coordinates. */
    static LinearSolverBuilder autoBuilder(Workload system, int threads) {
        return ConjugoContender.builder(system, Preconditioning.AUTO, threads).relativeTolerance(Measurement.TOLERANCE);
    }

    static Measurement auto(Workload system, int threads) {
        return whole(system, autoBuilder(system, threads));
    }

    static Measurement withoutCoordinates(Workload system, int threads) {
        return system.hasCoordinates()
                ? whole(system, builder(Preconditioning.AUTO, threads))
                : Measurement.absent(Figures.ABSENT);
    }

    /** Times the public call, and then the analysis and the factorisation apart, which that call does not tell. */
    static Measurement cholesky(Workload system, int threads) {
        Measurement whole = whole(system, builder(Preconditioning.CHOLESKY, threads));
        if (!whole.solved()) {
            return whole;
        }
        System.gc();
        try (ForkJoinExecutor executor = new ForkJoinExecutor(threads, null)) {
            Engine engine = new Engine(executor, Kernels.fastest());
            double start = Clock.now();
            Analysis analysis = Analysis.of(system.csr(), executor);
            double analyse = Clock.now() - start;
            double factor = Clock.seconds(() -> analysis.factor(system.csr(), engine));
            return new Measurement(
                    whole.total(), analyse, factor, whole.solve(), whole.nonzeros(), whole.residual(), whole.remark());
        }
    }

    private static Measurement whole(Workload system, LinearSolverBuilder builder) {
        System.gc();
        double start = Clock.now();
        SolveResult result = builder.prepare(system.matrix()).solve(system.b());
        double total = Clock.now() - start;
        return new Measurement(
                total,
                Double.NaN,
                Double.NaN,
                result.solveSeconds(),
                (double) result.factorNonzeros(),
                system.residual(result.x()).relative(),
                ConjugoContender.nameOf(result.preconditioner()) + " in " + result.iterations());
    }
}
