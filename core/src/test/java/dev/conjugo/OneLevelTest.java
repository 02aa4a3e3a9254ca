package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.dense;
import static dev.conjugo.Systems.minus;
import static dev.conjugo.Systems.norm;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.path;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static dev.conjugo.linear.Preconditioning.BLOCK_JACOBI;
import static dev.conjugo.linear.Preconditioning.CHEBYSHEV;
import static dev.conjugo.linear.Preconditioning.IC;
import static dev.conjugo.linear.Preconditioning.ICT;
import static dev.conjugo.linear.Preconditioning.ILU;
import static dev.conjugo.linear.Preconditioning.ILUT;
import static dev.conjugo.linear.Preconditioning.JACOBI;
import static dev.conjugo.linear.Preconditioning.LU;
import static dev.conjugo.linear.Preconditioning.NONE;
import static dev.conjugo.linear.Preconditioning.SSOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Every preconditioner of one level, as a caller meets it. */
class OneLevelTest {
    static final List<Preconditioning> ALL =
            List.of(NONE, JACOBI, BLOCK_JACOBI, SSOR, CHEBYSHEV, IC, ICT, ILU, ILUT, LU);
    private static final List<Preconditioning> UNSYMMETRIC = List.of(ILU, ILUT, LU);
    static final List<Preconditioning> WITH_SET_UP = ALL.subList(2, ALL.size());

    /** Kershaw's matrix: positive definite, but the last pivot of IC(0) is −5. */
    private static final CsrMatrix KERSHAW = withoutZeros(
            new double[] {3, -2, 0, 2}, new double[] {-2, 3, -2, 0}, new double[] {0, -2, 3, -2}, new double[] {
                2, 0, -2, 3
            });

