package dev.conjugo.minimize;

import static dev.conjugo.minimize.Functions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.minimize.Functions.BuiltIn;
import dev.conjugo.problems.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TestFunctionsTest {
    /** The values are those in Moré, Garbow and Hillstrom's paper, some at the local minima that it lists. */
    @ParameterizedTest
    @CsvSource({
        "rosenbrock, 0",
        "freudenstein-roth, 48.9842",
        "powell-badly-scaled, 0",
        "brown-badly-scaled, 0",
        "beale, 0",
        "jennrich-sampson, 124.362",
        "helical-valley, 0",
        "bard, 8.21487e-3",
        "gaussian, 1.12793e-8",
        "meyer, 87.9458",
        "gulf, 0",
        "box-3d, 0",
        "powell-singular, 0",
        "wood, 0",
        "kowalik-osborne, 3.07505e-4",
        "brown-dennis, 85822.2",
        "osborne-1, 5.46489e-5",
        "biggs-exp6, 5.65565e-3",
        "watson, 2.28767e-3",
        "extended-rosenbrock, 0",
        "extended-powell, 0",
        "penalty-1, 7.08765e-5",
        "penalty-2, 2.93660e-4",
        "variably-dimensioned, 0",
        "trigonometric, 2.79506e-5",
        "brown-almost-linear, 0",
        "boundary-value, 0",
        "broyden-tridiagonal, 0",
        "broyden-banded, 0",
        "chebyquad, 3.51687e-3"
    })
    void quasiNewtonReachesThePublishedMinimum(String name, double minimum) {
        for (DescentMethod method : List.of(DescentMethod.BFGS, DescentMethod.LBFGS)) {
            MinimizeResult result = run(using(method).gradientTolerance(1e-9), name);
            assertThat(result.status()).isIn(MinimizeStatus.CONVERGED, MinimizeStatus.ROUNDING_LIMIT);
            // Biggs's published value is at a saddle, past which a run may go on to zero.
            double reached = name.equals("biggs-exp6") && result.value() < 1e-12 ? minimum : result.value();
            assertThat(reached).isCloseTo(minimum, within(1e-5 * minimum + (minimum == 0 ? 1e-11 : 0)));
        }
    }

    static Stream<String> smallProblems() {
        return Stream.concat(
                TestFunctions.moreGarbowHillstrom().stream(), Stream.of("arctan", "rosenbrock:5", "minimal-surface:4"));
    }

    @ParameterizedTest
    @MethodSource("smallProblems")
    void derivativesAgreeWithDifferences(String name) {
        BuiltIn problem = new BuiltIn(name);
        double[] x = problem.start();
        int n = x.length;
        Arrays.setAll(x, i -> x[i] + 0.01 * Math.sin(i + 1));
        assertThat(GradientCheck.of(problem, x)).matches(GradientCheck::passed);
        double[][] h = new double[n][n];
        problem.function().offerHessian(dense -> dense.evaluate(x, h), (pattern, sparse) -> {
            double[] values = new double[pattern.nonzeros()];
            sparse.evaluate(x, values);
            for (int k = 0; k < n * n; k++) {
                h[k / n][k % n] = pattern.withValues(values).get(k / n, k % n);
            }
        });
        for (int i = 0; i < n; i++) {
            int row = i;
            Objective component = (point, g) -> {
                System.arraycopy(h[row], 0, g, 0, n);
                return gradient(problem, point)[row];
            };
            assertThat(GradientCheck.of(component, x)).matches(GradientCheck::passed);
        }
    }

    @Test
    void theMinimalSurfaceIsScherks() {
        int side = 30;
        double[] x =
                run(using(DescentMethod.NEWTON_CG), "minimal-surface:" + side).x();
        for (int k = 0; k < x.length; k++) {
            int row = k / side;
            double u = 2.0 * (k % side + 1) / (side + 1) - 1;
            double v = 2.0 * (row + 1) / (side + 1) - 1;
            assertThat(x[k]).isCloseTo(Math.log(Math.cos(v) / Math.cos(u)), within(1e-3));
        }
    }
}
