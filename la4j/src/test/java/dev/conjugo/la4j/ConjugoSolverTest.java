package dev.conjugo.la4j;

import static dev.conjugo.la4j.La4jConversions.toCcsMatrix;
import static dev.conjugo.la4j.La4jConversions.toCrsMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.LinearSolver;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.problem.Problem;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.linear.LinearSystemSolver;

class ConjugoSolverTest {
    private final Matrix definite = toCrsMatrix(Problem.MESH2D.matrix(6));
    private final Vector b = Vector.random(36, new Random(1));

    @Test
    void agreesWithGaussianEliminationOnEveryKindOfMatrix() {
        Matrix dense = definite.toDenseMatrix();
        Matrix indefinite = dense.subtract(Matrix.identity(36));
        Matrix unsymmetric = dense.transform((i, j, value) -> i < j ? value / 3 : value);
        Matrix holed = unsymmetric.transform((i, j, value) -> unsymmetric.get(35 - i, j));
        Matrix byColumns = toCcsMatrix(Problem.MESH2D.matrix(6));
        for (Matrix a : List.of(definite, byColumns, dense.multiply(-1), indefinite, unsymmetric, holed)) {
            Vector expected = Matrix.from2DArray(a.toDenseMatrix().toArray())
                    .withSolver(LinearAlgebra.GAUSSIAN)
                    .solve(b.copy());
            LinearSystemSolver solver = new ConjugoSolver(a);
            for (Vector rightHandSide : List.of(b, b.toSparseVector())) {
                assertThat(solver.solve(rightHandSide).subtract(expected).norm())
                        .isLessThan(1e-6 * expected.norm());
            }
        }
    }

    @Test
    void solvesRandomSparseSystemsAsGaussianEliminationDoes() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            int n = 200;
            double[][] entries = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < 6; k++) {
                    int j = k == 0 ? n - 1 - i : random.nextInt(n);
                    entries[i][j] = random.nextGaussian();
                    entries[j][i] = seed % 3 == 0 ? entries[i][j] : entries[j][i];
                }
            }
            Vector rightHandSide = Vector.random(n, random);
            Vector x = new ConjugoSolver(Matrix.from2DArray(entries)).solve(rightHandSide);
            Vector expected = Matrix.from2DArray(entries)
                    .withSolver(LinearAlgebra.GAUSSIAN)
                    .solve(rightHandSide.copy());
            assertThat(x.subtract(expected).norm()).isLessThan(1e-5 * expected.norm());
        }
    }

    @Test
    void aSolutionAsGoodAsRoundingAllowsIsReturnedUnlessAToleranceWasChosen() {
        Matrix hilbert = Matrix.zero(11, 11).transform((i, j, value) -> 1.0 / (i + j + 1));
        Vector rightHandSide = Vector.random(11, new Random(1));
        Vector x = new ConjugoSolver(hilbert).solve(rightHandSide);
        assertThat(hilbert.multiply(x).subtract(rightHandSide).norm()).isLessThan(1e-15 * x.norm());
        assertThatExceptionOfType(NotConvergedException.class)
                .isThrownBy(() -> new ConjugoSolver(hilbert, LinearSolver.builder()).solve(rightHandSide));
    }

    @Test
    void aPenaltyRowDoesNotHideTheOthers() {
        Matrix a = Matrix.from2DArray(new double[][] {{1e12, -1, 0, 0}, {-1, 2, -1, 0}, {0, -1, 2, -1}, {0, 0, -1, 2}});
        Vector x = new ConjugoSolver(a).solve(Vector.fromArray(new double[] {1e12, 1, 1, 1}));
        assertThat(x.subtract(Vector.fromArray(new double[] {1, 2.25, 2.5, 1.75}))
                        .norm())
                .isLessThan(1e-7);
    }

    @Test
    void throwsRatherThanReturnAnUnconvergedSolution() {
        LinearSystemSolver limited = new ConjugoSolver(
                definite,
                LinearSolver.builder().preconditioner(Preconditioning.NONE).maxIterations(2));
        assertThatExceptionOfType(NotConvergedException.class)
                .isThrownBy(() -> limited.solve(b))
                .withMessageContaining("iteration limit")
                .matches(thrown -> thrown.status() == SolveStatus.ITERATION_LIMIT && thrown.relativeResidual() > 1e-8);

        LinearSystemSolver singular = new ConjugoSolver(Matrix.from2DArray(new double[][] {{1, 0}, {0, 0}}));
        assertThatExceptionOfType(NotConvergedException.class)
                .isThrownBy(() -> singular.solve(Vector.fromArray(new double[] {1, -1})));
    }

    @Test
    void describesItsMatrixAndRefusesWhatDoesNotFit() {
        LinearSystemSolver solver = new ConjugoSolver(definite);
        assertThat(solver.self()).isSameAs(definite);
        assertThat(List.of(solver.unknowns(), solver.equations())).containsOnly(36);
        assertThat(solver.applicableTo(definite)).isTrue();
        assertThat(solver.applicableTo(Matrix.zero(2, 3))).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ConjugoSolver(Matrix.zero(2, 3)))
                .withMessageContaining("square");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(Vector.zero(5)))
                .withMessageContainingAll("36", "5");
    }

    @Test
    void threadsMayShareOneSolver() {
        LinearSystemSolver solver = new ConjugoSolver(definite);
        List<Vector> solutions = IntStream.range(0, 200)
                .parallel()
                .mapToObj(k -> solver.solve(b))
                .toList();
        assertThat(solutions).allMatch(x -> definite.multiply(x).subtract(b).norm() <= 1e-8 * b.norm());
    }
}
