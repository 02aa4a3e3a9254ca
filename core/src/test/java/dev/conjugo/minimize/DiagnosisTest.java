package dev.conjugo.minimize;

import static dev.conjugo.minimize.DescentMethod.*;
import static dev.conjugo.minimize.Functions.*;
import static dev.conjugo.minimize.MinimizeStatus.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run that stalls goes on if it can, and otherwise names the true cause. */
class DiagnosisTest {
    /** The least energy of 13 Lennard-Jones atoms, which form an icosahedron. */
    private static final double CLUSTER = -44.326801419534;

    @Test
    void anObjectiveThatNeverWritesItsGradientIsNamed() {
        Objective silent = (x, g) -> ROSENBROCK.evaluate(x, new double[2]);
        forEachBuilder(builder -> {
            for (MinimizeResult result :
                    List.of(run(builder, silent, -1.2, 1), run(builder.gradientTolerance(1e-6), silent, 0, 0))) {
                assertThat(result.status()).isEqualTo(INCONSISTENT_GRADIENT);
                assertThat(result.message()).contains("never writes its gradient");
            }
        });
    }

    @Test
    void soIsOneEntryEvenIfItsSlopeIsZeroAtTheStart() {
        Objective partial = (x, g) -> {
            g[0] = 2 * (x[0] - 1) + 2 * (x[0] - x[1]);
            return Math.pow(x[0] - 1, 2) + Math.pow(x[0] - x[1], 2);
        };
        forEachBuilder(
                builder -> assertThat(run(builder, partial, 3, 3).message()).contains("never writes entry 1"));
    }

    @Test
    void anObjectiveMayAddIntoItsGradientAndSkipItsZeros() {
        Objective f = (x, g) -> {
            double excess = Math.max(0, x[0] - 2);
            if (excess > 0) {
                g[0] += 2 * excess;
            }
            g[1] += 2 * (x[1] - 1);
            return excess * excess + Math.pow(x[1] - 1, 2);
        };
        forEachBuilder(builder -> {
            MinimizeResult result = run(builder, f, 5, 5, 7);
            assertThat(result.status()).isEqualTo(CONVERGED);
            assertThat(result.value()).isLessThan(1e-12);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"LBFGS", "BFGS", "HAGER_ZHANG", "NEWTON_CG"})
    void aClusterShiftedToZeroConvergesAsFarAsUnshifted(DescentMethod method) {
        Random random = new Random(9);
        double[] x0 = random.doubles(39, -0.05, 0.05).toArray();
        for (int k = 0; k < 12; k++) {
            x0[3 + 3 * k + k % 3] += k < 6 ? 0.58 : -0.58;
            x0[3 + 3 * k + (k + 1) % 3] += k % 6 < 3 ? 0.94 : -0.94;
        }
        for (double shift : new double[] {0, CLUSTER}) {
            MinimizeResult result =
                    run(using(method).gradientTolerance(1e-10), (x, g) -> lennardJones(x, g) - shift, x0);
            assertThat(result.status()).isEqualTo(CONVERGED);
            assertThat(result.value() + shift).isCloseTo(CLUSTER, within(1e-9));
        }
    }

    private static double lennardJones(double[] x, double[] g) {
        double energy = 0;
        for (int i = 0; i < x.length; i += 3) {
            for (int j = 0; j < i; j += 3) {
                double[] d = {x[i] - x[j], x[i + 1] - x[j + 1], x[i + 2] - x[j + 2]};
                double square = dot(d, d);
                double sixth = 1 / (square * square * square);
                energy += 4 * sixth * (sixth - 1);
                for (int k = 0; k < 3; k++) {
                    double force = 24 * sixth * (2 * sixth - 1) / square * d[k];
                    g[i + k] -= force;
                    g[j + k] += force;
                }
            }
        }
        return energy;
    }

    /** Each term (x + c)² − μ ln x is least at the positive root of 2x² + 2cx − μ. */
    @ParameterizedTest
    @EnumSource(names = {"BFGS", "LBFGS"})
    void aLogBarrierIsNoRoundingLimit(DescentMethod method) {
        Random random = new Random(10);
        for (int trial = 0; trial < 30; trial++) {
            double mu = trial < 15 ? 1e-6 : powerOfTen(random, -9, -5);
            double[] c = random.doubles(2 + trial % 9, 0.5, 3).toArray();
            Objective f = (x, g) -> {
                double value = 0;
                for (int i = 0; i < c.length; i++) {
                    value += Math.pow(x[i] + c[i], 2) - mu * Math.log(x[i]);
                    g[i] = 2 * (x[i] + c[i]) - mu / x[i];
                }
                return value;
            };
            MinimizeResult result = run(
                    using(method).gradientTolerance(1e-6),
                    f,
                    random.doubles(c.length, 0.5, 2).toArray());
            assertThat(result.status()).isEqualTo(CONVERGED);
            for (int i = 0; i < c.length; i++) {
                assertThat(result.x()[i])
                        .isCloseTo(mu / (c[i] + Math.sqrt(c[i] * c[i] + 2 * mu)), withinPercentage(1e-3));
            }
        }
    }

    private static Objective kinks(double slope, double a, double b) {
        return (x, g) -> {
            g[0] = x[0] > a ? slope : -1;
            g[1] = x[1] < b ? -1 : 1;
            return Math.max(slope * (x[0] - a), a - x[0]) + Math.abs(x[1] - b);
        };
    }

    @Test
    void aKinkIsNotBlamedOnTheGradient() {
        forEachBuilder(builder ->
                assertThat(run(builder, kinks(2, 0.3, 0), 1, 1).status()).isEqualTo(LINE_SEARCH_FAILED));
        Random random = new Random(11);
        for (int trial = 0; trial < 30; trial++) {
            Objective f = kinks(powerOfTen(random, -1, 1), random.nextGaussian(), trial % 2 * random.nextGaussian());
            for (DescentMethod method : List.of(LBFGS, BFGS, HAGER_ZHANG, NEWTON_CG)) {
                assertThat(run(using(method), f, random.doubles(2, -3, 3).toArray())
                                .status())
                        .isEqualTo(LINE_SEARCH_FAILED);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(DescentMethod.class)
    void aHessianThatGoesUnusedIsMentioned(DescentMethod method) {
        Quadratic bowl = Quadratic.random(2, 1);
        MinimizeResult result = run(using(method).hessian(bowl::hessian), bowl, 1, 1);
        assertThat(result.message().contains("Hessian was ignored")).isEqualTo(result.hessianEvaluations() == 0);
        assertThat(run(using(method), bowl, 1, 1).message()).doesNotContain("Hessian");
    }
}
