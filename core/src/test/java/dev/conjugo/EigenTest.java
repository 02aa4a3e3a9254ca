package dev.conjugo;

import static dev.conjugo.Systems.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.conjugo.linear.EigenResult;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Prerequisites;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.la4j.Matrix;
import org.la4j.decomposition.SingularValueDecompositor;

class EigenTest {
    /** Returns the eigenvalues of the Laplacian of a grid with fixed edges, ascending. */
    private static double[] laplacian(int side, int dimensions) {
        double[] values = new double[(int) Math.round(Math.pow(side, dimensions))];
        for (int k = 0; k < values.length; k++) {
            for (int axis = 0, rest = k; axis < dimensions; axis++, rest /= side) {
                values[k] += 4 * Math.pow(Math.sin(Math.PI * (rest % side + 1) / (2 * side + 2)), 2);
            }
        }
        Arrays.sort(values);
        return values;
    }

    /** Checks the values, the residuals and that the vectors are orthonormal. */
    private static void assertPairs(EigenResult result, CsrMatrix k, CsrMatrix m, double[] expected, double tolerance) {
        assertThat(result.status()).as(result.message()).isEqualTo(SolveStatus.CONVERGED);
        assertArrayEquals(expected, result.eigenvalues(), tolerance);
        double[][] x = result.eigenvectors();
        double size = Arrays.stream(k.values()).map(Math::abs).max().orElse(0);
        for (int j = 0; j < x.length; j++) {
            double[] force = scaled(result.eigenvalues()[j], m.multiply(x[j]));
            assertThat(norm(minus(k.multiply(x[j]), force)))
                    .isLessThanOrEqualTo(1e-8 * norm(force) + 1e-12 * size * norm(x[j]));
            for (int i = 0; i <= j; i++) {
                assertThat(dot(x[i], m.multiply(x[j]))).isCloseTo(i == j ? 1 : 0, within(1e-9));
            }
        }
    }

    private static void assertPairs(EigenResult result, CsrMatrix k, double[] expected, double tolerance) {
        assertPairs(result, k, CsrMatrix.identity(k.rows()), expected, tolerance);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NONE", "JACOBI", "SSOR", "CHEBYSHEV", "IC", "ICT", "AMG", "CHOLESKY"})
    void aCubesRepeatedEigenvaluesAreAllFound(Preconditioning kind) {
        CsrMatrix a = Problem.POISSON3D.matrix(11);
        assertPairs(
                EigenSolver.builder().preconditioner(kind).prepare(a).smallest(12),
                a,
                Arrays.copyOf(laplacian(11, 3), 12),
                1e-12);
    }

    @Test
    void theLargestComeAscendingToo() {
        CsrMatrix a = Problem.POISSON2D.matrix(40);
        assertPairs(
                EigenSolver.builder().prepare(a).largest(5),
                a,
                Arrays.copyOfRange(laplacian(40, 2), 1595, 1600),
                1e-12);
    }

    @Test
    void anOutlierDoesNotKeepTheShiftFromATightCluster() {
        int n = 4000;
        TripletBuilder builder =
                new TripletBuilder(n + 1, n + 1).add(n, n, 1000).add(0, 0, 2);
        for (int i = 1; i < n; i++) {
            builder.add(i, i, 2).add(i, i - 1, -1).add(i - 1, i, -1);
        }
        CsrMatrix a = builder.build();
        double[] expected = Arrays.copyOfRange(laplacian(n, 1), n - 3, n + 1);
        expected[3] = 1000;
        assertPairs(EigenSolver.builder().maxIterations(300).prepare(a).largest(4), a, expected, 1e-9);
    }

    /** Their soft modes must be kept apart from the rounding of rows that are 10⁹ times as stiff. The values are ARPACK's. */
    @ParameterizedTest
    @CsvSource({"ex10, 10, 0.00161741", "ex10, 13, 0.00203775", "ex15, 13, 0.00354969"})
    void softModesConvergeBesideStiffOnes(String name, int count, double highest) throws IOException {
        CsrMatrix a = MatrixFiles.read(Prerequisites.shared("matrices/spd/" + name + ".mtx"));
        EigenResult result = EigenSolver.builder().maxIterations(100).prepare(a).smallest(count);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.eigenvalues()[count - 1]).isCloseTo(highest, withinPercentage(0.01));
    }