    static LinearSolverBuilder using(Preconditioning kind) {
        return LinearSolver.builder()
                .preconditioner(kind)
                .method(UNSYMMETRIC.contains(kind) ? Method.GMRES : Method.CG)
                .threads(1);
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void aNegativePivotIsShiftedAwayAndReported(Preconditioning kind) {
        double[] solution = {1, 2, 3, 4};
        SolveResult result = using(kind).prepare(KERSHAW).solve(KERSHAW.multiply(solution));
        assertThat(result.converged()).isTrue();
        assertThat(result.x()).containsExactly(solution, within(1e-6));
        assertThat(result.diagonalShift() > 0).isEqualTo(kind == IC);
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void aPathHasItsZeroMeanSolution(Preconditioning kind) {
        for (int n : new int[] {2, 3, 100_000}) {
            CsrMatrix a = path(n);
            // Eigenvectors from the upper half of the spectrum, which even plain CG resolves at once.
            double[] solution = IntStream.range(0, n)
                    .mapToDouble(i -> cosine(n, n - 1, i) + cosine(n, n / 2, i))
                    .toArray();
            double[] consistent = a.multiply(solution);
            for (double sum : new double[] {0, 1e-10}) {
                double[] b = minus(consistent, scaled(-sum / n, ones(n)));
                // Sweeps and blocks spread b over the whole spectrum, and then a long path takes n iterations.
                boolean spreads =
                        n > 3 && (kind == SSOR || kind == BLOCK_JACOBI || kind == JACOBI || kind == CHEBYSHEV);
                double rtol = spreads ? 1e-5 : 1e-8;
                SolveResult result = using(kind)
                        .relativeTolerance(rtol)
                        .constantNullSpace()
                        .prepare(a)
                        .solve(b);

                assertThat(result.converged()).as(result.message()).isTrue();
                assertThat(relativeResidual(a, consistent, result.x())).isLessThan(1.01 * rtol);
                assertThat(norm(minus(result.x(), solution))).isLessThan((spreads ? 0.1 : 1e-4) * norm(solution));
                assertThat(Arrays.stream(result.x()).average().orElseThrow()).isCloseTo(0, within(1e-12));
                assertThat(result.removedFraction()).isCloseTo(sum / Math.sqrt(n) / norm(b), within(1e-15));
                assertThat(result.diagonalShift()).isZero();
            }
        }
    }

    private static double cosine(int n, int mode, int i) {
        return Math.cos(Math.PI * (mode * (2L * i + 1) % (4L * n)) / (2 * n));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void emptyRowsAndTheSmallestSizesAreTolerated(Preconditioning kind) {
        for (int n : new int[] {0, 1, 2, 5, 9}) {
            TripletBuilder builder = new TripletBuilder(n, n);
            for (int i = 1; i < n; i += 2) {
                builder.add(i, i, 3);
                if (i > 1) {
                    builder.add(i, i - 2, 1).add(i - 2, i, 1);
                }
            }
            CsrMatrix a = builder.build();
            double[] solution = IntStream.range(0, n).mapToDouble(i -> i % 2).toArray();
            SolveResult result = using(kind).prepare(a).solve(a.multiply(solution));
            assertThat(result.converged()).isTrue();
            assertThat(result.x()).containsExactly(solution, within(1e-7));
            assertThat(result.diagonalShift()).isZero();
        }
    }

    @ParameterizedTest
    @FieldSource("WITH_SET_UP")
    void threadsAndKernelsChangeNoBit(Preconditioning kind) {
        for (CsrMatrix a : kind == LU
                ? List.of(Problem.POISSON2D.matrix(170), Problem.ELASTICITY3D.matrix(11))
                : List.of(Problem.DIFFUSION3D.matrix(40), Problem.ELASTICITY3D.matrix(14))) {
            double[] b = random(1, a.rows());
            LinearSolverBuilder builder = using(kind).fillLimit(1.2).maxIterations(3);
            double[] expected = builder.vectorKernels(false).prepare(a).solve(b).x();
            for (int threads : new int[] {2, 7}) {
                SolveResult result =
                        builder.threads(threads).vectorKernels(true).prepare(a).solve(b);
                assertThat(result.threads()).isEqualTo(threads);
                assertThat(Arrays.mismatch(result.x(), expected)).isEqualTo(-1);
            }
        }
    }

    @ParameterizedTest
    @FieldSource("WITH_SET_UP")
    void powersOfTwoChangeNothingButTheExponent(Preconditioning kind) {
        CsrMatrix holed = withoutZeros(new double[] {0, 3, 1}, new double[] {7, 0, 2}, new double[] {1, 5, 0});
        for (CsrMatrix a : List.of(
                Problem.ELASTICITY3D.matrix(4),
                Problem.JUMPS3D.matrix(9),
                UNSYMMETRIC.contains(kind) ? holed : KERSHAW)) {
            double[] b = random(2, a.rows());
            SolveResult expected =
                    using(kind).relativeTolerance(1e-6).prepare(a).solve(b);
            assertThat(expected.converged()).isTrue();
            for (int exponent : new int[] {-600, -301, 1, 77, 599, 600}) {
                double s = Math.scalb(1.0, exponent);
                SolveResult result = using(kind)
                        .relativeTolerance(1e-6)
                        .prepare(altered(a, s, 0, 0))
                        .solve(b);
                assertThat(result.iterations()).isEqualTo(expected.iterations());
                assertThat(scaled(s, result.x())).isEqualTo(expected.x());
            }
        }
    }

    @ParameterizedTest
    @FieldSource("WITH_SET_UP")
    void aRefreshKeepsRenewsOrRebuilds(Preconditioning kind) {
        CsrMatrix before = Problem.DIFFUSION3D.matrix(8);
        CsrMatrix after = altered(before, 1, 30, 0);
        double[] b = random(3, before.rows());
        SolveResult fresh = using(kind).prepare(after).solve(b);
        for (Refresh mode : Refresh.values()) {
            LinearSolver solver = using(kind).prepare(before);
            solver.refresh(after, mode);
            SolveResult result = solver.solve(b);

            assertThat(relativeResidual(after, b, result.x())).isLessThan(1e-8);
            if (mode == Refresh.KEEP) {
                assertThat(result.iterations()).isGreaterThan(fresh.iterations());
            } else if (mode == Refresh.NUMBERS && kind == ICT) {
                assertThat(result.iterations()).isLessThanOrEqualTo(fresh.iterations());
            } else {
                assertThat(result.x()).isEqualTo(fresh.x());
            }
        }
    }

    @Test
    void aRefreshFindsAndLosesItsShift() {
        LinearSolver solver = using(IC).prepare(altered(KERSHAW, 1, 5, 0));
        assertThat(solver.solve(ones(4)).diagonalShift()).isZero();
        solver.refresh(KERSHAW, Refresh.NUMBERS);
        assertThat(solver.solve(ones(4))).matches(result -> result.converged() && result.diagonalShift() > 0);
        solver.refresh(altered(KERSHAW, 1, 5, 0), Refresh.NUMBERS);
        assertThat(solver.solve(ones(4))).matches(result -> result.converged() && result.diagonalShift() == 0);
    }

    @ParameterizedTest
    @FieldSource("WITH_SET_UP")
    void anIndefiniteMatrixWithAPositiveDiagonalStillGetsAPreconditioner(Preconditioning kind) {
        for (double coupling : new double[] {2, 1e30}) {
            CsrMatrix a = dense(new double[] {1, coupling}, new double[] {coupling, 1});
            double[] b = {1, 3};
            SolveResult result = using(kind)
                    .method(UNSYMMETRIC.contains(kind) ? Method.GMRES : Method.MINRES)
                    .prepare(a)
                    .solve(b);
            assertThat(result.converged() || coupling > 2).as(result.message()).isTrue();
            assertThat(result.converged()).isEqualTo(relativeResidual(a, b, result.x()) <= 1e-8);
        }
    }

    @Test
    void optionsReachTheirPreconditioners() {
        CsrMatrix a = Problem.POISSON2D.matrix(30);
        assertThat(iterations(using(SSOR).relaxation(1.7), a)).isLessThan(iterations(using(SSOR), a));
        assertThat(iterations(using(CHEBYSHEV).chebyshevDegree(9), a)).isLessThan(iterations(using(CHEBYSHEV), a));
        assertThat(iterations(using(BLOCK_JACOBI).blockSize(90), a)).isLessThan(iterations(using(BLOCK_JACOBI), a));
        assertThat(iterations(using(ICT).dropTolerance(0.1), a)).isGreaterThan(iterations(using(ICT), a));
        assertThat(iterations(using(ICT).fillLimit(1), a)).isGreaterThan(iterations(using(ICT), a));
    }

    @Test
    void chebyshevNeedsOnlyProductsAndTheDiagonal() {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(10);
        LinearOperator operator = a::multiply;
        double[] b = random(4, a.rows());
        SolveResult result = using(CHEBYSHEV)
                .operatorDiagonal(a.diagonal())
                .prepare(a.rows(), operator)
                .solve(b);

        assertThat(relativeResidual(a, b, result.x())).isLessThan(1e-8);
        assertThat(result.iterations()).isLessThan(iterations(using(JACOBI), a) / 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> using(CHEBYSHEV).prepare(a.rows(), operator))
                .withMessageContaining("operatorDiagonal");
    }

    private static long iterations(LinearSolverBuilder builder, CsrMatrix a) {
        SolveResult result = builder.prepare(a).solve(random(4, a.rows()));
        assertThat(result.converged()).isTrue();
        return result.iterations();
    }

    private static CsrMatrix withoutZeros(double[]... rows) {
        TripletBuilder builder = new TripletBuilder(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                if (rows[i][j] != 0) {
                    builder.add(i, j, rows[i][j]);
                }
            }
        }
        return builder.build();
    }
}
