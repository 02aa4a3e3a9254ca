package dev.conjugo.minimize;

import static dev.conjugo.minimize.DescentMethod.*;
import static dev.conjugo.minimize.Functions.*;
import static dev.conjugo.minimize.MinimizeStatus.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.Conjugo;
import dev.conjugo.Minimizer;
import dev.conjugo.MinimizerBuilder;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.minimize.Functions.BuiltIn;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.testkit.Allocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a caller can rely on, whatever the method. */
class MinimizerTest {
    @Test
    void oneCallSolvesAndCountsAndLeavesTheStartAlone() {
        double[] x0 = {-1.2, 1};
        int[] calls = {0};
        MinimizeResult result = Conjugo.minimize(
                (x, g) -> {
                    calls[0]++;
                    return ROSENBROCK.evaluate(x, g);
                },
                x0);
        assertThat(result.converged()).isTrue();
        assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-5));
        assertThat(result.gradient()).containsExactly(gradient(ROSENBROCK, result.x()));
        assertThat(result.evaluations()).isEqualTo(calls[0]).isLessThan(60);
        assertThat(result.valueHistory()).isEmpty();
        assertThat(x0).containsExactly(-1.2, 1);
    }

    @ParameterizedTest
    @EnumSource(DescentMethod.class)
    void valuesAloneAreEnough(DescentMethod method) {
        Quadratic f = Quadratic.random(3, 4);
        int[] calls = {0};
        MinimizeResult result = using(method)
                .prepareWithoutGradient(x -> {
                    calls[0]++;
                    return f.evaluate(x, new double[3]);
                })
                .minimize(new double[3]);
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(gradient(f, result.x())).containsExactly(new double[3], within(1e-6));
        assertThat(result.evaluations()).isEqualTo(calls[0]);
    }

    @Test
    void differencesThatRoundToZeroAreNotConvergence() {
        Minimizer minimizer = Minimizer.builder().prepareWithoutGradient(x -> 1e14 + x[0] * x[0]);
        assertThat(minimizer.minimize(new double[] {3}).status()).isEqualTo(ROUNDING_LIMIT);
    }

    @Test
    void eachRuleStopsAtTheFirstIterateThatMeetsIt() {
        List<double[]> x = path(slow().maxIterations(150), bowl(), 9, 9, 9);
        double[] f =
                x.stream().mapToDouble(p -> bowl().evaluate(p, new double[3])).toArray();
        double[] g = x.stream().mapToDouble(p -> norm(gradient(bowl(), p))).toArray();
        MinimizeResult best = run(using(NEWTON).hessian(bowl()::hessian), bowl(), 9, 9, 9);
        IntPredicate flat = k -> k > 0 && f[k - 1] - f[k] <= 1e-3;
        IntPredicate still = k -> k > 0 && norm(difference(x.get(k), x.get(k - 1), 1)) <= 1e-3;
        assertStops(StoppingRule.gradientNorm(1e-2), k -> g[k] <= 1e-2);
        assertStops(StoppingRule.relativeGradientNorm(1e-2), k -> g[k] <= 1e-2 * g[0]);
        assertStops(StoppingRule.valueChange(1e-3, 1), flat);
        assertStops(StoppingRule.valueChange(1e-3, 3), k -> flat.test(k) && flat.test(k - 1) && flat.test(k - 2));
        assertStops(
                StoppingRule.relativeValueChange(1e-3, 1), k -> k > 0 && f[k - 1] - f[k] <= 1e-3 * Math.abs(f[k - 1]));
        assertStops(StoppingRule.pointChange(1e-3, 2), k -> still.test(k) && still.test(k - 1));
        assertStops(
                StoppingRule.relativePointChange(1e-3, 1),
                k -> k > 0 && norm(difference(x.get(k), x.get(k - 1), 1)) <= 1e-3 * norm(x.get(k)));
        assertStops(StoppingRule.nearValue(best.value(), 1e-4), k -> f[k] - best.value() <= 1e-4);
        assertStops(StoppingRule.nearPoint(best.x(), 1e-3), k -> norm(difference(x.get(k), best.x(), 1)) <= 1e-3);
        assertStops(StoppingRule.gapToLowerBound(-10, 11), k -> f[k] <= 1);
        StoppingRule twice = StoppingRule.valueChange(1e-3, 2);
        assertStops(StoppingRule.gradientNorm(1e-4).and(twice), k -> g[k] <= 1e-4 && flat.test(k) && flat.test(k - 1));
        assertStops(StoppingRule.gradientNorm(1e-4).or(twice), k -> g[k] <= 1e-4 || (flat.test(k) && flat.test(k - 1)));
    }

    private static Quadratic bowl() {
        return Quadratic.random(3, 3);
    }

    private static MinimizerBuilder slow() {
        return using(STEEPEST).gradientTolerance(0);
    }

    private static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    private static void assertStops(StoppingRule rule, IntPredicate met) {
        int first = 0;
        while (!met.test(first)) {
            first++;
        }
        Minimizer minimizer = slow().stopWhen(rule).prepare(bowl());
        for (int repeat = 0; repeat < 2; repeat++) {
            MinimizeResult result = minimizer.minimize(new double[] {9, 9, 9});
            assertThat(result.status()).isEqualTo(RULE_MET);
            assertThat(result.iterations()).isEqualTo(first).isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource(DescentMethod.class)
    void limitsAreKeptExactlyAndTheResultStaysTrue(DescentMethod method) {
        MinimizeResult stopped = run(using(method).maxIterations(3).recordHistory(true), ROSENBROCK, -1.2, 1);
        assertThat(stopped.status()).isEqualTo(ITERATION_LIMIT);
        assertThat(stopped.valueHistory())
                .hasSize(4)
                .startsWith(ROSENBROCK.evaluate(ROSENBROCK.start(), new double[2]));
        for (int limit = 1; limit < 12; limit++) {
            MinimizeResult result = run(using(method).maxEvaluations(limit), ROSENBROCK, -1.2, 1);
            assertThat(result.status()).isEqualTo(EVALUATION_LIMIT);
            assertThat(result.evaluations()).isEqualTo(limit);
            double[] g = new double[2];
            assertThat(result.value()).isEqualTo(ROSENBROCK.evaluate(result.x(), g));
            assertThat(result.gradient()).containsExactly(g);
        }
    }

    @Test
    void aMonitorOrAnInterruptCancels() {
        MinimizeResult result = run(Minimizer.builder().monitor(at -> at.iteration() < 4), "rosenbrock");
        assertThat(result.status()).isEqualTo(CANCELLED);
        assertThat(result.iterations()).isEqualTo(4);
        Thread.currentThread().interrupt();
        result = run(Minimizer.builder(), "rosenbrock");
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(CANCELLED);
    }

    @ParameterizedTest
    @EnumSource(names = {"HAGER_ZHANG", "LBFGS", "BFGS", "NEWTON_CG", "MODIFIED_NEWTON"})
    void threadsAndKernelsDoNotChangeABit(DescentMethod method) {
        String name = method == BFGS ? "rosenbrock:401" : "rosenbrock:150001";
        MinimizeResult one = run(using(method).maxIterations(5).threads(1).vectorKernels(false), name);
        MinimizeResult three = run(using(method).maxIterations(5).threads(3), name);
        assertThat(Arrays.equals(one.x(), three.x())).isTrue();
    }

    @Test
    void anExceptionReachesTheCallerAndLeavesNoThreads() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Objective failing = (x, g) -> {
            throw new IllegalStateException("mine");
        };
        assertThatIllegalStateException()
                .isThrownBy(() -> run(Minimizer.builder().threads(3).memory(4), failing, new double[100_000]))
                .withMessage("mine");
        assertThat(before).containsAll(Thread.getAllStackTraces().keySet());
    }

    @ParameterizedTest
    @EnumSource(names = {"STEEPEST", "HAGER_ZHANG", "LBFGS", "NEWTON_CG", "MODIFIED_NEWTON", "DAMPED_NEWTON"})
    void anIterationAllocatesNoVector(DescentMethod method) {
        long[] bytes = new long[13];
        MinimizerBuilder builder = using(method).threads(1).vectorKernels(false).maxIterations(12);
        builder.monitor(at -> {
            bytes[(int) at.iteration()] = Allocation.bytesSoFar();
            return true;
        });
        assertThat(run(builder, "rosenbrock:40000").iterations()).isEqualTo(12);
        assertThat(bytes[12] - bytes[3])
                .as("nine iterations, against half a vector")
                .isLessThan(4 * 40_000);
    }

    @Test
    void everyFormOfHessianGivesTheSameSurface() {
        BuiltIn surface = new BuiltIn("minimal-surface:8");
        double[] expected = run(using(LBFGS).gradientTolerance(1e-10), surface, surface.start())
                .x();
        for (DescentMethod method : List.of(DAMPED_NEWTON, MODIFIED_NEWTON, NEWTON_CG)) {
            List<MinimizerBuilder> forms = new ArrayList<>(List.of(using(method)));
            surface.function().offerHessian(dense -> {}, (pattern, sparse) -> {
                for (Preconditioning kind : EnumSet.complementOf(EnumSet.of(
                        Preconditioning.ILU, Preconditioning.ILUT, Preconditioning.LU, Preconditioning.CUSTOM))) {
                    forms.add(using(method).hessian(pattern, sparse::evaluate).preconditioner(kind));
                }
                forms.add(using(method).hessianProduct((x, v, y) -> {
                    double[] values = new double[pattern.nonzeros()];
                    sparse.evaluate(x, values);
                    pattern.withValues(values).multiply(v, y);
                }));
            });
            for (MinimizerBuilder form : forms) {
                MinimizeResult result = run(form.gradientTolerance(1e-10), surface, surface.start());
                assertThat(result.x()).containsExactly(expected, within(1e-8));
                assertThat(result.iterations()).isLessThan(20);
                assertThat(result.hessianProducts()).isPositive();
            }
        }
    }

    @Test
    void sparseModifiedNewtonShiftsAnIndefiniteHessianWithAPositiveDiagonal() {
        MinimizerBuilder builder = using(MODIFIED_NEWTON).maxIterations(1);
        ROSENBROCK.giveHessian(builder);
        double[] x0 = {1, 1.5};
        double[] g = gradient(ROSENBROCK, x0);
        double[] p = difference(path(builder, ROSENBROCK, x0).get(1), x0, 1);
        // The Hessian is [[602, -400], [-400, 200]], and (H + εI) p is parallel to g for one ε.
        double epsilon =
                ((602 * p[0] - 400 * p[1]) * g[1] - (200 * p[1] - 400 * p[0]) * g[0]) / (p[1] * g[0] - p[0] * g[1]);
        double leastEigenvalue = 401 - Math.hypot(201, 400);
        assertThat(epsilon).isBetween(-leastEigenvalue, -4 * leastEigenvalue);
    }

    @Test
    void misuseIsRefusedByName() {
        assertRefused(() -> Conjugo.minimize(ROSENBROCK, new double[] {0, Double.NaN}), "x0[1]");
        assertRefused(() -> Conjugo.minimize(ROSENBROCK, new double[0]), "x0");
        assertRefused(() -> Minimizer.builder().c1(0.5).c2(0.4).prepare(ROSENBROCK), "c1 must be less than c2");
        assertRefused(() -> Minimizer.builder().gradientTolerance(Double.NaN), "gradientTolerance");
        assertRefused(() -> StoppingRule.valueChange(1, 0), "iterations");
        assertRefused(() -> run(using(BFGS), ROSENBROCK, new double[30_000]), "use LBFGS");
        assertRefused(() -> run(using(MODIFIED_NEWTON), ROSENBROCK, new double[30_000]), "use NEWTON_CG");
        TripletBuilder triangle =
                new TripletBuilder(2, 2).add(0, 0, 1).add(1, 1, 1).add(1, 0, 1);
        assertRefused(() -> Minimizer.builder().hessian(triangle.build(), (x, v) -> {}), "row 0, column 1");
    }

    private static void assertRefused(Runnable call, String words) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(words);
    }

    @Test
    void theCheckerFindsOneSlightlyWrongComponent() {
        BuiltIn right = new BuiltIn("rosenbrock:6");
        Objective wrong = (x, g) -> {
            double value = right.evaluate(x, g);
            g[3] *= 1.0001;
            return value;
        };
        GradientCheck check = GradientCheck.of(wrong, right.start());
        assertThat(check.passed()).isFalse();
        assertThat(check.worstComponent()).isEqualTo(3);
        assertThat(check.estimated()).isCloseTo(-88, within(1e-6));
        assertThat(GradientCheck.of(wrong, right.start(), 0, 5).passed()).isTrue();
    }
}
