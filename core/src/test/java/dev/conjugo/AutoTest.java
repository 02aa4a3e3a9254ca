package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The automatic choice of a preconditioner. */
class AutoTest {
    @ParameterizedTest
    @CsvSource({
        "TRIDIAGONAL, 50000, JACOBI",
        "DIFFUSION3D, 20, JACOBI",
        "JUMPS3D, 24, AMG",
        "MESH2D, 200, AMG",
        "JUMPS3D, 16, ICT"
    })
    void itMovesOnOnlyWhenJacobiIsSlow(Problem problem, int size, Preconditioning expected) {
        CsrMatrix a = problem.matrix(size);
        double[] b = ones(a.rows());
        LinearSolverBuilder builder =
                LinearSolver.builder().relativeTolerance(1e-7).recordHistory(true);
        SolveResult result = builder.prepare(a).solve(b);
        assertThat(result.preconditioner()).isEqualTo(expected);
        assertThat(result.preconditionerReason())
                .contains(expected == Preconditioning.JACOBI ? "not have paid" : "predicted");
        assertThat(result.iterations()).isLessThan(400);
        assertThat(result.residualHistory()).hasSize((int) result.iterations() + 1);
        assertThat(relativeResidual(a, b, result.x())).isLessThan(1e-7);

        SolveResult elsewhere = builder.threads(7)
                .vectorKernels(false)
                .prepare(altered(a, 0x1p-599, 0, 0))
                .solve(b);
        assertThat(Arrays.mismatch(scaled(0x1p-599, elsewhere.x()), result.x())).isEqualTo(-1);
    }

    @Test
    void aLargeMeshSpendsNoIterationOnJacobi() {
        CsrMatrix a = Problem.SHUFFLED2D.matrix(500);
        double[] b = random(2, a.rows());
        SolveResult chosen = Conjugo.solve(a, b);
        assertThat(chosen.preconditionerReason()).contains("structure showed");
        SolveResult asked = LinearSolver.builder()
                .preconditioner(chosen.preconditioner())
                .prepare(a)
                .solve(b);
        assertThat(chosen.iterations()).isEqualTo(asked.iterations());
    }

    /** A mass term makes Jacobi quick on any mesh, and so does a loose tolerance. */
    @Test
    void aLargeMeshStaysWithJacobiWhereThatIsQuick() {
        CsrMatrix a = Problem.SHUFFLED2D.matrix(400);
        double[] b = random(2, a.rows());
        assertThat(Conjugo.solve(altered(a, 1, 1, 0), b).preconditioner()).isEqualTo(Preconditioning.JACOBI);
        assertThat(LinearSolver.builder()
                        .relativeTolerance(0.5)
                        .prepare(a)
                        .solve(b)
                        .preconditioner())
                .isEqualTo(Preconditioning.JACOBI);
    }

    @Test
    void manySolvesPayForASetUpThatOneWouldNot() {
        CsrMatrix a = Problem.POISSON2D.matrix(90);
        LinearSolver solver = LinearSolver.builder().prepare(a);
        List<SolveResult> results = IntStream.range(0, 8)
                .mapToObj(k -> solver.solve(random(k, a.rows())))
                .toList();
        assertThat(results).allMatch(SolveResult::converged);
        assertThat(results.get(0).preconditioner()).isEqualTo(Preconditioning.JACOBI);
        assertThat(results.get(7).preconditioner()).isEqualTo(Preconditioning.AMG);
        assertThat(results.get(7).preconditionerReason()).contains("earlier solves");
        assertThat(results.get(7).iterations()).isLessThan(20);
    }

    @Test
    void aBatchChangesOverTogetherAndSurvivesEveryRefresh() {
        CsrMatrix a = Problem.MESH2D.matrix(200);
        double[][] b = {ones(a.rows()), random(1, a.rows()), new double[a.rows()]};
        LinearSolver solver = LinearSolver.builder().prepare(a);
        assertThat(solver.solveAll(b)).allMatch(r -> r.converged() && r.iterations() < 200);
        for (Refresh mode : Refresh.values()) {
            CsrMatrix next = altered(a, 3 + mode.name().length(), 1e-5, 0);
            solver.refresh(next, mode);
            SolveResult result = solver.solve(b[0]);
            assertThat(result.iterations()).isLessThan(40);
            assertThat(relativeResidual(next, b[0], result.x())).isLessThan(1e-8);
        }
    }

    @ParameterizedTest
    @CsvSource({"MINRES, JACOBI", "GMRES, ILU", "BICGSTAB, ILU"})
    void itSuitsTheMethod(Method method, Preconditioning expected) {
        CsrMatrix a = altered(Problem.POISSON2D.matrix(20), -1, 0, method.needsSymmetry() ? 0 : 0.3);
        SolveResult result = LinearSolver.builder().method(method).prepare(a).solve(ones(400));
        assertThat(result.converged()).isTrue();
        assertThat(result.preconditioner()).isEqualTo(expected);
    }

    @Test
    void indefinitenessThatTheDiagonalHidesIsStillNamed() {
        CsrMatrix a = altered(Problem.POISSON2D.matrix(300), 1, -3e-4, 0);
        assertThat(Conjugo.solve(a, random(1, a.rows())).status()).isEqualTo(NOT_POSITIVE_DEFINITE);
    }
}
