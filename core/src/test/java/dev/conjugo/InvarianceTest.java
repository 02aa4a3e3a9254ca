package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The same bits on any threads, kernels, JDK and CPU, and the same iterations in any units. */
class InvarianceTest {
    @ParameterizedTest
    @CsvSource({
        "CG, DIFFUSION3D, 33",
        "CG, MESH2D, 170",
        "CG, SHUFFLED2D, 330",
        "CG, ELASTICITY3D, 13",
        "CG, STENCIL27, 21",
        "STEEPEST, DIFFUSION3D, 29",
        "MINRES, DIFFUSION3D, 29",
        "BICGSTAB, DIFFUSION3D, 29",
        "GMRES, DIFFUSION3D, 29"
    })
    void threadsAndKernelsChangeNoBit(Method method, Problem problem, int size) {
        CsrMatrix a = problem.matrix(size);
        double[] b = random(1, a.rows());
        LinearSolverBuilder builder = jacobi().method(method).maxIterations(25);
        double[] expected =
                builder.threads(1).vectorKernels(false).prepare(a).solve(b).x();
        for (int threads : new int[] {1, 2, 7, 64}) {
            SolveResult result = builder.threads(threads)
                    .vectorKernels(threads != 7)
                    .prepare(a)
                    .solve(b);
            assertThat(result.threads()).isEqualTo(threads);
            assertThat(Arrays.mismatch(result.x(), expected)).isEqualTo(-1);
        }
    }

    @Test
    void aMatrixSymmetricOnlyToRoundingIsHalvedAndJudgedAsGiven() {
        CsrMatrix grid = Problem.STENCIL27.matrix(32);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, grid.rows()).boxed().toList());
        Collections.shuffle(order, new Random(4));
        CsrMatrix mesh = grid.permute(order.stream().mapToInt(i -> i).toArray());
        double[] values = mesh.values();
        SplittableRandom noise = new SplittableRandom(5);
        Arrays.setAll(values, k -> values[k] * (1 + 1e-15 * noise.nextDouble()));
        CsrMatrix a = mesh.withValues(values);
        double[] b = random(6, a.rows());
        LinearSolverBuilder builder =
                LinearSolver.builder().preconditioner(Preconditioning.AMG).relativeTolerance(1e-12);
        SolveResult result = builder.threads(5).prepare(a).solve(b);
        assertThat(result.layout()).isEqualTo("symmetric-rows, reordered");
        assertThat(Arrays.mismatch(
                        result.x(), builder.threads(1).prepare(a).solve(b).x()))
                .isEqualTo(-1);
        assertThat(result.converged()).isTrue();
        assertThat(Systems.exactRelativeResidual(a, b, result.x()))
                .isLessThan(1e-12)
                .isCloseTo(result.relativeResidual(), withinPercentage(5));
    }

    /** Every JDK, vector width and CPU must reach these hashes. A change to the order of a sum changes them for all. */
    @ParameterizedTest
    @CsvSource({
        "DIFFUSION3D, 20, JACOBI, -247407852",
        "MESH2D, 60, JACOBI, -1456824477",
        "ELASTICITY3D, 9, JACOBI, 1629615000",
        "SHUFFLED2D, 60, AMG, 1760087058",
        "ELASTICITY3D, 9, AMG, 905114631",
        "STENCIL27, 14, IC, 42035189",
        "STENCIL27, 14, CHEBYSHEV, -1192082208",
    })
    void everyPlatformReachesTheSameBits(Problem problem, int size, Preconditioning kind, int hash) {
        CsrMatrix a = problem.matrix(size);
        SolveResult result =
                LinearSolver.builder().preconditioner(kind).prepare(a).solve(ones(a.rows()));
        assertThat(relativeResidual(a, ones(a.rows()), result.x())).isLessThan(1e-8);
        assertThat(Arrays.hashCode(result.x())).isEqualTo(hash);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void powersOfTwoChangeNothingButTheExponent(Method method) {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(7);
        double[] b = random(2, a.rows());
        for (LinearSolverBuilder builder : List.of(plain(), jacobi(), LinearSolver.builder())) {
            SolveResult expected = builder.method(method).prepare(a).solve(b);
            assertThat(expected.converged()).isTrue();
            for (int exponent : new int[] {-600, -301, 1, 77, 600}) {
                double s = Math.scalb(1.0, exponent);
                SolveResult scaledA = builder.prepare(altered(a, s, 0, 0)).solve(b);
                SolveResult scaledB = builder.prepare(a).solve(scaled(s, b));
                SolveResult both = builder.prepare(altered(a, s, 0, 0)).solve(scaled(s, b));
                assertThat(List.of(scaledA, scaledB, both)).allMatch(r -> r.iterations() == expected.iterations());
                assertThat(scaled(s, scaledA.x())).isEqualTo(expected.x());
                assertThat(scaled(1 / s, scaledB.x())).isEqualTo(expected.x());
                assertThat(both.x()).isEqualTo(expected.x());
            }
        }
    }

    @Test
    void theCallerNeverSeesAReordering() {
        CsrMatrix a = altered(Problem.SHUFFLED2D.matrix(330), 1, 1, 0);
        double[] b = random(3, a.rows());
        double[] diagonal = a.diagonal();
        SolveResult builtIn = jacobi().prepare(a).solve(b, random(4, a.rows()));
        SolveResult custom = LinearSolver.builder()
                .preconditioner((r, z) -> Arrays.setAll(z, i -> (1 / diagonal[i]) * r[i]))
                .prepare(a)
                .solve(b, random(4, a.rows()));
        assertThat(builtIn.layout()).contains("reordered");
        assertThat(relativeResidual(a, b, builtIn.x())).isLessThan(1e-8);
        assertThat(Arrays.mismatch(custom.x(), builtIn.x())).isEqualTo(-1);
    }
}
