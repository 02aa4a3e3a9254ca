package dev.conjugo.bench.sequences;

import dev.conjugo.LinearSolver;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * Backward Euler for u' = Δu + f on the unit square, held at zero on its edge. The source is a Gaussian that goes once
 * round a circle about the centre.
 */
final class Heat {
    private static final int STEPS = 100;
    private static final double TIME_STEP = 1e-3;
    private static final double ORBIT = 0.25;
    private static final double SIGMA = 0.1;

    record Totals(long iterations, double seconds, double worstResidual) {}

    private final int side;
    private final double h;

    /** The matrix I − Δt Δ, and the right-hand side of the step under way. */
    private final Workload step;

    Heat(int side) {
        this.side = side;
        this.h = 1.0 / (side + 1);
        CsrMatrix laplacian = Problem.POISSON2D.matrix(side);
        double[] values = Arrays.stream(laplacian.values())
                .map(v -> v * TIME_STEP / (h * h) + (v > 0 ? 1 : 0))
                .toArray();
        this.step = new Workload(
                "heat", Workload.Kind.CONSTANT, laplacian.withValues(values), new double[side * side], new double[0]);
    }

    String markdown(List<Preconditioning> preconditioners, int remembered, int threads) {
        Table table = new Table(
                "Preconditioner",
                "Iterations from the last",
                "Remembering " + remembered,
                "Ratio",
                "Time from the last",
                "Time remembering",
                "Worst residual");
        for (Preconditioning kind : preconditioners) {
            run(kind, remembered, threads); // to warm up
            Totals last = run(kind, 0, threads);
            Totals projected = run(kind, remembered, threads);
            table.row(
                    ConjugoContender.nameOf(kind),
                    Figures.count(last.iterations),
                    Figures.count(projected.iterations),
                    Figures.ratio((double) projected.iterations / last.iterations),
                    Figures.time(last.seconds),
                    Figures.time(projected.seconds),
                    Figures.residual(Math.max(last.worstResidual, projected.worstResidual)));
        }
        return table.section(
                "Remembering solutions",
                STEPS + " implicit steps of the heat equation with a moving source on " + side + " × " + side
                        + " points, with " + Figures.threads(threads)
                        + ": starting from the last solution against `rememberSolutions`.");
    }

    Totals run(Preconditioning kind, int remembered, int threads) {
        LinearSolver solver = ConjugoContender.builder(step, kind, threads)
                .rememberSolutions(remembered)
                .prepare(step.matrix());
        double[] u = new double[side * side];
        double[] b = step.b();
        Totals totals = new Totals(0, 0, 0);
        for (int n = 1; n <= STEPS; n++) {
            double angle = 2 * Math.PI * n / STEPS;
            double[] alongX = gaussian(0.5 + ORBIT * StrictMath.cos(angle));
            double[] alongY = gaussian(0.5 + ORBIT * StrictMath.sin(angle));
            Arrays.setAll(b, i -> u[i] + TIME_STEP * alongX[i % side] * alongY[i / side]);
            SolveResult result = solver.solve(b, u);
            totals = new Totals(
                    totals.iterations + result.iterations(),
                    totals.seconds + result.solveSeconds(),
                    Math.max(totals.worstResidual, step.residual(u).relative()));
        }
        return totals;
    }

    private double[] gaussian(double centre) {
        double[] profile = new double[side];
        Arrays.setAll(profile, i -> StrictMath.exp(-0.5 * StrictMath.pow(((i + 1) * h - centre) / SIGMA, 2)));
        return profile;
    }
}
