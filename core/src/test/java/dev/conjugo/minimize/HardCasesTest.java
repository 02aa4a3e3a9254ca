package dev.conjugo.minimize;

import static dev.conjugo.minimize.Functions.*;
import static dev.conjugo.minimize.MinimizeStatus.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.Conjugo;
import dev.conjugo.MinimizerBuilder;
import dev.conjugo.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Small functions that break minimisers, each under every method with every search. */
class HardCasesTest {
    @Test
    void everyPairingSolvesRosenbrock() {
        forEachPairing((method, search) -> {
            MinimizeResult result = run(using(method, search).gradientTolerance(1e-4), ROSENBROCK, -1.2, 1);
            assertThat(result.status()).isEqualTo(CONVERGED);
            assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-3));
        });
    }

    @Test
    void aLargeConstantEndsAtTheRoundingLimitUnlessSlopesCarryOn() {
        Objective f = scalar(x -> 1e8 + Math.pow(x - 1, 4), x -> 4 * Math.pow(x - 1, 3));
        forEachPairing((method, search) -> {
            MinimizeResult result = run(using(method, search).gradientTolerance(1e-12), f, 3.3);
            boolean bySlopes = search == LineSearch.APPROXIMATE_WOLFE || search == LineSearch.SAFEGUARDED_WOLFE;
            assertThat(result.status())
                    .isEqualTo(bySlopes || result.gradientNorm() <= 1e-12 ? CONVERGED : ROUNDING_LIMIT);
            assertThat(result.value()).isCloseTo(1e8, within(8 * Math.ulp(1e8)));
            assertThat(result.gradientNorm()).isEqualTo(Math.abs(gradient(f, result.x())[0]));
            assertThat(result.evaluations()).isLessThan(1000);
        });
        assertThat(run(using(DescentMethod.LBFGS, LineSearch.STRONG_WOLFE).gradientTolerance(1e-12), f, 3.3)
                        .status())
                .isEqualTo(ROUNDING_LIMIT);
    }

    @Test
    void aToleranceOfZeroEndsAtTheRoundingLimit() {
        Quadratic f = Quadratic.random(4, 1);
        forEachBuilder(builder -> {
            MinimizeResult result = run(builder.gradientTolerance(0), f, 1, 2, 3, 4);
            assertThat(result.status()).isEqualTo(result.gradientNorm() == 0 ? CONVERGED : ROUNDING_LIMIT);
            assertThat(result.gradientNorm()).isLessThan(1e-6);
        });
    }

    @Test
    void aKinkFailsTheSearchAndGivesTheBestPointSeen() {
        forEachBuilder(builder -> {
            double[] least = {Double.POSITIVE_INFINITY};
            Objective f = (x, g) -> {
                least[0] = Math.min(least[0], Math.abs(x[0]));
                g[0] = x[0] < 0 ? -1 : 1;
                return Math.abs(x[0]);
            };
            MinimizeResult result = run(builder.hessian((x, h) -> {}), f, 1.1);
            assertThat(result.status()).isEqualTo(LINE_SEARCH_FAILED);
            assertThat(result.value())
                    .isEqualTo(least[0])
                    .isEqualTo(Math.abs(result.x()[0]))
                    .isLessThan(1e-6);
        });
    }

    @Test
    void aStartThatIsNotFiniteIsAFailure() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            for (DescentMethod method : DescentMethod.values()) {
                MinimizeResult result = run(using(method), scalar(x -> bad, x -> 0), 2);
                assertThat(result.status()).isEqualTo(NON_FINITE);
                assertThat(result.x()).containsExactly(2);
                assertThat(run(using(method), scalar(x -> 0, x -> bad), 2).status())
                        .isEqualTo(NON_FINITE);
            }
        }
    }

    @Test
    void aTrialOutsideTheDomainIsAStepTooLong() {
        Objective f = scalar(x -> x - Math.log(x), x -> 1 - 1 / x);
        Consumer<MinimizerBuilder> check = builder -> {
            MinimizeResult result = run(builder.hessian((x, h) -> h[0][0] = 1 / (x[0] * x[0])), f, 10);
            assertThat(result.status()).isEqualTo(CONVERGED);
            assertThat(result.x()[0]).isCloseTo(1, within(2e-6));
        };
        forEachBuilder(check);
        check.accept(using(DescentMethod.NEWTON));
    }

    @Test
    void aSlopeIntoTheEdgeOfTheDomainFailsTheSearch() {
        Objective f = scalar(x -> x < 2 ? Double.NaN : x, x -> 1);
        forEachBuilder(builder -> {
            MinimizeResult result = run(builder, f, 5.3);
            assertThat(result.status()).isEqualTo(LINE_SEARCH_FAILED);
            assertThat(result.value()).isCloseTo(2, within(1e-6));
        });
    }

    @Test
    void equalGradientsDoNoHarm() {
        Objective f = scalar(x -> 100 - x + Math.exp(x - 100), x -> Math.exp(x - 100) - 1);
        forEachBuilder(builder -> {
            MinimizeResult result = run(builder, f, 0);
            assertThat(result.status()).isEqualTo(CONVERGED);
            assertThat(result.x()[0]).isCloseTo(100, within(2e-6));
        });
    }

    @Test
    void onlyClassicalNewtonClimbsToTheMaximum() {
        Objective f = scalar(x -> x * x * x * x - x * x, x -> 4 * x * x * x - 2 * x);
        DenseHessian dense = (x, h) -> h[0][0] = 12 * x[0] * x[0] - 2;
        SparseHessian sparse = (x, values) -> values[0] = 12 * x[0] * x[0] - 2;
        forEachBuilder(builder -> {
            assertThat(Math.abs(run(builder.hessian(dense), f, 0.1).x()[0])).isCloseTo(Math.sqrt(0.5), within(1e-6));
            builder.hessian(new TripletBuilder(1, 1).add(0, 0, 1).build(), sparse);
            assertThat(Math.abs(run(builder, f, 0.1).x()[0])).isCloseTo(Math.sqrt(0.5), within(1e-6));
        });
        assertThat(run(using(DescentMethod.NEWTON).hessian(dense), f, 0.1).message())
                .contains("maximum");
    }

    @Test
    void anUnboundedFunctionIsNamedSoon() {
        for (Objective f : new Objective[] {scalar(x -> -x, x -> -1), scalar(x -> -x * x, x -> -2 * x)}) {
            forEachBuilder(builder -> {
                MinimizeResult result = run(builder, f, 1);
                assertThat(result.status()).isEqualTo(UNBOUNDED);
                assertThat(result.evaluations()).isLessThan(200);
                assertThat(result.x()[0]).isFinite();
            });
        }
        assertThat(Conjugo.minimize(scalar(x -> -Math.exp(x), x -> -Math.exp(x)), new double[1])
                        .status())
                .isEqualTo(UNBOUNDED);
        assertThat(run(using(DescentMethod.NEWTON), scalar(x -> -x, x -> -1), 1).status())
                .isEqualTo(SINGULAR_HESSIAN);
    }

    @Test
    void aGradientOfTheWrongSignPointsToTheChecker() {
        Objective wrong = (x, g) -> {
            double value = ROSENBROCK.evaluate(x, g);
            g[0] = -g[0];
            g[1] = -g[1];
            return value;
        };
        forEachBuilder(builder -> {
            MinimizeResult result = run(builder, wrong, -1.2, 1);
            assertThat(result.status()).isEqualTo(INCONSISTENT_GRADIENT);
            assertThat(result.message()).contains("GradientCheck");
            assertThat(result.evaluations()).isLessThan(30);
        });
        assertThat(GradientCheck.of(wrong, ROSENBROCK.start()).passed()).isFalse();
    }

    @Test
    void hugeAndTinyUnitsDoNotStopAnyMethod() {
        Quadratic bowl = Quadratic.random(3, 2);
        for (double unit : new double[] {0x1p-600, 0x1p600}) {
            Objective f = (x, g) -> {
                double value = bowl.evaluate(x, g);
                Arrays.setAll(g, i -> unit * g[i]);
                return unit * value;
            };
            for (DescentMethod method : DescentMethod.values()) {
                MinimizeResult result = run(using(method).gradientTolerance(1e-6 * unit), f, 1, 1, 1);
                assertThat(result.status())
                        .as("%s in units of %s", method, unit)
                        .isEqualTo(CONVERGED);
            }
        }
    }

    @Test
    void aHessianThatIsNotFiniteIsNamed() {
        for (DescentMethod method : EnumSet.range(DescentMethod.NEWTON, DescentMethod.NEWTON_CG)) {
            MinimizerBuilder builder = using(method).hessian((x, h) -> h[0][0] = Double.NaN);
            assertThat(run(builder, ROSENBROCK, 0, 0).status()).isEqualTo(NON_FINITE);
            builder.hessianProduct((x, v, y) -> y[0] = Double.NaN);
            assertThat(run(builder, ROSENBROCK, 0, 0).message()).contains("Hessian is NaN");
        }
    }
}
