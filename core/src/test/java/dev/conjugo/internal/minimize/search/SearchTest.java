package dev.conjugo.internal.minimize.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.Minimizer;
import dev.conjugo.MinimizerBuilder;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.UserFunction;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.FirstTrial;
import dev.conjugo.minimize.Interpolation;
import dev.conjugo.minimize.LineSearch;
import dev.conjugo.minimize.Objective;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final double C1 = 0.1;
    private static final double C2 = 0.6;

    /** t − 2 sin t, which has a stationary point at 7π/3 that lies above its start. */
    private static final Objective WAVE = (x, g) -> {
        g[0] = 1 - 2 * Math.cos(x[0]);
        return x[0] - 2 * Math.sin(x[0]);
    };

    private static LineFunction line(Objective f, double[] x, double... p) {
        VectorSpace space = new VectorSpace(x.length, new Engine(Executor.SERIAL, Kernels.SCALAR));
        LineFunction line = new LineFunction(space, new Evaluator(new UserFunction(f, true), 1000, 1, null));
        line.start(x);
        space.copy(p, line.direction());
        line.aim();
        return line;
    }

    private static StepSizeRule search(LineSearch kind, Interpolation interpolation) {
        return switch (kind) {
            case ARMIJO, EXTENDED_ARMIJO -> new Backtracking(kind != LineSearch.ARMIJO, interpolation, C1, 0.5);
            case EXACT -> new ExactSearch();
            case GOLDEN_SECTION -> new GoldenSection();
            default -> new Bracketing(kind, interpolation, C1, C2);
        };
    }

    @Test
    void armijoHalvesTheTextbookStep() {
        List<Double> values = new ArrayList<>();
        Objective f = (x, g) -> {
            g[0] = 10 * x[0] - 3 * x[1];
            g[1] = 14 * x[1] - 3 * x[0];
            values.add(5 * x[0] * x[0] + 7 * x[1] * x[1] - 3 * x[0] * x[1]);
            return values.get(values.size() - 1);
        };
        double[] x = {2, 3};
        assertThat(search(LineSearch.ARMIJO, Interpolation.BISECTION).find(line(f, x, -5, -7), 1))
                .isEqualTo(0.5);
        assertThat(values).containsExactly(65.0, 121.0, 2.25);
        // q(t) = 65 − 307 t + 363 t².
        for (Interpolation model : List.of(Interpolation.QUADRATIC, Interpolation.CUBIC)) {
            assertThat(search(LineSearch.ARMIJO, model).find(line(f, x, -5, -7), 1))
                    .isCloseTo(307.0 / 726, within(1e-15));
        }
        assertThat(new ExactSearch().find(line(f, x, -5, -7), 1)).isCloseTo(307.0 / 726, within(1e-15));
        assertThat(new GoldenSection().find(line(f, x, -5, -7), 1e-3)).isCloseTo(307.0 / 726, within(1e-7));
        assertThat(search(LineSearch.EXTENDED_ARMIJO, Interpolation.CUBIC).find(line(f, x, -5, -7), 0x1p-9))
                .isEqualTo(0.5);
    }

    @Test
    void noSearchTakesAStationaryPointAboveTheStart() {
        for (LineSearch kind : LineSearch.values()) {
            for (Interpolation interpolation : Interpolation.values()) {
                double t = search(kind, interpolation).find(line(WAVE, new double[1], 1), 7 * Math.PI / 3);
                assertThat(t).isPositive();
                assertThat(t - 2 * Math.sin(t)).isNegative();
            }
        }
    }

    @Property(seed = "5", tries = 600)
    void theStepMeetsTheSearchsOwnConditions(
            @ForAll LineSearch kind,
            @ForAll Interpolation interpolation,
            @ForAll @DoubleRange(min = -6, max = 6) double exponent) {
        double t = search(kind, interpolation).find(line(WAVE, new double[1], 1), Math.pow(10, exponent));
        double value = t - 2 * Math.sin(t);
        double slope = 1 - 2 * Math.cos(t);
        assertThat(t).isPositive();
        assertThat(value).isLessThanOrEqualTo(-C1 * t);
        switch (kind) {
            case ARMIJO -> assertThat(t).isLessThanOrEqualTo(Math.pow(10, exponent));
            case EXTENDED_ARMIJO -> assertThat(t).isGreaterThan(0.1);
            case GOLDSTEIN -> assertThat(value).isGreaterThanOrEqualTo(-C2 * t);
            case WOLFE, APPROXIMATE_WOLFE -> assertThat(slope).isGreaterThanOrEqualTo(-C2);
            case STRONG_WOLFE, SAFEGUARDED_WOLFE -> assertThat(slope).isBetween(-C2, C2);
            case EXACT, GOLDEN_SECTION -> assertThat(t).isCloseTo(Math.PI / 3, within(1e-7));
        }
    }

    @Test
    void eachFirstTrialRuleGivesItsStep() {
        // On x⁴ from 1, the step 0.6 is rejected and 0.3 is accepted.
        double x1 = 1 - 0.3 * 4;
        double g1 = 4 * x1 * x1 * x1;
        assertThat(secondSearchsTrial(FirstTrial.FIXED, 0.6)).isCloseTo(x1 - 0.6 * g1, within(1e-14));
        assertThat(secondSearchsTrial(FirstTrial.LAST_STEP, 0.6)).isCloseTo(x1 - 0.3 * g1, within(1e-14));
        double t = 2 * (Math.pow(x1, 4) - 1) / (-g1 * g1);
        assertThat(secondSearchsTrial(FirstTrial.LAST_DECREASE, 0.6)).isCloseTo(x1 - t * g1, within(1e-10));
    }

    private static double secondSearchsTrial(FirstTrial rule, double initialStep) {
        List<Double> tried = new ArrayList<>();
        MinimizerBuilder builder = Minimizer.builder()
                .method(DescentMethod.STEEPEST)
                .lineSearch(LineSearch.ARMIJO)
                .interpolation(Interpolation.BISECTION);
        builder.firstTrial(rule).initialStep(initialStep).gradientTolerance(0).maxIterations(2);
        Minimizer minimizer = builder.prepare((x, g) -> {
            tried.add(x[0]);
            g[0] = 4 * Math.pow(x[0], 3);
            return Math.pow(x[0], 4);
        });
        minimizer.minimize(new double[] {1});
        return tried.get(3);
    }
}
