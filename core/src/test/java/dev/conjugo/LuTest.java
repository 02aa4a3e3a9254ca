package dev.conjugo;

import static dev.conjugo.Plates.error;
import static dev.conjugo.Plates.mapped;
import static dev.conjugo.Plates.vector;
import static dev.conjugo.Systems.dense;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static dev.conjugo.linear.Preconditioning.ILU;
import static dev.conjugo.linear.Preconditioning.ILUT;
import static dev.conjugo.linear.Preconditioning.LU;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The complete LU and ILUT, on matrices that elimination in the given order and units would fail on. */
class LuTest {
    private static final int SEEDS = 60;

    private enum Shape {
        SPARSE,
        DENSE,
        TRIANGULAR,
        BORDERED,
        SADDLE_POINT,
        BAND
    }

    private static LinearSolverBuilder using(Preconditioning kind) {
        return LinearSolver.builder().method(Method.GMRES).preconditioner(kind).threads(1);
    }

    /** A matrix that is nonsingular with probability 1. Its rows are shuffled, unless it is symmetric or a band. */
    private static CsrMatrix matrix(Shape shape, int n, SplittableRandom random) {
        int[] row = new int[n];
        for (int i = 0; i < n; i++) {
            int j = shape == Shape.SADDLE_POINT || shape == Shape.BAND ? i : random.nextInt(i + 1);
            row[i] = row[j];
            row[j] = i;
        }
        TripletBuilder a = new TripletBuilder(n, n);
        int free = n - n / 3;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double value = random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1);
                boolean scattered = i == j || random.nextInt(n) < 2;
                boolean stored = switch (shape) {
                    case SPARSE -> scattered;
                    case DENSE -> true;
                    case TRIANGULAR -> scattered && j / 3 <= i / 3;
                    case BORDERED -> scattered || i == 0 || j == n / 2;
                    case SADDLE_POINT -> j <= i && j < free && (scattered || j == i - free);
                    case BAND -> i - j <= n % 3 + 1 && j - i <= n % 4 + 1 && (i != j || i % 3 != 1);
                };
                if (stored) {
                    a.add(row[i], j, value);
                    if (shape == Shape.SADDLE_POINT && i != j) {
                        a.add(j, i, value);
                    }
                }
            }
        }
        return a.build();
    }

    /** Central differences for diffusion and a flow along both axes of a grid. */
    private static CsrMatrix convection(int side, double peclet) {
        return mapped(
                Problem.POISSON2D.matrix(side),
                false,
                (i, j, v) -> v + peclet * Integer.signum(j - i) * (Math.abs(i - j) == 1 ? 1 : 0.5));
    }

    @ParameterizedTest
    @EnumSource
    void luAgreesWithPreciseEliminationInAnyUnits(Shape shape) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = 1 + random.nextInt(40);
            double[] left = vector(n, i -> Math.pow(10, random.nextDouble(-20, 20)));
            double[] others = vector(n, i -> Math.pow(10, random.nextDouble(-20, 20)));
            if (seed % 2 == 0) {
                Arrays.fill(left, 1);
            }
            if (seed % 4 < 2) {
                Arrays.fill(others, 1);
            }
            double[] right = shape == Shape.SADDLE_POINT ? left : others;
            CsrMatrix a = mapped(matrix(shape, n, random), false, (i, j, v) -> v * (left[i] * right[j]));
            double[] b = a.multiply(vector(n, j -> random.nextDouble(-1, 1) / right[j]));
            double[] exact = PreciseSolve.of(a, b);
            SolveResult result = using(LU).prepare(a).solve(b);

            assertThat(result.converged()).as(seed + ": " + result.message()).isTrue();
            assertThat(result.iterations()).as("seed " + seed).isLessThanOrEqualTo(3);
            assertThat(error(vector(n, j -> right[j] * result.x()[j]), vector(n, j -> right[j] * exact[j])))
                    .as("seed " + seed)
                    .isLessThan(1e-6);
        }
    }

    @Test
    void luSolvesLargerSystemsAtOnceThoughPivotsAreDelayed() {
        SplittableRandom random = new SplittableRandom(1);
        for (CsrMatrix a : List.of(
                convection(40, 300),
                convection(40, 5000),
                mapped(Problem.POISSON2D.matrix(40), false, (i, j, v) -> i == j ? 1 : v * (1 + 1e-3 * (i % 7))),
                matrix(Shape.SPARSE, 700, random),
                matrix(Shape.BORDERED, 700, random),
                matrix(Shape.SADDLE_POINT, 700, random),
                matrix(Shape.BAND, 701, random),
                matrix(Shape.DENSE, 203, random))) {
            double[] x = random(2, a.rows());
            SolveResult result = using(LU).prepare(a).solve(a.multiply(x));
            assertThat(result.iterations()).isEqualTo(1);
            assertThat(error(result.x(), x)).isLessThan(1e-7);
        }
    }

    /** The pattern of A + Aᵀ is that of a random graph, whose factors would not fit any heap. */
    @Test
    void aTriangularMatrixMakesNoFill() {
        int n = 100_000;
        SplittableRandom random = new SplittableRandom(3);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 8);
            for (int k = 0; k < 6; k++) {
                builder.add(i, random.nextInt(i, n), 1);
            }
        }
        CsrMatrix a = builder.build();
        double[] x = random(4, n);
        SolveResult result = using(LU).prepare(a).solve(a.multiply(x));
        assertThat(result.iterations()).isEqualTo(1);
        assertThat(error(result.x(), x)).isLessThan(1e-12);
    }

    @ParameterizedTest
    @EnumSource(names = {"ILUT", "LU"})
    void aSingularMatrixLeavesXFiniteAndTheVerdictTrue(Preconditioning kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = 4 + random.nextInt(30);
            CsrMatrix whole = matrix(Shape.values()[seed % Shape.values().length], n, random);
            double[][] rows = new double[n][];
            int defect = seed % 4;
            Arrays.setAll(
                    rows,
                    i -> vector(n, j -> switch (defect) {
                        case 0 -> i % 3 == 0 ? 0 : whole.get(i, j);
                        case 1 -> j % 3 == 0 ? 0 : whole.get(i, j);
                        case 2 -> whole.get(i / 2, j);
                        default -> (i + 1.0) / (j + 3);
                    }));
            CsrMatrix a = dense(rows);
            double[] consistent = a.multiply(random(seed, n));
            for (double[] b : List.of(consistent, random(seed, n))) {
                SolveResult result = using(kind).maxIterations(50).prepare(a).solve(b);
                assertThat(Arrays.stream(result.x())).as("seed " + seed).allMatch(Double::isFinite);
                assertThat(!result.converged() || relativeResidual(a, b, result.x()) < 2e-8)
                        .as("seed " + seed)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ILUT", "LU"})
    void powersOfTwoChangeOnlyExponentsWhereRowsAreMatched(Preconditioning kind) {
        for (Shape shape : Shape.values()) {
            CsrMatrix a = mapped(
                    matrix(shape, 25, new SplittableRandom(6)), false, (i, j, v) -> v * Math.pow(7, i % 9 + j % 9));
            double[] b = random(7, 25);
            double[] expected = using(kind).prepare(a).solve(b).x();
            for (double s : new double[] {0x1p-600, 2, 0x1p599}) {
                CsrMatrix multiple = mapped(a, false, (i, j, v) -> s * v);
                assertThat(scaled(s, using(kind).prepare(multiple).solve(b).x()))
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void ilutThatDropsNothingIsExactWhateverTheOrderAndUnitsOfTheRows() {
        CsrMatrix grid = convection(9, 0.5);
        int n = grid.rows();
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> vector(n, j -> grid.get(n - 1 - i, j) * Math.pow(1e5, i % 5 - j % 7)));
        CsrMatrix a = mapped(dense(rows), false, (i, j, v) -> v);
        double[] b = a.multiply(vector(n, j -> Math.pow(1e5, j % 7)));
        SolveResult result =
                using(ILUT).dropTolerance(0).fillLimit(n).prepare(a).solve(b);

        assertThat(result.iterations()).isEqualTo(1);
        assertThat(error(vector(n, j -> result.x()[j] / Math.pow(1e5, j % 7)), Systems.ones(n)))
                .isLessThan(1e-10);
    }

    @Test
    void ilutBeatsZeroFillAndHeedsItsSettings() {
        CsrMatrix a = convection(40, 0.3);
        long standard = iterations(using(ILUT), a);
        assertThat(standard).isLessThan(iterations(using(ILU), a) / 2);
        assertThat(iterations(using(ILUT).dropTolerance(0.1), a)).isGreaterThan(standard);
        assertThat(iterations(using(ILUT).fillLimit(1), a)).isGreaterThan(standard);
    }

    /** Without a bound on its fill, the first row would make every later one dense. */
    @Test
    void aDenseRowCostsIlutNoMoreThanItsLength() {
        int n = 50_000;
        TripletBuilder arrow = new TripletBuilder(n, n).add(0, 0, 2);
        for (int i = 1; i < n; i++) {
            arrow.add(0, i, 1).add(i, 0, -1).add(i, i, 3);
        }
        assertThat(iterations(using(ILUT), arrow.build())).isLessThan(10);
    }

    private static long iterations(LinearSolverBuilder builder, CsrMatrix a) {
        SolveResult result = builder.prepare(a).solve(random(8, a.rows()));
        assertThat(result.converged()).as(result.message()).isTrue();
        return result.iterations();
    }
}
