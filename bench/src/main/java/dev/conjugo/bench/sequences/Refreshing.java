package dev.conjugo.bench.sequences;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.List;

/** A numbers-only refresh of AMG against preparing a new solver, both for the same new values. */
record Refreshing(int threads, int rounds) {
    String markdown(List<WorkloadSpec> sources) {
        Table table = new Table(
                "Problem", "Full set-up", "Refresh", "Refresh / full", "Answer after full", "Answer after refresh");
        sources.forEach(source -> measure(source.load(), table));
        return table.section(
                "Refreshing AMG",
                "`refresh(matrix, NUMBERS)` against `prepare(matrix)`, with " + Figures.threads(threads)
                        + ". An answer is the iterations and the residual that the harness recomputed.");
    }

    private void measure(Workload old, Table table) {
        Workload changed = new Workload(old.name(), old.kind(), drifted(old), old.b(), old.coordinates());
        LinearSolverBuilder builder = ConjugoContender.builder(old, Preconditioning.AMG, threads);
        String afterFull = answer(changed, builder.prepare(changed.matrix()));
        LinearSolver solver = builder.prepare(old.matrix());
        double[] seconds = Rounds.medians(
                rounds,
                () -> Clock.seconds(() -> builder.prepare(changed.matrix())),
                () -> Clock.seconds(() -> solver.refresh(changed.matrix(), Refresh.NUMBERS)));
        table.row(
                old.name(),
                Figures.time(seconds[0]),
                Figures.time(seconds[1]),
                Figures.percent(seconds[1] / seconds[0]),
                afterFull,
                answer(changed, solver));
    }

    /** Returns 1.1 A plus a small mass term on the diagonal, as after a change of conductivity and time step. */
    private static CsrMatrix drifted(Workload workload) {
        Csr a = workload.csr();
        double[] values = new double[a.entries()];
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                values[k] = a.value()[k] * (a.column()[k] == i ? 1.1001 : 1.1);
            }
        }
        return workload.matrix().withValues(values);
    }

    private static String answer(Workload workload, LinearSolver solver) {
        SolveResult result = solver.solve(workload.b());
        return result.iterations() + ": "
                + Figures.residual(workload.residual(result.x()).relative());
    }
}
