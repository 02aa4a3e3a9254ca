package dev.conjugo.internal.linear.precondition.multigrid;

import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.edge;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.grid;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.ones;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.random;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.relativeResidual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.internal.linear.system.RigidBodyModes;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CG with multigrid, through the public API. */
class ConvergenceTest {
    @ParameterizedTest
    @CsvSource({"POISSON2D, 50, 400", "MESH2D, 50, 400", "POISSON3D, 16, 64", "DIFFUSION3D, 16, 64"})
    void iterationsHardlyGrowWhenTheProblemGrows64Fold(Problem problem, int small, int large) {
        long few = solve(amg(), problem.matrix(small)).iterations();
        SolveResult result = solve(amg(), problem.matrix(large));
        assertThat(result.iterations()).isLessThanOrEqualTo(Math.min(20, (3 * few + 1) / 2));
        assertThat(complexity(result)).isLessThan(1.4);
        assertThat(result.levels().get(0).rows()).isEqualTo(problem.rows(large));
    }

    @ParameterizedTest
    @CsvSource({"ANISOTROPIC3D, 30", "JUMPS3D, 30", "STENCIL27, 20", "SHUFFLED2D, 100"})
    void copesWithAnisotropyJumpsAndDisorder(Problem problem, int size) {
        assertThat(solve(amg(), problem.matrix(size)).iterations()).isLessThanOrEqualTo(20);
    }

    @Test
    void rigidBodyModesHelpWhereverTheOriginIs() {
        CsrMatrix a = Problem.ELASTICITY3D.matrix(12);
        double[] near = Problem.ELASTICITY3D.coordinates(12);
        double[] far = Arrays.stream(near).map(x -> x + 1e9).toArray();
        long withModes = solve(amg().nodeCoordinates(3, near), a).iterations();
        SolveResult without = solve(amg(), a);
        assertThat(withModes).isLessThanOrEqualTo(25);
        assertThat(solve(amg().nodeCoordinates(3, far), a).iterations()).isCloseTo(withModes, within(1L));
        assertThat(without.iterations()).isBetween(withModes + 5, 45L);
        assertThat(without.x()).isEqualTo(solve(amg().blockSize(3), a).x());
    }

    @Test
    void dependentModesAddNothing() {
        CsrMatrix a = Problem.ELASTICITY3D.matrix(12);
        long translations = solve(amg(), a).iterations();
        assertThat(solve(amg().nodeCoordinates(3, ones(a.rows())), a).iterations())
                .isCloseTo(translations, within(2L));
        CsrMatrix mesh = Problem.MESH2D.matrix(60);
        double[] huge = Matrices.scaled(1e300, ones(3600));
        assertThat(solve(amg().nearNullSpace(ones(3600), huge, new double[3600]), mesh)
                        .iterations())
                .isLessThan(25);
    }

