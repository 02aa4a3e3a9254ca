package dev.conjugo;

import static dev.conjugo.Systems.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a solver shows to others: its preconditioner and its iterates; and how it follows an operator that changes. */
class SharingTest {
    private static final CsrMatrix MESH = Problem.SHUFFLED2D.matrix(180);

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"CUSTOM", "AUTO"})
    void aLentPreconditionerWorksAsAtHome(Preconditioning kind) {
        CsrMatrix a = kind == Preconditioning.AMG || kind == Preconditioning.IC ? MESH : Problem.MESH2D.matrix(25);
        LinearSolverBuilder builder = LinearSolver.builder()
                .method(Preconditioners.factory(kind).isSymmetric() ? Method.CG : Method.GMRES)
                .equilibrate(false)
                .threads(2);
        LinearSolver home = builder.preconditioner(kind).prepare(a);
        double[] b = random(1, a.rows());
        LinearOperator operator = a::multiply;
        SolveResult away = builder.preconditioner(home.asPreconditioner())
                .prepare(a.rows(), operator)
                .solve(b);
        assertThat(relativeResidual(a, b, away.x())).isLessThan(1e-8);
        assertThat((double) away.iterations()).isCloseTo((double) home.solve(b).iterations(), within(3.0));
    }

    @Test
    void itServesAnotherMatrixAndFollowsARefresh() {
        CsrMatrix k = Problem.POISSON2D.matrix(30);
        LinearSolver simple =
                LinearSolver.builder().preconditioner(Preconditioning.CHOLESKY).prepare(k);
        Preconditioner lent = simple.asPreconditioner();
        CsrMatrix other = CsrMatrix.sum(1, k, 0.01, k.times(k));
        assertThat(LinearSolver.builder()
                        .preconditioner(lent)
                        .prepare(other)
                        .solve(ones(900))
                        .iterations())
                .isBetween(2L, 6L);
        simple.refresh(k.scale(2), Refresh.NUMBERS);
        double[] z = new double[900];
        lent.apply(k.multiply(ones(900)), z);
        assertArrayEquals(scaled(0.5, ones(900)), z, 1e-12);
        assertThatThrownBy(() -> lent.apply(ones(3), z)).hasMessageContaining("900");
    }

    @ParameterizedTest
    @EnumSource(Refresh.class)
    void anOperatorCanChange(Refresh mode) {
        CsrMatrix[] now = {Problem.DIFFUSION3D.matrix(8)};
        LinearOperator operator = (x, y) -> now[0].multiply(x, y);
        LinearSolverBuilder builder =
                LinearSolver.builder().preconditioner(Preconditioning.CHEBYSHEV).method(Method.AUTO);
        LinearSolver solver = builder.operatorDiagonal(now[0].diagonal()).prepare(512, operator);
        double[] b = random(2, 512);
        assertThat(solver.solve(b).converged()).isTrue();
        now[0] = mode == Refresh.KEEP
                ? now[0].scale(0.9)
                : CsrMatrix.sum(
                        50,
                        now[0],
                        1,
                        CsrMatrix.ofDiagonal(scaled(1e3, now[0].gram().diagonal())));
        solver.refreshOperator(now[0].diagonal(), mode);
        SolveResult result = solver.solve(b);
        assertThat(relativeResidual(now[0], b, result.x())).isLessThan(1e-8);
        if (mode != Refresh.KEEP) {
            assertArrayEquals(
                    builder.operatorDiagonal(now[0].diagonal())
                            .prepare(512, operator)
                            .solve(b)
                            .x(),
                    result.x());
        }
    }

    @Test
    void remembersSolutionsAcrossAChangeOfOperator() {
        double[] factor = {1};
        CsrMatrix a = Problem.POISSON2D.matrix(20);
        LinearOperator operator = (x, y) -> a.multiply(scaled(factor[0], x), y);
        LinearSolver solver = LinearSolver.builder()
                .rememberSolutions(3)
                .relativeTolerance(1e-10)
                .prepare(400, operator);
        long first = solver.solve(ones(400)).iterations();
        factor[0] = 3;
        solver.refreshOperator(Refresh.KEEP);
        SolveResult again = solver.solve(ones(400));
        assertThat(again.converged()).isTrue();
        assertThat(again.iterations()).isLessThan(first / 4);
        assertThatThrownBy(() -> solver.refresh(a, Refresh.KEEP)).hasMessageContaining("refreshOperator");
        assertThatThrownBy(() -> solver.refreshOperator(ones(3), Refresh.KEEP))
                .hasMessageStartingWith("diagonal must have 400");
        assertThatThrownBy(() -> plain().prepare(a).refreshOperator(Refresh.KEEP))
                .isInstanceOf(IllegalStateException.class);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aWatcherSeesEachIterateAndChangesNoBit(Method method) {
        CsrMatrix a = method == Method.CG ? MESH : Problem.MESH2D.matrix(12);
        double[][] b = new double[10][];
        Arrays.setAll(b, c -> scaled(1e6, random(c, a.rows())));
        long[] seen = new long[b.length];
        LinearSolverBuilder builder = jacobi().method(method).restart(4).maxIterations(6);
        List<SolveResult> unwatched = builder.prepare(a).solveAll(b);
        List<SolveResult> watched = builder.watch(at -> {
                    assertThat(at.iteration()).isEqualTo(++seen[at.rightHandSide()]);
                    assertThat(relativeResidual(a, b[at.rightHandSide()], at.x()))
                            .isCloseTo(at.relativeResidual(), withinPercentage(1e-4));
                    return true;
                })
                .prepare(a)
                .solveAll(b);
        assertThat(seen).containsOnly(6);
        assertArrayEquals(unwatched.get(9).x(), watched.get(9).x());
        assertThat(builder.watch(at -> false).prepare(a).solve(b[0]).status()).isEqualTo(SolveStatus.CANCELLED);
    }
}
