package dev.conjugo;

import static dev.conjugo.Systems.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.conjugo.linear.LeastSquaresResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Prerequisites;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.decomposition.SingularValueDecompositor;

class LeastSquaresTest {
    /** Returns the damped solution of least norm, from a dense singular value decomposition. */
    private static double[] oracle(CsrMatrix a, double[] b, double damping) {
        boolean wide = a.columns() > a.rows();
        CsrMatrix tall = wide ? a.transpose() : a;
        Matrix dense = Matrix.zero(tall.rows(), tall.columns()).toDenseMatrix();
        dense.each((i, j, unused) -> dense.set(i, j, tall.get(i, j)));
        Matrix[] usv = new SingularValueDecompositor(dense).decompose();
        Vector shares = Vector.fromArray(b).multiply(usv[wide ? 2 : 0]);
        for (int k = 0; k < shares.length(); k++) {
            double sigma = usv[1].get(k, k);
            shares.set(
                    k,
                    sigma > 1e-12 * usv[1].get(0, 0) ? shares.get(k) * sigma / (sigma * sigma + damping * damping) : 0);
        }
        return usv[wide ? 0 : 2].multiply(shares).toDenseVector().toArray();
    }

    private static CsrMatrix randomMatrix(SplittableRandom random, int rows, int columns) {
        double[][] entries = new double[rows][];
        Arrays.setAll(entries, i -> random.doubles(columns, -1, 1).toArray());
        return dense(entries);
    }

    private static void assertSolution(LeastSquaresResult result, double[] expected, double share) {
        assertThat(result.status()).as(result.message()).isEqualTo(SolveStatus.CONVERGED);
        assertThat(norm(minus(result.x(), expected))).isLessThanOrEqualTo(share * norm(expected));
    }

    @Property(seed = "4", tries = 150)
    void anyShapeAndRankGivesTheSolutionThatIsPromised(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int m, @ForAll @IntRange(min = 2, max = 25) int n) {
        SplittableRandom random = new SplittableRandom(seed);
        int rank = 1 + random.nextInt(Math.min(m, n));
        CsrMatrix a = randomMatrix(random, m, rank).times(randomMatrix(random, rank, n));
        double[] b = random(seed, m);
        LeastSquaresSolverBuilder builder = LeastSquaresSolver.builder().relativeTolerance(1e-12);
        assertSolution(builder.columnScaling(false).prepare(a).solve(b), oracle(a, b, 0), 1e-5);
        double[] scales = Arrays.stream(a.gram().diagonal())
                .map(square -> 1 / Math.sqrt(square))
                .toArray();
        double[] weighted = CsrMatrix.ofDiagonal(scales).multiply(oracle(a.scaleColumns(scales), b, 0));
        assertSolution(builder.columnScaling(true).prepare(a).solve(b), weighted, 1e-5);
        assertSolution(
                builder.columnScaling(random.nextBoolean())
                        .damping(0.3)
                        .prepare(a)
                        .solve(b),
                oracle(a, b, 0.3),
                1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"formats/harwell-boeing/illc1033.rra", "matrices/other/lp_e226.mtx"})
    void realMatricesMatchADenseSolution(String file) throws IOException {
        CsrMatrix a = MatrixFiles.read(Prerequisites.shared(file));
        double[] b = random(1, a.rows());
        LeastSquaresResult result = Conjugo.leastSquares(a, b);
        assertSolution(result, oracle(a, b, 0), 1e-4);
        assertThat(result.relativeResidual()).isCloseTo(relativeResidual(a, b, result.x()), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noColumnIsIgnoredForItsUnits(boolean scaling) {
        SplittableRandom random = new SplittableRandom(5);
        CsrMatrix a = randomMatrix(random, 40, 6);
        double[] b = random(5, 40);
        double[] units = {1e-5, 1, 1e5, 1e-3, 1e4, 1};
        LeastSquaresResult result = LeastSquaresSolver.builder()
                .columnScaling(scaling)
                .prepare(a.scaleColumns(units))
                .solve(b);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertArrayEquals(oracle(a, b, 0), CsrMatrix.ofDiagonal(units).multiply(result.x()), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-15, 1e-10, 3e-8, 1e-6})
    void aNearlyExactFitConvergesToo(double noise) {
        CsrMatrix a = randomMatrix(new SplittableRandom(6), 60, 20);
        double[] b = minus(a.multiply(ones(20)), scaled(noise, random(7, 60)));
        assertSolution(Conjugo.leastSquares(a, b), oracle(a, b, 0), 1e-7);
        assertSolution(
                LeastSquaresSolver.builder().relativeTolerance(0).prepare(a).solve(b), oracle(a, b, 0), 1e-13);
    }

    @Test
    void degenerateProblemsEndAtOnce() {
        CsrMatrix a = dense(new double[] {1, 0}, new double[] {1, 0}, new double[] {0, 0});
        assertThat(Conjugo.leastSquares(a, new double[] {1, 3, 5}).x())
                .containsExactly(new double[] {2, 0}, within(1e-14));
        for (double[] b : new double[][] {{0, 0, 0}, {1, -1, 7}}) {
            LeastSquaresResult result = Conjugo.leastSquares(a, b);
            assertSolution(result, new double[2], 0);
            assertThat(result.iterations()).isZero();
        }
        assertThat(Conjugo.leastSquares(new TripletBuilder(2, 0).build(), ones(2))
                        .converged())
                .isTrue();
        assertThat(Conjugo.leastSquares(new TripletBuilder(0, 2).build(), ones(0))
                        .x())
                .containsExactly(0, 0);
        double[] guess = {0, 9};
        assertThat(LeastSquaresSolver.builder()
                        .prepare(a)
                        .solve(new double[] {1, 3, 5}, guess)
                        .x())
                .isSameAs(guess)
                .containsExactly(new double[] {2, 9}, within(1e-14));
    }

    @Test
    void theBitsDependOnNeitherThreadsNorKernelsNorUnits() {
        CsrMatrix a = CsrMatrix.ofBlocks(
                new SparseMatrix[][] {{Problem.MESH2D.matrix(160)}, {CsrMatrix.identity(160 * 160)}});
        double[] b = random(8, a.rows());
        LeastSquaresSolverBuilder builder = LeastSquaresSolver.builder().maxIterations(25);
        LeastSquaresResult first =
                builder.threads(1).vectorKernels(false).prepare(a).solve(b);
        LeastSquaresResult second = builder.threads(3)
                .vectorKernels(true)
                .prepare(a.scale(0x1p-600))
                .solve(scaled(0x1p-300, b));
        assertThat(first.status()).isEqualTo(SolveStatus.ITERATION_LIMIT);
        assertArrayEquals(scaled(0x1p300, first.x()), second.x());
    }

    @Test
    void failuresAndMisuseAreNamed() {
        CsrMatrix tiny = CsrMatrix.identity(1).scale(1e-300);
        LeastSquaresResult overflow = Conjugo.leastSquares(tiny, new double[] {1e300});
        assertThat(overflow.status()).isEqualTo(SolveStatus.NON_FINITE);
        assertThat(overflow.x()).containsExactly(0);
        assertThatThrownBy(() -> Conjugo.leastSquares(tiny, ones(2))).hasMessageStartingWith("b must have 1");
        assertThatThrownBy(() -> LeastSquaresSolver.builder().damping(-1)).hasMessageStartingWith("damping must be");
    }
}