    @Test
    void followsAGivenModeThatChangesSign() {
        CsrMatrix a = Problem.POISSON2D.matrix(80);
        double[] mode =
                Arrays.stream(random(1, a.rows())).map(x -> x + Math.signum(x)).toArray();
        CsrMatrix flipped = altered(a, (i, j, value) -> value / (mode[i] * mode[j]));
        assertThat(solve(amg().nearNullSpace(mode), flipped).iterations()).isLessThan(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 100_000})
    void solvesAPathWithItsNullSpaceDeclared(int n) {
        CsrMatrix a = grid(new TripletBuilder(n, n), 0, n, 1).build();
        double[] b = new double[n];
        b[0] = 1;
        b[n - 1] = -1;
        SolveResult result = amg().constantNullSpace().prepare(a).solve(b);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.iterations()).isLessThan(40);
        assertThat(result.x()[0]).isCloseTo((n - 1) / 2.0, within(1e-6 * n));
    }

    @Test
    void solvesAFreeBodyFromItsNullSpaceAlone() {
        CsrMatrix a = Matrices.truss(60, 30).build();
        double[][] modes =
                RigidBodyModes.of(Matrices.trussCoordinates(60, 30), 2).toArray(double[][]::new);
        assertThat(solveInRange(amg().blockSize(2).nullSpace(modes), a).iterations())
                .isLessThan(25);
    }

    /** Each small piece becomes one coarse unknown, whose diagonal entry is rounding error. */
    @Test
    void solvesWithManyFloatingPieces() {
        TripletBuilder builder = grid(new TripletBuilder(4000, 4000), 0, 50, 50);
        double[] weights = random(2, 4000);
        for (int i = 2500; i < 4000; i += 3) {
            edge(builder, i, i + 1, 2 + weights[i]);
            edge(builder, i, i + 2, 2 + weights[i + 1]);
        }
        assertThat(solveInRange(amg(), builder.build()).iterations()).isLessThan(20);
    }

    @Test
    void solvesASingularAnisotropicMesh() throws IOException {
        CsrMatrix a = MatrixFiles.read(Prerequisites.shared("matrices/other/anisotropic3d7816.mtx"));
        LinearSolverBuilder jacobi = amg().preconditioner(Preconditioning.JACOBI);
        long slow = solveInRange(jacobi.constantNullSpace(), a).iterations();
        assertThat(solveInRange(amg().constantNullSpace(), a).iterations()).isLessThan(slow / 10);
    }

    @Test
    void convergesOnThePublicMatrices() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(Prerequisites.shared("matrices/spd"))) {
            files = all.filter(file -> file.toString().contains(".mtx")).toList();
        }
        assertThat(files).hasSizeGreaterThan(20);
        for (Path file : files) {
            CsrMatrix a = MatrixFiles.read(file);
            double[] b = a.multiply(ones(a.rows()));
            SolveResult result = amg().maxIterations(1000).prepare(a).solve(b);
            assertThat(relativeResidual(a, b, result.x())).as("%s", file).isLessThanOrEqualTo(1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5000})
    void aDiagonalMatrixHasOneLevel(int n) {
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 1 + i);
        }
        SolveResult result = solve(amg(), builder.build());
        assertThat(result.levels()).hasSize(1);
        assertThat(result.iterations()).isEqualTo(1);
    }

    @Test
    void leavesOutDirichletPenaltyAndEmptyRows() {
        TripletBuilder builder = grid(new TripletBuilder(9000, 9000), 0, 60, 60);
        for (int i = 0; i < 60; i++) {
            builder.add(i, i, 1e30);
        }
        for (int i = 3600; i < 8000; i++) {
            builder.add(i, i, 1);
        }
        CsrMatrix a = builder.build();
        double[] b = ones(9000);
        Arrays.fill(b, 8000, 9000, 0);
        SolveResult result = solve(amg(), a, b);
        assertThat(result.iterations()).isLessThan(20);
        assertThat(result.levels().get(1).rows()).isLessThan(500);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e3})
    void aDenseRowDoesNotFillTheCoarseLevels(double weight) {
        int n = 10_001;
        TripletBuilder builder = grid(new TripletBuilder(n, n), 1, 100, 100).add(0, 0, 1);
        for (int i = 1; i < n; i++) {
            edge(builder, 0, i, weight);
        }
        SolveResult result = solveInRange(amg(), builder.build());
        assertThat(complexity(result)).isLessThan(2);
        assertThat(result.iterations()).isLessThan(25);
    }

    @Test
    void aRandomGraphDoesNotExplode() {
        int n = 30_000;
        TripletBuilder builder = new TripletBuilder(n, n).add(0, 0, 1);
        SplittableRandom random = new SplittableRandom(3);
        for (int k = 3; k < 3 * n; k++) {
            edge(builder, k / 3, random.nextInt(k / 3), 1);
        }
        SolveResult result = solveInRange(amg(), builder.build());
        assertThat(complexity(result)).isLessThan(3);
        assertThat(result.iterations()).isLessThan(25);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 900})
    void aBlockSizeThatThePatternLacksStillConverges(int blockSize) {
        assertThat(solve(amg().blockSize(blockSize), Problem.POISSON2D.matrix(60))
                        .iterations())
                .isLessThan(40);
    }

    /** Each edge of the graph gains up to three times its weight, smoothly across the mesh and with noise. */
    @Test
    void aRefreshFollowsDriftingCoefficients() {
        CsrMatrix before = Problem.DIFFUSION3D.matrix(24);
        double[] noise = random(4, before.rows());
        Entry gain = (i, j, value) -> i == j ? 0 : value * (i + j) / before.rows() * (1 + (noise[i] + noise[j]) / 4);
        double[] sums = altered(before, gain).multiply(ones(before.rows()));
        CsrMatrix after = altered(before, (i, j, value) -> value + (i == j ? -sums[i] : gain.of(i, j, value)));
        assertRefreshMatchesRebuild(amg(), before, after, 2);
    }

    @Test
    void aRefreshFollowsAnElasticBodyOntoSprings() {
        CsrMatrix before = Problem.ELASTICITY3D.matrix(10);
        CsrMatrix after = altered(before, (i, j, value) -> 3 * value * (i == j && i < 300 ? 1.5 : 1));
        assertRefreshMatchesRebuild(amg().nodeCoordinates(3, Problem.ELASTICITY3D.coordinates(10)), before, after, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 1})
    void aRefreshStartsOverWhenTheTimeStepHasOutgrownTheLevels(double mass) {
        CsrMatrix after = Problem.POISSON2D.matrix(100);
        assertRefreshMatchesRebuild(amg(), altered(after, (i, j, value) -> i == j ? value + mass : value), after, 0);
    }

    private static void assertRefreshMatchesRebuild(
            LinearSolverBuilder builder, CsrMatrix before, CsrMatrix after, long slack) {
        LinearSolver solver = builder.prepare(before);
        double[] b = ones(before.rows());
        solver.refresh(after, Refresh.NUMBERS);
        SolveResult result = solver.solve(b);
        assertThat(relativeResidual(after, b, result.x())).isLessThanOrEqualTo(1e-8);
        assertThat(result.iterations())
                .isLessThanOrEqualTo(solve(builder, after).iterations() + slack);
    }

    private interface Entry {
        double of(int i, int j, double value);
    }

    private static CsrMatrix altered(CsrMatrix a, Entry entry) {
        int[] start = a.rowPointers();
        int[] column = a.columnIndices();
        double[] value = a.values();
        for (int i = 0; i < a.rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                value[k] = entry.of(i, column[k], value[k]);
            }
        }
        return a.withValues(value);
    }

    private static LinearSolverBuilder amg() {
        return LinearSolver.builder()
                .preconditioner(Preconditioning.AMG)
                .relativeTolerance(1e-8)
                .threads(1);
    }

    private static SolveResult solve(LinearSolverBuilder builder, CsrMatrix a) {
        return solve(builder, a, ones(a.rows()));
    }

    private static SolveResult solveInRange(LinearSolverBuilder builder, CsrMatrix a) {
        return solve(builder, a, a.multiply(random(5, a.rows())));
    }

    private static SolveResult solve(LinearSolverBuilder builder, CsrMatrix a, double[] b) {
        SolveResult result = builder.prepare(a).solve(b);
        assertThat(relativeResidual(a, b, result.x())).as(result.message()).isLessThanOrEqualTo(1e-8);
        return result;
    }

    private static double complexity(SolveResult result) {
        List<MultigridLevel> levels = result.levels();
        return levels.stream().mapToDouble(MultigridLevel::nonzeros).sum()
                / (double) levels.get(0).nonzeros();
    }
}