    @Test
    void anOperatorNeedsOnlyItsProducts() {
        CsrMatrix a = Problem.POISSON2D.matrix(20);
        LinearOperator k = a::multiply;
        CsrMatrix m = CsrMatrix.identity(400).scale(4);
        assertPairs(
                EigenSolver.builder().prepare(400, k).largest(3),
                a,
                Arrays.copyOfRange(laplacian(20, 2), 397, 400),
                1e-12);
        EigenResult plain = EigenSolver.builder().prepare(400, k, m::multiply).smallest(4);
        assertPairs(plain, a, m, scaled(0.25, Arrays.copyOf(laplacian(20, 2), 4)), 1e-12);
        Preconditioner multigrid = LinearSolver.builder()
                .preconditioner(Preconditioning.AMG)
                .prepare(a)
                .asPreconditioner();
        EigenResult helped = EigenSolver.builder()
                .preconditioner(multigrid)
                .prepare(400, k, m::multiply)
                .smallest(4);
        assertPairs(helped, a, m, plain.eigenvalues(), 1e-12);
        assertThat(helped.iterations()).isLessThan(plain.iterations() / 2);
    }

    @Test
    void aCantileverHasTheFrequenciesOfEulerAndBernoulli() {
        int elements = 60;
        double h = 1.0 / elements;
        double[][] stiff = {
            {12, 6 * h, -12, 6 * h},
            {6 * h, 4 * h * h, -6 * h, 2 * h * h},
            {-12, -6 * h, 12, -6 * h},
            {6 * h, 2 * h * h, -6 * h, 4 * h * h}
        };
        double[][] heavy = {
            {156, 22 * h, 54, -13 * h},
            {22 * h, 4 * h * h, 13 * h, -3 * h * h},
            {54, 13 * h, 156, -22 * h},
            {-13 * h, -3 * h * h, -22 * h, 4 * h * h}
        };
        int n = 2 * elements + 2;
        TripletBuilder k = new TripletBuilder(n, n);
        TripletBuilder m = new TripletBuilder(n, n);
        for (int e = 0; e < elements; e++) {
            for (int t = 0; t < 16; t++) {
                k.add(2 * e + t / 4, 2 * e + t % 4, stiff[t / 4][t % 4] / (h * h * h));
                m.add(2 * e + t / 4, 2 * e + t % 4, heavy[t / 4][t % 4] * h / 420);
            }
        }
        int[] free = IntStream.range(2, n).toArray();
        EigenResult eliminated =
                Conjugo.eigenpairs(k.build().submatrix(free, free), m.build().submatrix(free, free), 3);
        EigenResult penalised =
                Conjugo.eigenpairs(k.add(0, 0, 1e30).add(1, 1, 1e30).build(), m.build(), 3);
        double[] roots = {1.8751040687, 4.6940911330, 7.8547574382};
        for (EigenResult result : List.of(eliminated, penalised)) {
            assertThat(result.converged()).as(result.message()).isTrue();
            for (int j = 0; j < 3; j++) {
                assertThat(Math.pow(result.eigenvalues()[j], 0.25)).isCloseTo(roots[j], withinPercentage(1e-4));
            }
        }
    }

