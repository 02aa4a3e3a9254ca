package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.energyNorm;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.minus;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.scaled;
import static dev.conjugo.linear.SolveStatus.ERROR_ESTIMATE_MET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a simulation does around its solves: new values, several right-hand sides, guesses and energy norms. */
class SequenceTest {
    @ParameterizedTest
    @CsvSource({"DIFFUSION3D, 10", "MESH2D, 40", "ELASTICITY3D, 6", "SHUFFLED2D, 320"})
    void aRefreshedSolverEqualsANewOne(Problem problem, int size) {
        CsrMatrix first = problem.matrix(size);
        double[] b = random(1, first.rows());
        LinearSolver solver = jacobi().prepare(first);
        // The second is symmetric only to rounding, so half storage no longer serves.
        for (CsrMatrix next : List.of(altered(first, 1.5, 2, 0), altered(first, 1, 3, 1e-13))) {
            solver.refresh(next, Refresh.NUMBERS);
            assertThat(Arrays.mismatch(
                            solver.solve(b).x(), jacobi().prepare(next).solve(b).x()))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aRefusedRefreshChangesNothing() {
        CsrMatrix a = Problem.POISSON2D.matrix(8);
        LinearSolver solver = jacobi().prepare(a);
        double[] before = solver.solve(ones(64)).x();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.refresh(Problem.POISSON3D.matrix(4), Refresh.KEEP))
                .withMessageContaining("pattern");
        assertThatExceptionOfType(UnsymmetricMatrixException.class)
                .isThrownBy(() -> solver.refresh(altered(a, 1, 0, 0.5), Refresh.KEEP));
        assertThat(solver.solve(ones(64)).x()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void severalRightHandSidesGetTheBitsOfSeparateSolves(Method method) {
        for (CsrMatrix a : List.of(Problem.ELASTICITY3D.matrix(7), Problem.MESH2D.matrix(30))) {
            double[][] b = new double[11][];
            Arrays.setAll(
                    b, k -> k == 2 ? new double[a.rows()] : k == 4 ? a.multiply(ones(a.rows())) : random(k, a.rows()));
            LinearSolver solver = jacobi().method(method).maxIterations(200).prepare(a);
            List<SolveResult> together = solver.solveAll(b);
            for (int k = 0; k < b.length; k++) {
                SolveResult alone = solver.solve(b[k]);
                assertThat(together.get(k).iterations()).isEqualTo(alone.iterations());
                assertThat(together.get(k).x()).isEqualTo(alone.x());
            }
        }
    }

    @Test
    void aCombinationOfRememberedSystemsNeedsNoIteration() {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(8);
        LinearSolver solver = jacobi().rememberSolutions(3)
                .relativeTolerance(1e-12)
                .absoluteTolerance(1e-7)
                .prepare(a);
        for (int k = 0; k < 6; k++) {
            assertThat(solver.solve(scaled(1e4, random(k, 512))).iterations()).isPositive();
        }
        double[] lastThree = minus(random(3, 512), minus(scaled(2, random(4, 512)), random(5, 512)));
        assertThat(solver.solve(lastThree).iterations()).isZero();
        solver.refresh(altered(a, 3, 0, 0), Refresh.NUMBERS);
        assertThat(solver.solve(lastThree).iterations()).isZero();
        assertThat(solver.solve(random(2, 512)).iterations()).isPositive();
    }

    @Test
    void projectionHalvesTheIterationsOfAMovingHeatSource() {
        CsrMatrix a = altered(Problem.POISSON2D.matrix(48), 1, 0.05, 0);
        long fromLast = heatSteps(jacobi().prepare(a), 1);
        long projected = heatSteps(jacobi().rememberSolutions(16).prepare(a), 1);
        assertThat(projected).isLessThanOrEqualTo(fromLast / 2);
        assertThat(heatSteps(jacobi().rememberSolutions(16).prepare(altered(a, 0x1p-599, 0, 0)), 0x1p-599))
                .isEqualTo(projected);
    }

    private static long heatSteps(LinearSolver solver, double unit) {
        double[] u = new double[48 * 48];
        double[] b = new double[u.length];
        long iterations = 0;
        for (int step = 0; step < 100; step++) {
            double angle = 2 * Math.PI * step / 100;
            Arrays.setAll(b, i -> {
                int row = i / 48;
                double dx = (i % 48) / 48.0 - 0.5 - 0.25 * StrictMath.cos(angle);
                double dy = row / 48.0 - 0.5 - 0.25 * StrictMath.sin(angle);
                return unit * (0.05 * u[i] + StrictMath.exp(-50 * (dx * dx + dy * dy)));
            });
            SolveResult result = solver.solve(b, u);
            assertThat(result.converged()).isTrue();
            iterations += result.iterations();
        }
        return iterations;
    }

    @ParameterizedTest
    @CsvSource({"POISSON2D, 60", "DIFFUSION3D, 16", "MESH2D, 60", "ELASTICITY3D, 8"})
    void theEnergyEstimateBoundsTheTrueErrorClosely(Problem problem, int size) {
        CsrMatrix a = problem.matrix(size);
        double[] b = ones(a.rows());
        double[] exact = jacobi().relativeTolerance(1e-13).prepare(a).solve(b).x();
        for (double tolerance : new double[] {1e-2, 1e-4, 1e-6}) {
            for (double guess : new double[] {0, 0.9}) {
                SolveResult result =
                        jacobi().energyTolerance(tolerance).prepare(a).solve(b, scaled(guess, exact));
                double error = energyNorm(a, minus(result.x(), exact)) / energyNorm(a, exact);
                assertThat(result.status()).isEqualTo(ERROR_ESTIMATE_MET);
                assertThat(result.energyErrorEstimate().orElseThrow())
                        .isBetween(error, tolerance)
                        .isLessThan(100 * error);
            }
        }
    }
}
