package dev.conjugo.bench.minimizers;

import dev.conjugo.Minimizer;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.problems.TestFunction;
import dev.conjugo.problems.TestFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** L-BFGS within bounds beside SciPy's L-BFGS-B, on boxes around the Moré-Garbow-Hillstrom problems. */
final class BoundedCounts {
    /** How a box lies on the way from a problem's start to its unconstrained minimum. */
    private enum Boxes {
        /** Every other variable may go half of the way, and has no bound behind it. */
        HALF_WAY,
        /** Every variable may go three quarters of the way, or as far back. */
        TIGHT,
        /** Every variable may go a tenth too far, or a tenth back. */
        ROOMY,
        /** Every third variable must end beyond the minimum by half of the way, so the start is outside. */
        BEYOND;

        /** Returns the limits of variable i, behind and ahead, as shares of the way. */
        double[] limits(int i) {
            double none = Double.POSITIVE_INFINITY;
            return switch (this) {
                case HALF_WAY -> new double[] {-none, i % 2 == 0 ? 0.5 : none};
                case TIGHT -> new double[] {-0.75, 0.75};
                case ROOMY -> new double[] {-0.1, 1.1};
                case BEYOND -> new double[] {i % 3 == 0 ? 1.5 : -none, none};
            };
        }
    }

    private BoundedCounts() {}

    static String of(SciPy scipy, double gtol) {
        Table table = new Table("Box", "Problems", "Solved", "SciPy solved", "Evaluations ÷ SciPy's");
        List<Counts.Score> all = new ArrayList<>();
        for (Boxes boxes : Boxes.values()) {
            List<Counts.Score> scores = TestFunctions.moreGarbowHillstrom().stream()
                    .map(name -> score(scipy, name, boxes, gtol))
                    .toList();
            row(table, boxes.name().toLowerCase(Locale.ROOT).replace('_', ' '), scores);
            all.addAll(scores);
        }
        row(table, "**All**", all);
        return table.section("Within bounds", "The same, to a projected gradient of that norm, beside L-BFGS-B.");
    }

    private static void row(Table table, String label, List<Counts.Score> scores) {
        table.row(
                label,
                scores.size(),
                scores.stream().filter(score -> score.ours() > 0).count(),
                scores.stream().filter(score -> score.theirs() > 0).count(),
                Figures.ratio(Statistics.geometricMean(scores, Counts.Score::ratio)));
    }

    private static Counts.Score score(SciPy scipy, String name, Boxes boxes, double gtol) {
        TestFunction problem = TestFunctions.named(name);
        double[] start = problem.start();
        double[] minimum = Minimizer.builder()
                .method(DescentMethod.BFGS)
                .maxEvaluations(Counts.LIMIT)
                .prepare(problem::evaluate)
                .minimize(start)
                .x();
        double[] lower = new double[start.length];
        double[] upper = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            double way = minimum[i] == start[i] ? 1 : minimum[i] - start[i];
            double[] limits = boxes.limits(i);
            lower[i] = start[i] + Math.min(way * limits[0], way * limits[1]);
            upper[i] = start[i] + Math.max(way * limits[0], way * limits[1]);
        }
        MinimizeResult result = Minimizer.builder()
                .bounds(lower, upper)
                .gradientTolerance(gtol)
                .maxEvaluations(Counts.LIMIT)
                .prepare(problem::evaluate)
                .minimize(start);
        double[] x = result.x();
        double[] g = new double[x.length];
        problem.evaluate(x, g);
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            squares += (x[i] == lower[i] && g[i] > 0) || (x[i] == upper[i] && g[i] < 0) ? 0 : g[i] * g[i];
        }
        return new Counts.Score(
                Math.sqrt(squares) <= gtol ? result.evaluations() : 0,
                scipy.countWithin(name, gtol, Counts.LIMIT, start, lower, upper));
    }
}