    /** Springs join each node of a cube to its 26 neighbours, and nothing holds the cube. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "JACOBI", "AMG", "CHOLESKY"})
    void aFreeBodyHasSixZeroModes(Preconditioning kind) {
        int side = 6;
        double[] xyz = new double[3 * side * side * side];
        Arrays.setAll(xyz, u -> Math.floor(Math.floorDiv(u, 3) / Math.pow(side, u % 3)) % side);
        TripletBuilder builder = new TripletBuilder(xyz.length, xyz.length);
        for (int p = 0; p < xyz.length; p += 3) {
            for (int q = 0; q < p; q += 3) {
                double[] d = {xyz[p] - xyz[q], xyz[p + 1] - xyz[q + 1], xyz[p + 2] - xyz[q + 2]};
                for (int t = 0; t < 9 && dot(d, d) <= 3; t++) {
                    double entry = 2e11 * d[t / 3] * d[t % 3] / Math.pow(dot(d, d), 1.5);
                    builder.add(p + t / 3, p + t % 3, entry)
                            .add(q + t / 3, q + t % 3, entry)
                            .add(p + t / 3, q + t % 3, -entry)
                            .add(q + t / 3, p + t % 3, -entry);
                }
            }
        }
        CsrMatrix k = builder.build();
        CsrMatrix m = CsrMatrix.identity(xyz.length).scale(7800);
        // A shift makes the matrix definite, and moves each eigenvalue by as much.
        double[] expected =
                Conjugo.eigenpairs(CsrMatrix.sum(1, k, 1e6, m), m, 9).eigenvalues();
        Arrays.setAll(expected, j -> j < 6 ? 0 : expected[j] - 1e6);
        assertThat(expected[6]).isGreaterThan(1e6);
        EigenResult result = EigenSolver.builder()
                .preconditioner(kind)
                .nodeCoordinates(3, xyz)
                .prepare(k, m)
                .smallest(9);
        assertPairs(result, k, m, expected, 1e-4);
        assertThat(result.message()).contains("6 eigenvalues are zero");
    }

    @Property(seed = "3", tries = 120)
    void anySmallPencilAgreesWithADenseSolver(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n, @ForAll boolean largest) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix standard = randomSpd(seed, n, random.nextBoolean() ? random.nextDouble(-3, 1) : 0);
        double[] units =
                random.doubles(n, -3, 3).map(power -> Math.pow(10, power)).toArray();
        CsrMatrix k = standard.scaleRows(units).scaleColumns(units);
        CsrMatrix m = CsrMatrix.ofDiagonal(units).gram();
        double[][] dense = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                dense[i][j] = standard.get(i, j) + (i == j ? 4 : 0); // Definite, so its singular values serve.
            }
        }
        Matrix diagonal = new SingularValueDecompositor(Matrix.from2DArray(dense)).decompose()[1];
        double[] all = IntStream.range(0, n)
                .mapToDouble(i -> diagonal.get(i, i) - 4)
                .sorted()
                .toArray();
        int count = 1 + random.nextInt(random.nextBoolean() ? n : Math.min(n, 3));
        EigenSolver solver = EigenSolver.builder().prepare(k, m);
        assertPairs(
                largest ? solver.largest(count) : solver.smallest(count),
                k,
                m,
                Arrays.copyOfRange(all, largest ? n - count : 0, largest ? n : count),
                1e-9);
    }

    @Test
    void aPositiveDiagonalMayHideNegativeEigenvalues() {
        CsrMatrix a = CsrMatrix.sum(1, Problem.POISSON2D.matrix(50), -1.5, CsrMatrix.identity(2500));
        EigenResult result = EigenSolver.builder().prepare(a).smallest(4);
        assertPairs(
                result,
                a,
                Arrays.stream(laplacian(50, 2), 0, 4).map(value -> value - 1.5).toArray(),
                1e-12);
    }

    @Test
    void theShiftClosesInOnATightCluster() {
        CsrMatrix a = CsrMatrix.sum(1, Problem.POISSON2D.matrix(50), 1000, CsrMatrix.identity(2500));
        EigenResult result = EigenSolver.builder()
                .preconditioner(Preconditioning.CHOLESKY)
                .relativeTolerance(1e-12)
                .prepare(a)
                .smallest(4);
        assertPairs(
                result,
                a,
                Arrays.stream(laplacian(50, 2), 0, 4).map(value -> value + 1000).toArray(),
                1e-10);
        assertThat(result.iterations()).isLessThan(80);
    }

    @Test
    void everyUnconnectedPieceHasItsModes() {
        CsrMatrix a = CsrMatrix.identity(14).kronecker(path(30));
        double[] expected = new double[16];
        Arrays.fill(expected, 14, 16, 4 * Math.pow(Math.sin(Math.PI / 60), 2));
        assertPairs(EigenSolver.builder().prepare(a).smallest(16), a, expected, 1e-12);
    }

    /** Two springs in a row, with no mass between them, are one spring half as stiff. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CHOLESKY"})
    void unknownsMayHaveNoMass(Preconditioning kind) {
        int[] inner = IntStream.rangeClosed(1, 81).toArray();
        CsrMatrix k = path(83).submatrix(inner, inner);
        CsrMatrix m = CsrMatrix.ofDiagonal(
                IntStream.range(0, 81).mapToDouble(i -> i % 2).toArray());
        EigenSolver solver = EigenSolver.builder().preconditioner(kind).prepare(k, m);
        assertPairs(solver.smallest(4), k, m, scaled(0.5, Arrays.copyOf(laplacian(40, 1), 4)), 1e-12);
        assertThat(solver.smallest(41).status()).isEqualTo(SolveStatus.NOT_POSITIVE_DEFINITE);
        assertThatThrownBy(() -> solver.largest(1)).hasMessageContaining("infinite");
    }

    @ParameterizedTest
    @EnumSource(names = {"AMG", "CHOLESKY"})
    void theBitsDependOnNeitherThreadsNorKernelsNorUnits(Preconditioning kind) {
        CsrMatrix a = Problem.SHUFFLED2D.matrix(175);
        EigenSolverBuilder builder = EigenSolver.builder().preconditioner(kind).relativeTolerance(1e-4);
        EigenResult first = builder.threads(1).vectorKernels(false).prepare(a).smallest(2);
        EigenResult second =
                builder.threads(3).vectorKernels(true).prepare(a.scale(0x1p400)).smallest(2);
        assertThat(first.converged()).isTrue();
        assertArrayEquals(scaled(0x1p400, first.eigenvalues()), second.eigenvalues());
        assertArrayEquals(first.eigenvectors(), second.eigenvectors());
    }

    @Test
    void aFailureIsAStatusWithTrueResiduals() {
        CsrMatrix a = Problem.POISSON2D.matrix(30);
        EigenResult cut = EigenSolver.builder()
                .preconditioner(Preconditioning.NONE)
                .maxIterations(3)
                .prepare(a)
                .smallest(2);
        assertThat(cut.status()).isEqualTo(SolveStatus.ITERATION_LIMIT);
        double[] force = scaled(cut.eigenvalues()[0], cut.eigenvectors()[0]);
        assertThat(cut.residuals()[0])
                .isCloseTo(norm(minus(a.multiply(cut.eigenvectors()[0]), force)) / norm(force), withinPercentage(1e-6));
        LinearOperator broken = (x, y) -> Arrays.fill(y, Double.NaN);
        assertThat(EigenSolver.builder().prepare(9, broken).smallest(1).status())
                .isEqualTo(SolveStatus.NON_FINITE);
        // A rotation has no real eigenvalue.
        LinearOperator skew = (x, y) -> Arrays.setAll(y, i -> x[i] + (i % 2 == 0 ? x[i + 1] : -x[i - 1]));
        assertThat(EigenSolver.builder().prepare(900, skew).smallest(1).converged())
                .isFalse();
        assertThat(Conjugo.eigenpairs(CsrMatrix.identity(2), dense(new double[] {1, 3}, new double[] {3, 1}), 1)
                        .status())
                .isEqualTo(SolveStatus.NOT_POSITIVE_DEFINITE);
        Thread.currentThread().interrupt();
        SolveStatus interrupted = EigenSolver.builder().prepare(a).smallest(1).status();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(interrupted).isEqualTo(SolveStatus.CANCELLED);
    }

    @Test
    void misuseIsRefusedByName() {
        CsrMatrix two = CsrMatrix.identity(2);
        assertThatThrownBy(() -> Conjugo.eigenpairs(two, two, 3)).hasMessage("count must be from 1 to 2, but is 3");
        assertThatThrownBy(() -> Conjugo.eigenpairs(two, CsrMatrix.identity(3), 1))
                .hasMessageStartingWith("mass must be 2 x 2");
        assertThatThrownBy(() -> Conjugo.eigenpairs(two, two.scale(-1), 1))
                .hasMessageStartingWith("mass must not be indefinite");
        assertThatThrownBy(() -> Conjugo.eigenpairs(dense(new double[] {1, 2}, new double[] {0, 1}), two, 1))
                .hasMessageStartingWith("stiffness must be symmetric");
        assertThatThrownBy(() -> EigenSolver.builder().preconditioner(Preconditioning.ILU))
                .hasMessageStartingWith("preconditioner must be symmetric");
    }
}
