package dev.conjugo.minimize;

import static dev.conjugo.minimize.DescentMethod.*;
import static dev.conjugo.minimize.Functions.*;
import static dev.conjugo.minimize.MinimizeStatus.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conjugo.Conjugo;
import dev.conjugo.Minimizer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** With no tolerance given, a run converges at the minimum and nowhere else, in any units. */
class DefaultRuleTest {
    private static void assertAt(MinimizeResult result, double... minimum) {
        assertThat(result.status()).as(result.message()).isEqualTo(CONVERGED);
        for (int i = 0; i < minimum.length; i++) {
            assertThat(result.x()[i]).isCloseTo(minimum[i], withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(DescentMethod.class)
    void aSmallMultipleOfRosenbrockHasTheSameMinimum(DescentMethod method) {
        assertAt(run(using(method), inUnits(ROSENBROCK, 1e-9, 1, 1), -1.2, 1), 1, 1);
    }

    @ParameterizedTest
    @EnumSource(names = {"LBFGS", "BFGS", "HAGER_ZHANG", "MODIFIED_NEWTON", "NEWTON_CG"})
    void randomUnitsAndOffsetsGiveTheSameMinimiser(DescentMethod method) {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double b = powerOfTen(random, -20, 20);
            double offset = trial % 2 * powerOfTen(random, 0, 12);
            Objective f = inUnits((x, g) -> offset + ROSENBROCK.evaluate(x, g), powerOfTen(random, -30, 30), b, b);
            assertAt(run(using(method), f, -1.2 * b, b), b, b);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MODIFIED_NEWTON", "DAMPED_NEWTON"})
    void aSlopeAlongAValleyTooNarrowToResolveIsNoMinimum(DescentMethod method) {
        MinimizeResult result =
                run(using(method).maxEvaluations(40_000), ROSENBROCK, -2217409.4447220233, 3834983.32208147);
        assertThat(result.value()).isGreaterThan(1e12);
        assertThat(result.status()).isEqualTo(EVALUATION_LIMIT);
    }

    @ParameterizedTest
    @EnumSource(DescentMethod.class)
    void unitsThatArePowersOfTwoChangeNoDigit(DescentMethod method) {
        Quadratic bowl = Quadratic.random(3, 6);
        double b = 0x1p-40;
        MinimizeResult plain = run(using(method), bowl, 1, 2, 3);
        MinimizeResult scaled = run(using(method), inUnits(bowl, 0x1p70, b, b, b), b, 2 * b, 3 * b);
        assertThat(difference(scaled.x(), new double[3], b)).containsExactly(plain.x());
        assertThat(scaled.evaluations()).isEqualTo(plain.evaluations());
    }

    @ParameterizedTest
    @EnumSource(names = {"LBFGS", "BFGS", "HAGER_ZHANG"})
    void eachVariableMayHaveUnitsOfItsOwn(DescentMethod method) {
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            double[] b = {powerOfTen(random, -6, 6), powerOfTen(random, -6, 6)};
            double start = trial % 2;
            assertAt(run(using(method), inUnits(ROSENBROCK, 1, b), -1.2 * start * b[0], start * b[1]), b);
        }
    }

    @Test
    void aNormalLikelihoodGivesTheMeanAndDeviationAndStaysThere() {
        double[] data = new Random(3).doubles(50, 3e8, 7e8).toArray();
        double mean = Arrays.stream(data).average().orElseThrow();
        double deviation =
                Math.sqrt(Arrays.stream(data).map(v -> (v - mean) * (v - mean)).sum() / data.length);
        Objective f = (x, g) -> {
            double value = 0;
            for (double v : data) {
                double z = (v - x[0]) / x[1];
                value += Math.log(x[1]) + z * z / 2;
                g[0] -= z / x[1];
                g[1] += (1 - z * z) / x[1];
            }
            return value;
        };
        forEachBuilder(builder -> {
            assertAt(run(builder, f, 3e8, 4e8), mean, deviation);
            for (MinimizeResult atOnce :
                    List.of(run(builder, f, mean, deviation), runOnValues(builder, f, mean, deviation))) {
                assertThat(atOnce.status()).isEqualTo(CONVERGED);
                assertThat(atOnce.iterations()).isZero();
            }
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"LBFGS", "BFGS", "HAGER_ZHANG", "MODIFIED_NEWTON", "NEWTON_CG"})
    void aDistantStartLoosensNothing(DescentMethod method) {
        Objective quartic = scalar(x -> Math.pow(x - 1, 4), x -> 4 * Math.pow(x - 1, 3));
        Objective wells = scalar(x -> x * x * (x * x - 2), x -> 4 * x * (x * x - 1));
        for (double start : new double[] {1e2, 1e6, 1e12, 1e24}) {
            assertAt(run(using(method), quartic, start), 1);
            assertThat(Math.abs(run(using(method), wells, start).x()[0])).isCloseTo(1, within(1e-6));
        }
        assertAt(run(using(method), scalar(x -> Math.cosh(x - 3), x -> Math.sinh(x - 3)), 200), 3);
        assertAt(run(using(method), ROSENBROCK, -300, 300), 1, 1);
    }

    @Test
    void anOffsetInXLoosensNothing() {
        double c = 1.7e9;
        MinimizeResult result = Conjugo.minimize(
                (x, g) -> ROSENBROCK.evaluate(new double[] {x[0] - c, x[1] - c}, g), new double[] {c - 1.2, c + 1});
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(result.x()).containsExactly(new double[] {c + 1, c + 1}, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource(names = {"LBFGS", "BFGS", "HAGER_ZHANG", "NEWTON", "NEWTON_CG"})
    void aSingularMinimumAtZeroIsReached(DescentMethod method) {
        MinimizeResult result = run(using(method).recordHistory(true), "powell-singular");
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(result.x()).containsExactly(new double[4], within(1e-12));
        assertThat(result.valueHistory()).hasSize((int) result.iterations() + 1).endsWith(result.value());
        assertThat(result.evaluations()).isLessThan(1000);
    }

    @Test
    void aLossThatLevelsOffEndsSoonAndSaysSo() {
        MinimizeResult loss =
                Conjugo.minimize(scalar(x -> Math.log1p(Math.exp(-x)), x -> -1 / (1 + Math.exp(x))), new double[1]);
        assertThat(loss.status()).isEqualTo(CONVERGED);
        assertThat(loss.value()).isLessThan(1e-9);
        assertThat(loss.iterations()).isLessThan(100);
        assertThat(loss.message()).contains("may be no minimum");
        // This falls in the same way at first, but has a minimum.
        assertAt(Conjugo.minimize(scalar(x -> Math.cosh(x - 200), x -> Math.sinh(x - 200)), new double[1]), 200);
    }

    @Test
    void aGivenToleranceMeansWhatItSays() {
        Objective f = scalar(x -> 1e-9 * (x - 1) * (x - 1), x -> 2e-9 * (x - 1));
        forEachBuilder(builder -> {
            assertAt(run(builder.relativeGradientTolerance(1e-8), f, 0), 1);
            MinimizeResult absolute = run(builder.gradientTolerance(1e-6), f, 0);
            assertThat(absolute.status()).isEqualTo(CONVERGED);
            assertThat(absolute.x()).containsExactly(0);
        });
        Objective root = scalar(x -> Math.pow(x * x - 2, 2), x -> 4 * x * (x * x - 2));
        assertAt(run(Minimizer.builder().relativeGradientTolerance(1e-8), root, Math.sqrt(2)), Math.sqrt(2));
    }
}
