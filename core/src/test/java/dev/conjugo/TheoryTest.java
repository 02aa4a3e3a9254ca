package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.dense;
import static dev.conjugo.Systems.diagonal;
import static dev.conjugo.Systems.dot;
import static dev.conjugo.Systems.energyNorm;
import static dev.conjugo.Systems.exactRelativeResidual;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.minus;
import static dev.conjugo.Systems.norm;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.randomSpd;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static dev.conjugo.linear.SolveStatus.CONVERGED;
import static dev.conjugo.linear.SolveStatus.ITERATION_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.Spectrum;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.matrix.DenseMatrix;

/** What the theory of CG and steepest descent says must happen. */
class TheoryTest {
    @Test
    void theRecurrenceFallsBelowTheTrueResidualAtIteration24() {
        CsrMatrix a = Problem.TRIDIAGONAL.matrix(25_000);
        double[] b = a.multiply(ones(25_000));
        LinearSolverBuilder builder =
                plain().relativeTolerance(0).absoluteTolerance(1e-15).recordHistory(true);

        SolveResult at24 = builder.maxIterations(24).prepare(a).solve(b, scaled(-0.5, ones(25_000)));
        assertThat(at24.residualHistory()[23] * norm(b)).isGreaterThan(1e-15);
        assertThat(at24.residualHistory()[24] * norm(b)).isLessThan(1e-15);
        assertThat(at24.x()).containsExactly(ones(25_000), within(1e-15));
        assertThat(at24.residualNorm()).isBetween(1e-15, 1e-12);
        assertThat(at24.status()).isEqualTo(ITERATION_LIMIT);

        SolveResult whole = builder.maxIterations(1000).prepare(a).solve(b, scaled(-0.5, ones(25_000)));
        assertThat(whole.iterations()).isGreaterThan(24);
        assertThat(whole.status()).isEqualTo(CONVERGED);
        assertThat(exactRelativeResidual(a, b, whole.x()) * norm(b)).isLessThanOrEqualTo(1e-15);
    }

    @Test
    void twoUnknownsTakeTwoIterations() {
        CsrMatrix a = dense(new double[] {802, -400}, new double[] {-400, 200});
        SolveResult result = plain().prepare(a).solve(new double[] {402, -200}, new double[] {-0.5, 1});
        assertThat(result.iterations()).isEqualTo(2);
        assertThat(result.x()).containsExactly(ones(2), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 8})
    void asManyIterationsAsDistinctEigenvalues(int distinct) {
        CsrMatrix a = diagonal(
                IntStream.range(0, 400).mapToDouble(i -> 1 + 3 * (i % distinct)).toArray());
        SolveResult result = plain().prepare(a).solve(random(1, 400));
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isEqualTo(distinct);
    }

