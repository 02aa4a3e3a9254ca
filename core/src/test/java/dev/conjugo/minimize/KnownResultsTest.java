package dev.conjugo.minimize;

import static dev.conjugo.minimize.DescentMethod.*;
import static dev.conjugo.minimize.Functions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conjugo.LinearSolver;
import dev.conjugo.MinimizerBuilder;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.minimize.Functions.BuiltIn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The classical results about directions. */
class KnownResultsTest {
    private static final int N = 6;
    private static final Quadratic BOWL = Quadratic.random(N, 5);

    @ParameterizedTest
    @CsvSource({"FLETCHER_REEVES, 1e-6, 74", "POLAK_RIBIERE, 1e-7, 15", "FLETCHER_REEVES_POLAK_RIBIERE, 1e-7, 47"})
    void rosenbrockTakesAboutThePublishedIterations(DescentMethod method, double gtol, int published) {
        MinimizerBuilder builder =
                using(method, LineSearch.STRONG_WOLFE).c1(1e-4).c2(0.6);
        MinimizeResult result = run(builder.gradientTolerance(gtol), ROSENBROCK, -0.5, 1);
        assertThat(result.converged()).isTrue();
        assertThat(result.x()).containsExactly(new double[] {1, 1}, within(10 * gtol));
        assertThat(result.iterations()).isLessThan(4L * published);
    }

