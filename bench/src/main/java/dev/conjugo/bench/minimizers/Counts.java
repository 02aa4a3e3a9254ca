package dev.conjugo.bench.minimizers;

import dev.conjugo.Minimizer;
import dev.conjugo.MinimizerBuilder;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.LineSearch;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.problems.TestFunction;
import dev.conjugo.problems.TestFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tables of evaluations and iterations, which do not depend on the machine. */
final class Counts {
    /** The evaluations that either side may spend on a problem. */
    static final int LIMIT = 10_000;

    /** How closely, relative to its size, each side's value and gradient must match the other's. */
    private static final double AGREEMENT = 1e-10;

    private record Pairing(String label, DescentMethod ours, String theirs) {}

    private static final List<Pairing> PAIRINGS = List.of(
            new Pairing("CG", DescentMethod.HAGER_ZHANG, "CG"),
            new Pairing("BFGS", DescentMethod.BFGS, "BFGS"),
            new Pairing("L-BFGS", DescentMethod.LBFGS, "L-BFGS-B"));

    /** Evaluations to solve a problem, or 0 for a failure. */
    record Score(long ours, long theirs) {
        double ratio() {
            return ours > 0 && theirs > 0 ? (double) ours / (double) theirs : Double.NaN;
        }
    }

    private Counts() {}

    static String moreGarbowHillstrom(@Nullable SciPy scipy, double gtol) {
        List<String> headings = new ArrayList<>();
        PAIRINGS.forEach(pairing -> headings.addAll(List.of(pairing.label, "SciPy's")));
        Table each = new Table("Problem", "n", headings);
        Map<Pairing, List<Score>> scores = new LinkedHashMap<>();
        for (String name : TestFunctions.moreGarbowHillstrom()) {
            TestFunction problem = TestFunctions.named(name);
            if (scipy != null) {
                requireSameProblem(scipy, name, problem);
            }
            List<String> cells = new ArrayList<>();
            for (Pairing pairing : PAIRINGS) {
                long theirs = scipy == null ? 0 : scipy.count(name, pairing.theirs, gtol, LIMIT, problem.start());
                Score score = new Score(count(problem, pairing.ours, gtol), theirs);
                scores.computeIfAbsent(pairing, p -> new ArrayList<>()).add(score);
                cells.addAll(List.of(cell(score.ours), scipy == null ? Figures.ABSENT : cell(theirs)));
            }
            each.row(name, problem.start().length, cells);
        }
        Table totals = new Table("Method", "Solved", "SciPy solved", "Evaluations ÷ SciPy's");
        scores.forEach((pairing, all) -> totals.row(
                pairing.label,
                all.stream().filter(score -> score.ours > 0).count(),
                scipy == null
                        ? Figures.ABSENT
                        : all.stream().filter(score -> score.theirs > 0).count(),
                Figures.ratio(Statistics.geometricMean(all, Score::ratio))));
        return each.section(
                        "Moré-Garbow-Hillstrom problems",
                        "Evaluations of f with its gradient to ‖g‖₂ ≤ " + Figures.residual(gtol) + ", within "
                                + Figures.count(LIMIT) + ". SciPy's own stopping tests are off, and its count ends at"
                                + " the first trial that passes. CG is Hager-Zhang.")
                + totals.section("In all", "The ratio is the geometric mean over the problems that both solved.");
    }

    /** Returns the evaluations, or 0 unless the gradient, recomputed at the result, meets the tolerance. */
    private static long count(TestFunction problem, DescentMethod method, double gtol) {
        MinimizerBuilder builder = Minimizer.builder().method(method).gradientTolerance(gtol);
        MinimizeResult result =
                builder.maxEvaluations(LIMIT).prepare(problem::evaluate).minimize(problem.start());
        return gradientNorm(problem, result.x()) <= gtol ? result.evaluations() : 0;
    }

    static double gradientNorm(TestFunction problem, double[] x) {
        double[] gradient = new double[x.length];
        problem.evaluate(x, gradient);
        return Math.sqrt(Arrays.stream(gradient).map(g -> g * g).sum());
    }

    /** Compares the two definitions at the start, and at a point with none of its zeros or symmetries. */
    static void requireSameProblem(SciPy scipy, String name, TestFunction problem) {
        double[] start = problem.start();
        double[] nearby = new double[start.length];
        Arrays.setAll(nearby, i -> start[i] + 0.1 * Math.sin(i + 1) * (start[i] == 0 ? 1 : start[i]));
        for (double[] x : List.of(start, nearby)) {
            double[] gradient = new double[x.length];
            double value = problem.evaluate(x, gradient);
            double[] theirs = scipy.evaluate(name, x);
            double allowed = AGREEMENT * gradientNorm(problem, x);
            boolean same = Math.abs(theirs[0] - value) <= AGREEMENT * value;
            for (int i = 0; i < x.length; i++) {
                same &= Math.abs(theirs[i + 1] - gradient[i]) <= allowed;
            }
            if (!same) {
                throw new ProgramException("the two definitions of " + name + " differ at " + Arrays.toString(x));
            }
        }
    }

    static String rosenbrock() {
        Table table = new Table("Method", "‖g‖₂ ≤", "Published", "Default restarts", "No restarts");
        rosenbrock(table, "Fletcher-Reeves", DescentMethod.FLETCHER_REEVES, 1e-6, 74);
        rosenbrock(table, "Polak-Ribière", DescentMethod.POLAK_RIBIERE, 1e-7, 15);
        rosenbrock(table, "FR-PR", DescentMethod.FLETCHER_REEVES_POLAK_RIBIERE, 1e-7, 47);
        return table.section(
                "Rosenbrock's function", "Iterations from (−0.5, 1), with strong Wolfe, c₁ = 1e-4 and c₂ = 0.6.");
    }

    private static void rosenbrock(Table table, String label, DescentMethod method, double gtol, int published) {
        MinimizerBuilder builder = Minimizer.builder().method(method).gradientTolerance(gtol);
        builder.lineSearch(LineSearch.STRONG_WOLFE).c1(1e-4).c2(0.6);
        String restarted = iterations(builder);
        table.row(
                label,
                Figures.residual(gtol),
                published,
                restarted,
                iterations(builder.restartEvery(0).powellRestart(false)));
    }

    private static String iterations(MinimizerBuilder builder) {
        MinimizeResult result =
                builder.prepare(TestFunctions.named("rosenbrock")::evaluate).minimize(new double[] {-0.5, 1});
        return cell(result.converged() ? result.iterations() : 0);
    }

    private static String cell(long count) {
        return count > 0 ? Figures.count(count) : "fails";
    }
}
