package dev.conjugo;

import static dev.conjugo.Systems.dense;
import static dev.conjugo.Systems.diagonal;
import static dev.conjugo.Systems.exactRelativeResidual;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.randomSpd;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static dev.conjugo.linear.SolveStatus.BREAKDOWN;
import static dev.conjugo.linear.SolveStatus.CANCELLED;
import static dev.conjugo.linear.SolveStatus.CONVERGED;
import static dev.conjugo.linear.SolveStatus.ITERATION_LIMIT;
import static dev.conjugo.linear.SolveStatus.NON_FINITE;
import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.STAGNATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Converged means converged, and every other stop has a name and a finite x. */
class VerdictTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void trivialSystemsEndAtOnce(Method method) {
        CsrMatrix a = randomSpd(1, 30, 1);
        LinearSolver solver = LinearSolver.builder().method(method).prepare(a);
        SolveResult zero = solver.solve(new double[30], scaled(1e300, random(1, 30)));
        SolveResult solved = solver.solve(a.multiply(ones(30)), ones(30));
        SolveResult nearly = solver.solve(a.multiply(ones(30)), scaled(1 + 1e-14, ones(30)));
        SolveResult empty =
                LinearSolver.builder().method(method).prepare(diagonal()).solve(new double[0]);
        assertThat(zero.x()).containsOnly(0);
        assertThat(List.of(zero, solved, nearly, empty)).allMatch(r -> r.converged() && r.iterations() == 0);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theIdentityNeedsNoDivisionOfZeroByZero(Method method) {
        SolveResult result = plain().method(method)
                .relativeTolerance(0)
                .prepare(diagonal(1, 1))
                .solve(ones(2));
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(result.x()).containsOnly(1);
        // These two normalise b by √2, and need a second pass to remove that rounding.
        boolean normalises = method == Method.MINRES || method == Method.GMRES;
        assertThat(result.iterations()).isBetween(1L, normalises ? 4L : 1L);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-305, 1e-170, 1e-9, 1e170, 8e307})
    void theSizeOfBDoesNotMatter(double s) {
        for (Method method : Method.values()) {
            CsrMatrix a = dense(new double[] {4, 1}, new double[] {1, 3});
            SolveResult result = plain().method(method).prepare(a).solve(new double[] {s, 2 * s});
            assertThat(result.status()).isEqualTo(CONVERGED);
            assertThat(scaled(1 / s, result.x())).containsExactly(new double[] {1.0 / 11, 7.0 / 11}, within(1e-7));
        }
    }

    @Test
    void aSolutionOutsideTheDoublesIsNoSuccess() {
        SolveResult tooLarge = Conjugo.solve(diagonal(1e-200), new double[] {1e200});
        assertThat(tooLarge.status()).isEqualTo(NON_FINITE);
        assertThat(tooLarge.x()).containsOnly(0);
        assertThat(tooLarge.relativeResidual()).isEqualTo(1);
        SolveResult tooSmall = Conjugo.solve(diagonal(1e200), new double[] {1e-200});
        assertThat(tooSmall.status()).isEqualTo(STAGNATED);
        assertThat(tooSmall.relativeResidual()).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aWildGuessIsRecoveredFrom(Method method) {
        CsrMatrix a = randomSpd(2, 20, 1);
        SolveResult result = jacobi().method(method).prepare(a).solve(ones(20), scaled(1e200, random(2, 20)));
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(exactRelativeResidual(a, ones(20), result.x())).isLessThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theHilbertMatrixIsNotSolvedPastRounding(Method method) {
        double[][] rows = new double[12][];
        Arrays.setAll(
                rows,
                i -> IntStream.range(0, 12).mapToDouble(j -> 1.0 / (i + j + 1)).toArray());
        SolveResult result = plain().method(method)
                .relativeTolerance(1e-14)
                .prepare(dense(rows))
                .solve(ones(12));
        assertThat(result.converged()).isFalse();
        assertThat(result.relativeResidual())
                .isGreaterThan(0.99 * exactRelativeResidual(dense(rows), ones(12), result.x()));
    }

    /** In doubles, 3·(1/3) − 1 is 0. */
    @Test
    void aResidualThatOnlyRoundsToZeroIsNotZero() {
        SolveResult result =
                plain().relativeTolerance(1e-17).prepare(diagonal(3)).solve(ones(1));
        assertThat(result.status()).isEqualTo(STAGNATED);
        assertThat(result.relativeResidual()).isEqualTo(0x1p-54);
    }

    @Property(seed = "3", tries = 150)
    void successIsClaimedOnlyWhenExactlyTrue(
            @ForAll long seed, @ForAll Method method, @ForAll @IntRange(min = 10, max = 17) int digits) {
        CsrMatrix a = randomSpd(seed, 25, 0.01);
        double[] b = random(seed, 25);
        double tolerance = Math.pow(10, -digits);
        SolveResult result =
                jacobi().method(method).relativeTolerance(tolerance).prepare(a).solve(b);
        double exact = exactRelativeResidual(a, b, result.x());
        assertThat(result.relativeResidual()).isCloseTo(exact, within(1e-14));
        assertThat(exact).isLessThanOrEqualTo(result.converged() ? tolerance : 1e-13);
        assertThat(result.status()).isIn(CONVERGED, STAGNATED);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aSingularSystemFailsByName(Method method) {
        for (LinearSolverBuilder builder : List.of(plain(), jacobi(), LinearSolver.builder())) {
            SolveResult result = builder.method(method).prepare(diagonal(1, 0)).solve(new double[] {1, -1});
            assertThat(result.converged()).isFalse();
            assertThat(Arrays.stream(result.x()).allMatch(Double::isFinite)).isTrue();
            assertThat(result.relativeResidual()).isGreaterThan(0.7);
        }
    }

    @Test
    void indefinitenessIsNamedWithARemedy() {
        SolveResult met =
                plain().prepare(dense(new double[] {1, 2}, new double[] {2, 1})).solve(new double[] {1, 0});
        assertThat(met.status()).isEqualTo(NOT_POSITIVE_DEFINITE);
        assertThat(met.message()).contains("minres");
        assertThat(Conjugo.solve(diagonal(2, -1), ones(2)).message()).contains("entry 1", "minres");
        assertThat(Conjugo.solve(diagonal(-2, -1), ones(2)).message()).contains("Negate");
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"CG", "FLEXIBLE_CG", "STEEPEST", "MINRES"})
    void aNegativePreconditionerIsNamed(Method method) {
        SolveResult result = LinearSolver.builder()
                .method(method)
                .preconditioner((r, z) -> Arrays.setAll(z, i -> -r[i]))
                .prepare(diagonal(1, 2))
                .solve(ones(2));
        assertThat(result.status()).isEqualTo(PRECONDITIONER_NOT_POSITIVE_DEFINITE);
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"BICGSTAB", "GMRES"})
    void breakdownIsAvoidedOrNamed(Method method) {
        LinearSolverBuilder builder = plain().method(method);
        double[] b = {1, 0};
        assertThat(builder.prepare(dense(new double[] {0, 1}, new double[] {-1, 0}))
                        .solve(b)
                        .status())
                .isEqualTo(CONVERGED);
        assertThat(builder.prepare(dense(new double[] {0, 1}, new double[] {0, 0}))
                        .solve(b)
                        .status())
                .isEqualTo(BREAKDOWN);
    }

    @ParameterizedTest
    @EnumSource(value = Method.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
    void anOperatorThatReturnsNaNLeavesAFiniteX(Method method) {
        CsrMatrix a = Problem.POISSON2D.matrix(10);
        AtomicInteger calls = new AtomicInteger();
        SolveResult result = plain().method(method)
                .prepare(100, (x, y) -> {
                    a.multiply(x, y);
                    y[7] = calls.incrementAndGet() == 4 ? Double.NaN : y[7];
                })
                .solve(ones(100));
        assertThat(result.status()).isEqualTo(NON_FINITE);
        assertThat(result.relativeResidual()).isCloseTo(relativeResidual(a, ones(100), result.x()), within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void limitsAndMonitorsStopWhereTheySay(Method method) {
        CsrMatrix a = Problem.POISSON2D.matrix(30);
        SolveResult limited =
                jacobi().method(method).restart(3).maxIterations(7).prepare(a).solve(ones(900));
        SolveResult cancelled = jacobi().method(method)
                .restart(3)
                .monitor((k, r) -> k < 7)
                .prepare(a)
                .solve(ones(900));
        assertThat(limited.status()).isEqualTo(ITERATION_LIMIT);
        assertThat(limited.message()).contains(method == Method.MINRES ? "gmres" : "stronger preconditioner");
        assertThat(cancelled.status()).isEqualTo(CANCELLED);
        assertThat(cancelled.iterations()).isEqualTo(7);
        assertThat(cancelled.x()).isEqualTo(limited.x());
        assertThat(cancelled.relativeResidual())
                .isCloseTo(relativeResidual(a, ones(900), cancelled.x()), within(1e-12));
    }

    @Test
    void theDefaultLimitIsTenThousandOrTenN() {
        LinearSolverBuilder crawling = plain().method(Method.STEEPEST).fixedStep(1e-9);
        assertThat(crawling.prepare(diagonal(1, 2)).solve(ones(2)).iterations()).isEqualTo(10_000);
        assertThat(crawling.prepare(diagonal(ones(1001))).solve(ones(1001)).iterations())
                .isEqualTo(10_010);
    }

    @Test
    void misuseIsNamedBeforeAnythingChanges() {
        LinearSolver solver = plain().prepare(diagonal(1, 2, 3));
        double[] x = {7, 8, 9};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(new double[] {1, Double.NaN, 1}, x))
                .withMessageContaining("b[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(x, new double[] {0, 0, Double.POSITIVE_INFINITY}))
                .withMessageContaining("x[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(ones(2), x))
                .withMessageContaining("b must have 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(x, x))
                .withMessageContaining("array of its own");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solveAll(new double[][] {ones(3), ones(4)}, new double[][] {x, ones(3)}))
                .withMessageContaining("b[1]");
        assertThat(x).containsExactly(7, 8, 9);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain().relativeTolerance(Double.NaN))
                .withMessageContaining("relativeTolerance");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain().threads(0))
                .withMessageContaining("threads");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain().prepare(dense(ones(2))))
                .withMessageContaining("square");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> jacobi().prepare(2, (u, v) -> {}))
                .withMessageContaining("operatorDiagonal");
        assertThatExceptionOfType(UnsymmetricMatrixException.class)
                .isThrownBy(() -> plain().prepare(dense(new double[] {2, 1}, new double[] {0.5, 2})))
                .withMessageContainingAll("(0, 1) is 1.0", "(1, 0) is 0.5", "gmres");
    }

    @Test
    void theSquareOfTheSizeNeedNotFitAnInt() {
        double[] b = new double[46_341];
        b[46_340] = 6;
        SolveResult result = Conjugo.solve(
                new TripletBuilder(46_341, 46_341).add(46_340, 46_340, 2).build(), b);
        assertThat(result.converged()).isTrue();
        assertThat(result.x()).isEqualTo(scaled(0.5, b));
    }
}