    @Test
    void classicalNewtonOnArctanConvergesFromOneAndDivergesFromTwo() {
        BuiltIn arctan = new BuiltIn("arctan");
        MinimizerBuilder newton = using(NEWTON);
        arctan.giveHessian(newton);
        assertThat(run(newton, arctan, 1).converged()).isTrue();
        MinimizeResult diverged = run(newton, arctan, 2);
        assertThat(diverged.status()).isEqualTo(MinimizeStatus.DIVERGED);
        assertThat(diverged.x()).containsExactly(2);
        double[][] published = {{1, -0.57080, 0.11686, -1.0610e-3, 7.963e-10}, {2, -3.5357, 13.951, -279.34, 1.2202e5}};
        for (double[] expected : published) {
            List<double[]> path = path(newton, arctan, expected[0]);
            for (int k = 1; k < expected.length; k++) {
                assertThat(path.get(k)[0]).isCloseTo(expected[k], withinPercentage(0.01));
            }
        }
        newton.method(DAMPED_NEWTON);
        assertThat(run(newton, arctan, 1).x()[0]).isCloseTo(0, within(1e-6));
        assertThat(run(newton, arctan, 2).x()[0]).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"NEWTON", "DAMPED_NEWTON", "MODIFIED_NEWTON"})
    void newtonEndsInOneStepOnAQuadratic(DescentMethod method) {
        MinimizeResult result = run(using(method).hessian(BOWL::hessian).gradientTolerance(1e-13), BOWL, new double[N]);
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isOne();
        assertThat(result.hessianEvaluations()).isOne();
    }

    @ParameterizedTest
    @EnumSource(names = {"DFP", "BFGS", "SR1"})
    void quasiNewtonEndsInNStepsWithTheInverse(DescentMethod method) {
        MinimizeResult result = run(using(method, LineSearch.EXACT).gradientTolerance(1e-10), BOWL, new double[N]);
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isEqualTo(N);
        assertInverse(result);
    }

    @Test
    void symmetricRankOneNeedsNoExactSearchToRecoverTheInverse() {
        assertInverse(run(using(SR1, LineSearch.ARMIJO).maxIterations(N), BOWL, new double[N]));
    }

    private static void assertInverse(MinimizeResult result) {
        double[][] h = result.inverseHessian().orElseThrow();
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                assertThat(dot(h[i], BOWL.a[j])).isCloseTo(i == j ? 1 : 0, within(1e-7));
            }
        }
    }

    @Test
    void everyBetaAndTheBroydenUpdatesFollowLinearCg() {
        List<DescentMethod> methods = new ArrayList<>(NONLINEAR_CG);
        methods.addAll(List.of(DFP, BFGS, LBFGS));
        LinearOperator a = (x, y) -> Arrays.setAll(y, i -> dot(BOWL.a[i], x));
        for (DescentMethod method : methods) {
            List<double[]> path = path(using(method, LineSearch.EXACT).gradientTolerance(1e-9), BOWL, new double[N]);
            assertThat(path).as(method.name()).hasSize(N + 1);
            for (int k = 1; k <= N; k++) {
                LinearSolver cg = LinearSolver.builder()
                        .preconditioner(Preconditioning.NONE)
                        .maxIterations(k)
                        .prepare(N, a);
                assertThat(path.get(k))
                        .as(method.name())
                        .containsExactly(cg.solve(BOWL.b).x(), within(1e-10));
            }
        }
    }

    @Test
    void cauchysMethodShrinksTheErrorByTwoThirds() {
        Quadratic f = new Quadratic(new double[][] {{1, 0}, {0, 5}}, 0, 0);
        List<double[]> path = path(using(STEEPEST, LineSearch.EXACT), f, 5, 1);
        assertThat(path).hasSizeGreaterThan(30);
        for (int k = 1; k < path.size(); k++) {
            double[] x = path.get(k);
            double[] before = path.get(k - 1);
            assertThat(Math.sqrt(dot(x, x) / dot(before, before))).isCloseTo(2.0 / 3, within(1e-12));
            assertThat(dot(gradient(f, x), gradient(f, before)) / dot(x, x)).isCloseTo(0, within(1e-12));
        }
    }

    @Test
    void coordinateDescentIsGaussSeidel() {
        List<double[]> path = path(using(COORDINATE), BOWL, new double[N]);
        double[] x = new double[N];
        for (int k = 0; k < 3 * N; k++) {
            int i = k % N;
            x[i] += (BOWL.b[i] - dot(BOWL.a[i], x)) / BOWL.a[i][i];
            assertThat(path.get(k + 1)).containsExactly(x, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1", "0.3", "0.45"})
    void fletcherReevesKeepsAlBaalisBounds(double c2) {
        List<double[]> directions = new ArrayList<>();
        List<double[]> gradients = new ArrayList<>();
        trace(neverRestarting(FLETCHER_REEVES).c2(c2).maxIterations(40), directions, gradients);
        assertThat(directions).hasSizeGreaterThan(20);
        for (int k = 0; k < directions.size(); k++) {
            double[] g = gradients.get(k);
            assertThat(dot(g, directions.get(k)) / dot(g, g)).isBetween(-1 / (1 - c2), (2 * c2 - 1) / (1 - c2));
        }
    }

    /** The formulas for β differ unless f is quadratic, so each is checked against its definition. */
    @Test
    void eachBetaIsItsFormula() {
        for (DescentMethod method : NONLINEAR_CG) {
            List<double[]> directions = new ArrayList<>();
            List<double[]> gradients = new ArrayList<>();
            trace(neverRestarting(method).c2(0.4).maxIterations(15), directions, gradients);
            for (int k = 1; k < directions.size(); k++) {
                double[] g = gradients.get(k);
                double[] p = directions.get(k - 1);
                double beta = beta(method, g, gradients.get(k - 1), p);
                beta = beta * dot(g, p) > 0.999 * dot(g, g) ? 0 : beta;
                double[] expected = {-g[0] + beta * p[0], -g[1] + beta * p[1]};
                assertThat(directions.get(k))
                        .as("%s, step %d", method, k)
                        .containsExactly(expected, within(1e-7 * Math.sqrt(dot(expected, expected))));
            }
        }
    }

    private static double beta(DescentMethod method, double[] g, double[] old, double[] p) {
        double[] y = difference(g, old, 1);
        double fr = dot(g, g) / dot(old, old);
        double pr = dot(g, y) / dot(old, old);
        double hs = dot(g, y) / dot(p, y);
        return switch (method) {
            case FLETCHER_REEVES -> fr;
            case POLAK_RIBIERE -> pr;
            case POLAK_RIBIERE_PLUS -> pr < 0 ? 0 : pr;
            case POLAK_RIBIERE_ABS -> pr < 0 ? -pr : pr;
            case HESTENES_STIEFEL -> hs;
            case HESTENES_STIEFEL_PLUS -> hs < 0 ? 0 : hs;
            case HESTENES_STIEFEL_ABS -> hs < 0 ? -hs : hs;
            case FLETCHER_REEVES_POLAK_RIBIERE -> pr < -fr ? -fr : pr > fr ? fr : pr;
            case CONJUGATE_DESCENT -> -dot(g, g) / dot(old, p);
            case DAI_YUAN -> dot(g, g) / dot(p, y);
            default ->
                Math.max(
                        (dot(y, g) - 2 * dot(p, g) * dot(y, y) / dot(p, y)) / dot(p, y), 0.4 * dot(old, p) / dot(p, p));
        };
    }

    @Test
    void restartsComeOnScheduleOrByPowellsTest() {
        for (boolean powell : new boolean[] {false, true}) {
            List<double[]> directions = new ArrayList<>();
            List<double[]> gradients = new ArrayList<>();
            MinimizerBuilder builder = neverRestarting(FLETCHER_REEVES).maxIterations(20);
            trace(powell ? builder.powellRestart(true) : builder.restartEvery(2), directions, gradients);
            for (int k = 1; k < directions.size(); k++) {
                double[] g = gradients.get(k);
                boolean due = powell ? Math.abs(dot(g, gradients.get(k - 1))) >= 0.1 * dot(g, g) : k % 2 == 0;
                double offGradient =
                        Math.hypot(directions.get(k)[0] + g[0], directions.get(k)[1] + g[1]);
                assertThat(offGradient < 1e-8 * Math.sqrt(dot(g, g))).isEqualTo(due);
            }
        }
    }

    private static MinimizerBuilder neverRestarting(DescentMethod method) {
        return using(method, LineSearch.STRONG_WOLFE).restartEvery(0).powellRestart(false);
    }

    /** Collects each step's direction p, and g where the step began, on Rosenbrock's function. */
    private static void trace(MinimizerBuilder builder, List<double[]> directions, List<double[]> gradients) {
        double[][] last = {ROSENBROCK.start()};
        builder.gradientTolerance(1e-2).monitor(at -> {
            directions.add(difference(at.x(), last[0], at.step()));
            gradients.add(gradient(ROSENBROCK, last[0]));
            last[0] = at.x();
            return true;
        });
        run(builder, ROSENBROCK, last[0]);
    }

    @Test
    void historiesShowEachOrderOfConvergence() {
        Objective quartic = scalar(x -> x * x * x * x, x -> 4 * x * x * x);
        MinimizerBuilder fixed = using(STEEPEST, LineSearch.ARMIJO).firstTrial(FirstTrial.FIXED);
        assertThat(run(fixed.initialStep(0.1).maxIterations(500).recordHistory(true), quartic, 1)
                        .observedOrder())
                .contains(ConvergenceOrder.SUBLINEAR);
        assertThat(run(using(STEEPEST, LineSearch.EXACT).recordHistory(true), BOWL, new double[N])
                        .observedOrder())
                .contains(ConvergenceOrder.LINEAR);
        assertThat(run(using(BFGS).gradientTolerance(1e-10).recordHistory(true), "rosenbrock")
                        .observedOrder())
                .contains(ConvergenceOrder.SUPERLINEAR);
        assertThat(run(using(NEWTON).recordHistory(true), "arctan").observedOrder())
                .contains(ConvergenceOrder.QUADRATIC);
        assertThat(run(using(NEWTON).recordHistory(true), "powell-singular").observedOrder())
                .contains(ConvergenceOrder.LINEAR);
        assertThat(run(using(NEWTON), "arctan").observedOrder()).isEmpty();
    }
}