    @Test
    void outliersCostOneIterationEach() {
        CsrMatrix a = diagonal(IntStream.range(0, 300)
                .mapToDouble(i -> i < 4 ? 10.0 * (i + 1) : 1 + 1e-7 * i)
                .toArray());
        double[] history =
                plain().recordHistory(true).prepare(a).solve(ones(300)).residualHistory();
        assertThat(history[4]).isGreaterThan(1e-2);
        assertThat(history[5]).isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"CG", "FLEXIBLE_CG", "STEEPEST"})
    void errorStaysUnderTheBoundFromTheConditionNumber(Method method) {
        CsrMatrix a = Problem.POISSON2D.matrix(15);
        double kappa = Math.pow(Math.tan(Math.PI / 32), -2);
        double root = method == Method.STEEPEST ? kappa : Math.sqrt(kappa);
        double[] exact = random(2, 225);
        for (int k = 1; k <= 45; k += 4) {
            double[] x = plain().method(method)
                    .maxIterations(k)
                    .prepare(a)
                    .solve(a.multiply(exact))
                    .x();
            double bound = (method == Method.STEEPEST ? 1 : 2) * Math.pow((root - 1) / (root + 1), k);
            assertThat(energyNorm(a, minus(x, exact))).isLessThan(bound * energyNorm(a, exact));
        }
    }

    @Test
    void residualsAreOrthogonalAndDirectionsConjugate() {
        CsrMatrix a = randomSpd(3, 80, 1);
        double[] b = random(4, 80);
        List<double[]> x = IntStream.range(0, 8)
                .mapToObj(k -> plain().maxIterations(k).prepare(a).solve(b).x())
                .toList();
        for (int i = 1; i < 7; i++) {
            for (int j = 0; j < i; j++) {
                double[] ri = minus(b, a.multiply(x.get(i)));
                double[] rj = minus(b, a.multiply(x.get(j)));
                assertThat(dot(ri, rj) / norm(ri) / norm(rj)).isCloseTo(0, within(1e-11));
                double[] pi = minus(x.get(i + 1), x.get(i));
                double[] pj = minus(x.get(j + 1), x.get(j));
                assertThat(dot(pi, a.multiply(pj)) / energyNorm(a, pi) / energyNorm(a, pj))
                        .isCloseTo(0, within(1e-11));
            }
        }
    }

    /** From this start the exact step is the best fixed one, 2/(1 + 5). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.0 / 3})
    void steepestDescentZigzagsAtItsWorstRate(double fixedStep) {
        CsrMatrix a = diagonal(1, 5);
        double[] previous = {5, 1};
        for (int k = 1; k <= 10; k++) {
            LinearSolver solver = plain().method(Method.STEEPEST)
                    .fixedStep(fixedStep)
                    .maxIterations(k)
                    .prepare(a);
            double[] error =
                    minus(solver.solve(new double[] {1, 5}, new double[] {6, 2}).x(), ones(2));
            assertThat(norm(error) / norm(previous)).isCloseTo(2.0 / 3, within(1e-12));
            assertThat(dot(a.multiply(error), a.multiply(previous))).isCloseTo(0, within(1e-12));
            previous = error;
        }
    }

    @Test
    void aFixedStepIsTakenAsGiven() {
        LinearSolver solver =
                plain().method(Method.STEEPEST).fixedStep(0.25).maxIterations(1).prepare(diagonal(1, 5));
        assertThat(solver.solve(new double[] {4, 2}).x()).containsExactly(1, 0.5);
    }

    @Test
    void lanczosFindsTheEndsOfTheSpectrum() {
        SolveResult result = plain().prepare(Problem.POISSON2D.matrix(20)).solve(random(5, 400));
        Spectrum spectrum = result.spectrum().orElseThrow();
        assertThat(spectrum.smallest()).isCloseTo(4 - 4 * Math.cos(Math.PI / 21), withinPercentage(1e-4));
        assertThat(spectrum.largest()).isCloseTo(4 + 4 * Math.cos(Math.PI / 21), withinPercentage(1e-4));
        assertThat(spectrum.predictedIterations(1e-8)).isGreaterThan(result.iterations());
        assertThat(new Spectrum(1, 9).predictedIterations(0.01)).isEqualTo(8); // 2·2⁻⁸ ≤ 0.01 < 2·2⁻⁷
    }

    @Property(seed = "7", tries = 120)
    void everyMethodAgreesWithDenseElimination(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int n,
            @ForAll Method method,
            @ForAll boolean scale) {
        double shift = method.needsDefiniteness() ? 0 : -2.1;
        CsrMatrix a = altered(randomSpd(seed, n, 0.5), 1, shift, method.needsSymmetry() ? 0 : 0.4);
        double[] b = random(seed, n);
        Matrix full = DenseMatrix.zero(n, n);
        full.update((i, j, zero) -> a.get(i, j));
        double[] expected = full.withSolver(LinearAlgebra.GAUSSIAN)
                .solve(Vector.fromArray(b))
                .toDenseVector()
                .toArray();

        SolveResult result = (scale ? jacobi() : plain())
                .method(method)
                .relativeTolerance(1e-11)
                .prepare(a)
                .solve(b);
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(norm(minus(result.x(), expected))).isLessThan(1e-7 * norm(expected));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theRunningResidualIsTheTrueOneEarlyOn(Method method) {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(8);
        double[] b = random(6, 512);
        SolveResult result = jacobi().method(method)
                .maxIterations(9)
                .recordHistory(true)
                .prepare(a)
                .solve(b);
        assertThat(result.residualHistory()).hasSize(10).startsWith(1);
        assertThat(result.residualHistory()[9]).isCloseTo(relativeResidual(a, b, result.x()), withinPercentage(1e-7));
    }

    @Test
    void minresAndFullGmresMinimiseTheSameResidual() {
        CsrMatrix a = altered(Problem.POISSON2D.matrix(12), 1, -1.3, 0);
        LinearSolverBuilder builder = plain().maxIterations(20).recordHistory(true);
        double[] minres =
                builder.method(Method.MINRES).prepare(a).solve(random(7, 144)).residualHistory();
        double[] gmres =
                builder.method(Method.GMRES).prepare(a).solve(random(7, 144)).residualHistory();
        assertThat(minres).containsExactly(gmres, within(1e-10));
    }

    @Test
    void flexibleCgToleratesAPreconditionerThatVaries() {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(12);
        LinearSolver inner = plain().relativeTolerance(0.5).prepare(a);
        LinearSolverBuilder builder = LinearSolver.builder()
                .preconditioner((r, z) -> System.arraycopy(inner.solve(r).x(), 0, z, 0, z.length));
        SolveResult flexible = builder.method(Method.FLEXIBLE_CG).prepare(a).solve(ones(a.rows()));
        SolveResult standard = builder.method(Method.CG).prepare(a).solve(ones(a.rows()));
        assertThat(flexible.converged()).isTrue();
        assertThat(flexible.iterations()).isLessThan(standard.iterations());
    }
}
