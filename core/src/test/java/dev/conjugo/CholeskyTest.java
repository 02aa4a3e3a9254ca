package dev.conjugo;

import static dev.conjugo.Plates.error;
import static dev.conjugo.Plates.insulated;
import static dev.conjugo.Plates.mapped;
import static dev.conjugo.Plates.vector;
import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.diagonal;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.path;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.randomSpd;
import static dev.conjugo.Systems.relativeResidual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.NotPositiveDefiniteException;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    private static LinearSolverBuilder cholesky() {
        return LinearSolver.builder().preconditioner(Preconditioning.CHOLESKY);
    }

    private static CsrMatrix kernel(int n, double nugget) {
        double[] t = new SplittableRandom(n).doubles(n).toArray();
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                builder.add(i, j, Math.exp(-200 * (t[i] - t[j]) * (t[i] - t[j])) + (i == j ? nugget : 0));
            }
        }
        return builder.build();
    }

    /** One step of CG from zero is exact only if the factor is. */
    private static void assertExact(LinearSolver solver, CsrMatrix a) {
        double[] x = random(1, a.rows());
        SolveResult result = solver.solve(a.multiply(x));
        assertThat(result.iterations()).as(a.rows() + " rows").isEqualTo(1);
        assertThat(error(result.x(), x)).as(a.rows() + " rows").isLessThan(1e-9);
    }

    @Test
    void randomAndDenseMatricesOfEverySizeAreFactoredExactly() {
        for (int n = 1; n < 70; n++) {
            for (CsrMatrix a : List.of(randomSpd(n, n, 0.1), randomSpd(n, 12 * n, 0.1), kernel(n, 1))) {
                assertExact(cholesky().prepare(a), a);
            }
        }
        for (int n : new int[] {255, 256, 257, 601}) {
            assertExact(cholesky().prepare(kernel(n, 1)), kernel(n, 1));
        }
        assertThat(Cholesky.of(new TripletBuilder(0, 0).build())
                        .solve(new double[0])
                        .converged())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(Problem.class)
    void generatedProblemsHaveTheSameBitsOnAnyThreadsKernelsAndBatch(Problem problem) {
        int size = 2;
        while (problem.rows(size) < (problem.blockSize() > 1 ? 4000 : 12_000)) {
            size += 1 + size / 20;
        }
        CsrMatrix a = problem.matrix(size);
        double[][] b = {random(1, a.rows()), random(2, a.rows()), random(3, a.rows())};
        Cholesky alone = Cholesky.of(
                a, LinearSolver.builder().threads(1).vectorKernels(false).relativeTolerance(1e-6));
        List<SolveResult> shared = Cholesky.of(
                        a, LinearSolver.builder().threads(5).relativeTolerance(1e-6))
                .solveAll(b);
        for (int c = 0; c < b.length; c++) {
            assertThat(shared.get(c).iterations()).isEqualTo(1);
            assertThat(relativeResidual(a, b[c], shared.get(c).x())).isLessThan(1e-6);
            assertThat(shared.get(c).x()).isEqualTo(alone.solve(b[c]).x());
        }
    }

    @Test
    void aPoolOfOneThreadDoesNotStallThePipeline() throws Exception {
        CsrMatrix a = Problem.POISSON3D.matrix(28);
        ForkJoinPool pool = new ForkJoinPool(1);
        try {
            assertExact(
                    pool.submit(() -> cholesky().threads(4).pool(pool).prepare(a))
                            .get(),
                    a);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theLogDeterminantIsThatOfTheLaplaciansEigenvalues() {
        int side = 60;
        double expected = 0;
        for (int i = 1; i <= side; i++) {
            for (int j = 1; j <= side; j++) {
                expected +=
                        Math.log(4 - 2 * Math.cos(i * Math.PI / (side + 1)) - 2 * Math.cos(j * Math.PI / (side + 1)));
            }
        }
        assertThat(Cholesky.of(Problem.POISSON2D.matrix(side)).logDeterminant()).isCloseTo(expected, within(1e-8));
        Cholesky path = Cholesky.of(mapped(path(1000), false, (i, j, v) -> i == j ? 2 : v));
        assertThat(path.logDeterminant()).isCloseTo(Math.log(1001), within(1e-9));
        assertThat(path.nonzeros()).isEqualTo(1999);
        assertThat(Cholesky.of(insulated(9)).logDeterminant()).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 60})
    void aNegativePivotIsReportedWithItsRow(int side) {
        int row = side + 1;
        // Only this row and the next have a 2 × 2 minor that is negative.
        CsrMatrix a = mapped(
                Problem.POISSON2D.matrix(side),
                false,
                (i, j, v) -> i + j == 2 * row + 1 && Math.abs(i - j) == 1 ? -50 : v);
        assertThatExceptionOfType(NotPositiveDefiniteException.class)
                .isThrownBy(() -> Cholesky.of(a))
                .matches(e -> e.row() == row || e.row() == row + 1);
        SolveResult result = cholesky().prepare(a).solve(ones(a.rows()));
        assertThat(result.status()).isEqualTo(SolveStatus.NOT_POSITIVE_DEFINITE);
        assertThat(result.message()).containsPattern("pivot of row (" + row + "|" + (row + 1) + "),");
        assertThat(cholesky()
                        .method(Method.AUTO)
                        .prepare(a)
                        .solve(ones(a.rows()))
                        .converged())
                .isTrue();
        assertThatExceptionOfType(NotPositiveDefiniteException.class)
                .isThrownBy(() -> Cholesky.of(diagonal(1, -1)))
                .matches(e -> e.row() == 1);
    }

    @Test
    void aSemidefiniteMatrixIsSolvedWithItsNullSpace() {
        CsrMatrix a = mapped(insulated(90), false, (i, j, v) -> v / 3);
        SolveResult result =
                Cholesky.of(a, LinearSolver.builder().constantNullSpace()).solve(random(1, a.rows()));
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isLessThanOrEqualTo(2);
        assertThat(Arrays.stream(result.x()).sum()).isCloseTo(0, within(1e-8));
    }

    @Test
    void aRefreshFactorsAgainAndKeepPreconditionsWithTheOldFactor() {
        CsrMatrix a = Problem.POISSON3D.matrix(12);
        CsrMatrix next = altered(a, 1, 0.05, 0);
        LinearSolver solver = cholesky().prepare(a);
        solver.refresh(next, Refresh.KEEP);
        SolveResult kept = solver.solve(ones(a.rows()));
        assertThat(kept.iterations()).isBetween(2L, 10L);
        assertThat(relativeResidual(next, ones(a.rows()), kept.x())).isLessThan(1e-8);
        solver.refresh(altered(a, 1, -3, 0), Refresh.NUMBERS);
        assertThat(solver.solve(ones(a.rows())).status()).isEqualTo(SolveStatus.NOT_POSITIVE_DEFINITE);
        solver.refresh(next, Refresh.NUMBERS);
        assertThat(solver.solve(ones(a.rows())).x())
                .isEqualTo(cholesky().prepare(next).solve(ones(a.rows())).x());
    }

    @Test
    void anInterruptionCancels() {
        Thread.currentThread().interrupt();
        try {
            assertThatExceptionOfType(CancellationException.class)
                    .isThrownBy(() -> Cholesky.of(Problem.POISSON2D.matrix(30)));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void autoFactorsABandAndADenseMatrixAfterAFewIterations() {
        int n = 20_000;
        for (double weight : new double[] {1e6, 1e10}) {
            TripletBuilder smoothing = new TripletBuilder(n, n);
            double[] difference = {1, -2, 1};
            for (int i = 0; i < n; i++) {
                smoothing.add(i, i, 1);
                for (int k = 0; k < 9 && i + 2 < n; k++) {
                    smoothing.add(i + k / 3, i + k % 3, weight * difference[k / 3] * difference[k % 3]);
                }
            }
            SolveResult result =
                    Conjugo.solve(smoothing.build(), vector(n, i -> Math.sin(i / 900.0) + 0.1 * Math.sin(1.0 * i * i)));
            assertThat(result.preconditioner()).isEqualTo(Preconditioning.CHOLESKY);
            assertThat(result.iterations()).isLessThan(60);
            assertThat(result.converged() || result.attainableTolerance().isPresent())
                    .as(result.message())
                    .isTrue();
        }
        SolveResult dense = Conjugo.solve(kernel(500, 1e-6), ones(500));
        assertThat(dense.converged()).isTrue();
        assertThat(dense.iterations()).isLessThan(60);
        assertThat(dense.factorNonzeros()).isEqualTo(500L * 501 / 2);
    }
}
