package dev.conjugo;

import static dev.conjugo.Plates.everySolver;
import static dev.conjugo.Plates.mapped;
import static dev.conjugo.Plates.penalty;
import static dev.conjugo.Plates.vector;
import static dev.conjugo.Systems.diagonal;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.minus;
import static dev.conjugo.Systems.norm;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.path;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a result says of its own accuracy, and of what to try. */
class TrustTest {
    private static double largest(double[] v) {
        return Arrays.stream(v).map(Math::abs).max().orElseThrow();
    }

    @Test
    void theBackwardErrorIsThatOfRigalAndGaches() {
        CsrMatrix a = Problem.POISSON2D.matrix(20);
        double[] b = random(1, 400);
        SolveResult result = jacobi().relativeTolerance(1e-4).prepare(a).solve(b);
        double expected = largest(minus(b, a.multiply(result.x()))) / (8 * largest(result.x()) + largest(b));
        assertThat(result.backwardError()).isCloseTo(expected, withinPercentage(1e-4));
        assertThat(Conjugo.solve(a, new double[400]).backwardError()).isZero();
    }

    @ParameterizedTest
    @EnumSource(
            value = Preconditioning.class,
            names = {"NONE", "JACOBI", "IC", "AMG", "AUTO"})
    void theErrorEstimateIsAboveTheErrorButNotByFar(Preconditioning kind) {
        CsrMatrix a = Problem.POISSON2D.matrix(60);
        double[] x = vector(a.rows(), i -> 1 + Math.sin(i));
        for (double rtol : new double[] {1e-5, 1e-9}) {
            SolveResult result = LinearSolver.builder()
                    .preconditioner(kind)
                    .relativeTolerance(rtol)
                    .prepare(a)
                    .solve(a.multiply(x));
            double error = norm(minus(result.x(), x)) / norm(x);
            assertThat(result.errorEstimate().orElseThrow()).isBetween(error / 4, 1000 * error);
        }
        assertThat(jacobi().method(Method.MINRES).prepare(a).solve(x).errorEstimate())
                .isEmpty();
    }

    @Test
    void aPenaltyDoesNotSpoilTheErrorEstimate() {
        Plates.Case system = penalty(1e30);
        SolveResult result =
                jacobi().relativeTolerance(1e-4).prepare(system.a()).solve(system.b());
        double error = norm(minus(result.x(), system.x())) / norm(system.x());
        assertThat(result.errorEstimate().orElseThrow()).isBetween(error / 4, 1000 * error);
    }

    @ParameterizedTest
    @EnumSource(value = Method.class, names = "STEEPEST", mode = EnumSource.Mode.EXCLUDE)
    void roundingIsNamedWithAToleranceThatCanBeMet(Method method) {
        CsrMatrix a = mapped(path(200), false, (i, j, v) -> 0.1 * (i + j == 0 ? v + 1 : v));
        double[] b = vector(200, i -> 2 + Math.sin(i));
        for (double rtol : new double[] {1e-15, 0}) {
            LinearSolverBuilder builder = LinearSolver.builder().method(method);
            SolveResult result = builder.relativeTolerance(rtol).prepare(a).solve(b);
            assertThat(result.message()).contains("Rounding allows no better").doesNotContain("singular");
            double attainable = result.attainableTolerance().orElseThrow();
            assertThat(attainable).isBetween(1e-14, 1e-10);
            assertThat(builder.relativeTolerance(attainable).prepare(a).solve(b).converged())
                    .isTrue();
        }
    }

    @Test
    void adviceNeverNamesWhatIsInUse() {
        CsrMatrix a = Problem.POISSON2D.matrix(30);
        everySolver().forEach((name, builder) -> {
            SolveResult result = builder.maxIterations(0).prepare(a).solve(ones(900));
            String method = result.method().name().toLowerCase(Locale.ROOT);
            String kind = result.preconditioner().name().toLowerCase(Locale.ROOT);
            assertThat(result.message())
                    .as(name)
                    .contains("Raise maxIterations")
                    .doesNotContain("method " + method, "such as " + kind, "your");
        });
    }

    @Test
    void onlyCodeOfYourOwnIsBlamed() {
        CsrMatrix tiny = diagonal(1e-300, 1e-300);
        double[] huge = {1e300, 1e300};
        assertThat(Conjugo.solve(tiny, huge).message()).contains("range").doesNotContain("your");
        assertThat(plain().prepare(2, (x, y) -> Arrays.fill(y, Double.NaN))
                        .solve(huge)
                        .message())
                .contains("your operator")
                .doesNotContain("your preconditioner");
    }
}
