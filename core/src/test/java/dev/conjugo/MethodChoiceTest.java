package dev.conjugo;

import static dev.conjugo.Plates.SIDE;
import static dev.conjugo.Plates.eliminated;
import static dev.conjugo.Plates.error;
import static dev.conjugo.Plates.everySolver;
import static dev.conjugo.Plates.insulated;
import static dev.conjugo.Plates.mapped;
import static dev.conjugo.Plates.replaced;
import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which matrices CG takes, and what {@link Method#AUTO} does with the others. */
class MethodChoiceTest {
    private static LinearSolverBuilder auto() {
        return LinearSolver.builder().method(Method.AUTO);
    }

    private static SolveResult solved(LinearSolver solver, CsrMatrix a) {
        double[] b = random(1, a.rows());
        SolveResult result = solver.solve(b);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(relativeResidual(a, b, result.x())).isLessThanOrEqualTo(1e-8);
        return result;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void replacedRowsAreSolvedByEverySolverAndByCgAtTheSymmetricSpeed(boolean keepZeros) {
        for (double conductivity : new double[] {1, 1e-12, 1e3}) {
            Plates.Case system = replaced(conductivity, keepZeros);
            everySolver().forEach((name, builder) -> {
                // These take the matrix as it is, unless the preconditioner needs symmetry.
                if (!name.matches("(GMRES|BICGSTAB) with .*")
                        || name.matches(".* (AUTO|NONE|JACOBI|ILU|ILUT|LU|AMG|IC)")) {
                    SolveResult result = builder.prepare(system.a()).solve(system.b());
                    assertThat(result.converged())
                            .as(name + ": " + result.message())
                            .isTrue();
                    assertThat(error(result.x(), system.x())).as(name).isLessThan(1e-5);
                    assertThat(relativeResidual(system.a(), system.b(), result.x()))
                            .as(name)
                            .isCloseTo(result.relativeResidual(), within(1e-12));
                }
            });
        }
        SolveResult symmetric =
                jacobi().prepare(eliminated(1).a()).solve(eliminated(1).b());
        SolveResult result = jacobi().prepare(replaced(1, keepZeros).a())
                .solve(replaced(1, keepZeros).b());
        assertThat(result.iterations()).isLessThanOrEqualTo(symmetric.iterations() + 2);
        assertThat(result.layout()).startsWith("symmetric");
    }

    @ParameterizedTest
    @EnumSource(Refresh.class)
    void aRefreshMayReplaceOtherRowsOrChangeTheSignOrTheMethod(Refresh mode) {
        CsrMatrix spd = altered(insulated(SIDE), 1, 0.1, 0);
        List<CsrMatrix> sequence = List.of(
                replaced(1, true).a(),
                spd,
                altered(spd, -1, 0, 0),
                replaced(-1, true).a(),
                altered(spd, 1, 0, 0.3),
                altered(spd, 1, -0.3, 0),
                spd);
        LinearSolver solver = auto().prepare(spd);
        List<Method> methods = new ArrayList<>();
        for (CsrMatrix a : sequence) {
            solver.refresh(a, mode);
            methods.add(solved(solver, a).method());
        }
        assertThat(methods.subList(0, 6))
                .containsExactly(Method.CG, Method.CG, Method.CG, Method.CG, Method.GMRES, Method.MINRES);
    }

    @Test
    void singlePrecisionAsymmetryIsTakenAndJudgedAsGiven() {
        SplittableRandom random = new SplittableRandom(1);
        CsrMatrix a = mapped(Problem.POISSON2D.matrix(40), false, (i, j, v) ->
                (float) (v * (1 + 3e-7 * random.nextDouble(-1, 1))));
        assertThat(a.isSymmetric(1e-8)).isFalse();
        for (Preconditioning kind : List.of(Preconditioning.JACOBI, Preconditioning.ICT, Preconditioning.AMG)) {
            solved(LinearSolver.builder().preconditioner(kind).prepare(a), a);
        }
    }

    @Test
    void autoChoosesAndSaysWhy() {
        CsrMatrix spd = Problem.POISSON2D.matrix(12);
        assertChoice(spd, Method.CG, "positive diagonal");
        assertChoice(altered(spd, -1, 0, 0), Method.CG, "negated");
        assertChoice(replaced(-1, false).a(), Method.CG, "negated");
        assertChoice(mapped(spd, false, (i, j, v) -> i == j && i % 2 == 0 ? -v : v), Method.MINRES, "diagonal shows");
        assertChoice(altered(spd, 1, -0.7, 0), Method.MINRES, "CG found it indefinite");
        assertChoice(altered(spd, -1, 0.7, 0), Method.MINRES, "CG found it indefinite");
        assertChoice(altered(spd, 1, 0, 0.5), Method.GMRES, "not symmetric");
    }

    private static void assertChoice(CsrMatrix a, Method method, String because) {
        SolveResult stored = solved(auto().prepare(a), a);
        assertThat(stored.method()).isEqualTo(method);
        assertThat(stored.methodReason()).contains(because);
        solved(auto().prepare(a.rows(), (x, y) -> a.multiply(x, y)), a);
    }

    @Test
    void aNegativeLaplacianGetsMultigridAndTheBitsOfThePositiveOne() {
        CsrMatrix a = Problem.POISSON2D.matrix(150);
        double[] b = random(1, a.rows());
        SolveResult result = auto().prepare(altered(a, -1, 0, 0)).solve(b);
        assertThat(result.preconditioner()).isEqualTo(Preconditioning.AMG);
        assertThat(result.x()).isEqualTo(Conjugo.solve(a, scaled(-1, b)).x());
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"GMRES", "BICGSTAB", "AUTO"})
    void aRecirculatingFlowThatDefeatsIluGoesToLu(Method method) {
        int m = 60;
        CsrMatrix a = mapped(Problem.POISSON2D.matrix(m), false, (i, j, v) -> {
            double x = 2.0 * (i % m) / (m - 1) - 1;
            double y = 2.0 * Math.floorDiv(i, m) / (m - 1) - 1;
            double wind = Math.abs(i - j) == 1 ? 2 * y * (1 - x * x) : -2 * x * (1 - y * y);
            return v + 50 * wind * Integer.signum(j - i);
        });
        SolveResult result = solved(LinearSolver.builder().method(method).prepare(a), a);
        assertThat(result.preconditioner()).isEqualTo(Preconditioning.LU);
        assertThat(result.iterations()).isLessThan(200);
    }

    @Test
    void aPreconditionerOfYourOwnIsForTheMatrixAsGiven() {
        CsrMatrix a = altered(Problem.POISSON2D.matrix(10), -1, 0, 0);
        assertThat(solved(
                                auto().preconditioner((r, z) -> Arrays.setAll(z, i -> r[i] / -4))
                                        .prepare(a),
                                a)
                        .method())
                .isEqualTo(Method.CG);
        assertThat(solved(
                                auto().preconditioner((r, z) -> Arrays.setAll(z, i -> r[i] / 4))
                                        .prepare(a),
                                a)
                        .method())
                .isEqualTo(Method.GMRES);
    }

    @Test
    void refusalsPointToAutoButNeverSendATriangleToAnotherSystem() {
        CsrMatrix spd = Problem.POISSON2D.matrix(5);
        assertThatExceptionOfType(UnsymmetricMatrixException.class)
                .isThrownBy(() -> Conjugo.solve(altered(spd, 1, 0, 0.5), ones(25)))
                .withMessageContaining("method auto");
        assertThat(Conjugo.solve(altered(spd, -1, 0, 0), ones(25)).message()).contains("method auto");
        for (CsrMatrix triangle : List.of(
                mapped(spd, false, (i, j, v) -> i <= j ? v : 0), mapped(spd, true, (i, j, v) -> i >= j ? v : 0))) {
            assertThatExceptionOfType(UnsymmetricMatrixException.class)
                    .isThrownBy(() -> Conjugo.solve(triangle, ones(25)))
                    .matches(UnsymmetricMatrixException::isTriangular)
                    .withMessageContaining("mirrorTriangle")
                    .withMessageNotContainingAny("gmres", "auto");
        }
    }
}
