package dev.conjugo.minimize;

import static dev.conjugo.minimize.DescentMethod.*;
import static dev.conjugo.minimize.Functions.*;
import static dev.conjugo.minimize.MinimizeStatus.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conjugo.Minimizer;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Finite differences fit their steps to the function's noise and to each variable's units. */
class DifferencesTest {
    @Test
    void singlePrecisionValuesLeadToTheMinimum() {
        Objective f = (x, g) -> (float) (1000 + Math.pow(x[0] - 2, 2) + Math.pow(x[1] + 1, 2));
        forEachBuilder(builder ->
                assertThat(runOnValues(builder, f, 1.5, -0.5).x()).containsExactly(new double[] {2, -1}, within(0.02)));
        MinimizeResult result = runOnValues(Minimizer.builder(), f, 1.5, -0.5);
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(result.x()).containsExactly(new double[] {2, -1}, within(1e-3));
    }

    @Test
    void randomNoiseCostsOnlyTheAccuracyThatItHides() {
        Random random = new Random(5);
        for (int trial = 0; trial < 20; trial++) {
            double noise = powerOfTen(random, -13, -6);
            Objective f =
                    (x, g) -> ROSENBROCK.evaluate(x, g) + noise * new SplittableRandom(Arrays.hashCode(x)).nextDouble();
            double[] x = runOnValues(Minimizer.builder(), f, -1.2, 1).x();
            assertThat(ROSENBROCK.evaluate(x, new double[2])).isLessThan(100 * noise);
        }
    }

    /** The counts equal their means at the coefficients 0.5 / size, which therefore maximise the likelihood. */
    @ParameterizedTest
    @EnumSource(names = {"LBFGS", "BFGS", "MODIFIED_NEWTON"})
    void aPoissonRegressionTakesFeaturesOfAnySize(DescentMethod method) {
        Random random = new Random(6);
        for (double[] sizes : new double[][] {{1, 50, 3e4}, {1e-6, 1, 1e7}}) {
            double[][] features = new double[60][3];
            for (double[] row : features) {
                Arrays.setAll(row, i -> sizes[i] * random.nextDouble(2));
            }
            double[] best = Arrays.stream(sizes).map(size -> 0.5 / size).toArray();
            Objective f = (x, g) -> Arrays.stream(features)
                    .mapToDouble(row -> Math.exp(dot(row, x)) - Math.exp(dot(row, best)) * dot(row, x))
                    .sum();
            MinimizeResult result = runOnValues(using(method), f, 0, 0, 0);
            assertThat(result.status()).isEqualTo(CONVERGED);
            for (int i = 0; i < 3; i++) {
                assertThat(result.x()[i]).isCloseTo(best[i], withinPercentage(1e-3));
            }
        }
    }

    @Test
    void neitherUnitsNorAStartNearZeroMatter() {
        Random random = new Random(7);
        for (int trial = 0; trial < 30; trial++) {
            double[] b = {powerOfTen(random, -6, 6), powerOfTen(random, -6, 6)};
            double start = new double[] {0, 1e-200, -1.2}[trial % 3];
            Objective f = inUnits(ROSENBROCK, powerOfTen(random, -20, 20), b);
            MinimizeResult result = runOnValues(Minimizer.builder(), f, start * b[0], start * b[1]);
            assertThat(result.status()).isEqualTo(CONVERGED);
            assertThat(new double[] {result.x()[0] / b[0], result.x()[1] / b[1]})
                    .containsExactly(new double[] {1, 1}, within(1e-5));
        }
    }

    @Test
    void theCheckerSeesThroughOffsetsAndUnits() {
        assertThat(GradientCheck.of(scalar(x -> 1e12 + x * x / 2, x -> -x), new double[] {1})
                        .toString())
                .contains("fails");
        Random random = new Random(8);
        for (int trial = 0; trial < 100; trial++) {
            double offset = powerOfTen(random, -3, 10);
            double a = powerOfTen(random, -20, 20);
            double b = powerOfTen(random, -9, 9);
            double[] at = {b * random.nextDouble(0.2, 1)};
            Objective right = scalar(x -> offset + Math.sin(x), Math::cos);
            Objective wrong = scalar(x -> offset + Math.sin(x), x -> 1.1 * Math.cos(x));
            assertThat(GradientCheck.of(inUnits(right, a, b), at)).matches(GradientCheck::passed);
            assertThat(GradientCheck.of(inUnits(wrong, a, b), at))
                    .matches(check -> !check.passed() && check.conclusive());
        }
        assertThat(GradientCheck.of(ROSENBROCK, new double[] {1, 1}).passed()).isTrue();
    }

    @Test
    void theCheckerSaysWhenItCannotTell() {
        for (double offset : new double[] {1e15, 1e17, 1e30}) {
            GradientCheck check =
                    GradientCheck.of(scalar(x -> offset + Math.sin(x), x -> -Math.cos(x)), new double[] {1});
            assertThat(check.passed()).isFalse();
            assertThat(check.conclusive()).isFalse();
            assertThat(check.toString()).contains("cannot tell");
        }
    }
}
