package dev.conjugo.internal.linear.precondition.multigrid;

import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.SERIAL;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.dot;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.random;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.scaled;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.stored;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.RigidBodyModes;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.UpperTriangle;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Allocation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cycle as a linear operator. */
class OperatorTest {
    private static final BlockProducts PRODUCTS = Kernels.fastest().products().blockProducts();

    @ParameterizedTest
    @CsvSource({"MESH2D, 22", "JUMPS3D, 8", "ANISOTROPIC3D, 8", "ELASTICITY3D, 5", "TRIDIAGONAL, 400"})
    void isSymmetricAndPositiveDefinite(Problem problem, int size) {
        assertSymmetricAndPositiveDefinite(stored(problem, size, 1, SERIAL));
    }

    @ParameterizedTest
    @CsvSource({"SHUFFLED2D, 22", "SHUFFLED2D, 30"})
    void isSymmetricAndPositiveDefiniteUnderGaussSeidel(Problem problem, int size) {
        LinearSystem system = halved(problem.matrix(size), 1);
        assertThat(Level.finest(system, system.nodeSize()).triangle()).isNotNull();
        assertSymmetricAndPositiveDefinite(system);
    }

    private static LinearSystem halved(CsrMatrix matrix, int size) {
        Csr a = CsrBridge.arrays(matrix);
        BlockCsr rows = BlockCsr.of(a, size, Executor.SERIAL);
        UpperTriangle half = UpperTriangle.of(rows, rows.bandwidth(Executor.SERIAL), Executor.SERIAL);
        return LinearSystem.whole(
                Unknowns.of(new VectorSpace(a.rows(), SERIAL), size, List.of(), List.of()),
                a,
                new ParallelMatrix(rows, half, true, SERIAL));
    }

    /** The rows are cut into red and black blocks, whose seams each half of the cycle treats apart. */
    @ParameterizedTest
    @CsvSource({"SHUFFLED2D, 330", "ELASTICITY3D, 24"})
    void gaussSeidelInBlocksLeavesItsResidualAndIsSymmetric(Problem problem, int size) {
        CsrMatrix given = problem.matrix(size);
        CsrMatrix a =
                problem.blockSize() > 1 ? given : given.permute(ReverseCuthillMcKee.order(CsrBridge.arrays(given)));
        LinearSystem system = halved(a, problem.blockSize());
        Level level = Level.finest(system, system.nodeSize());
        UpperTriangle half = level.triangle();
        assertThat(RedBlackBlocks.of(half).length).isGreaterThan(4);
        GaussSeidel smoother = new GaussSeidel(level, half, new Coupling(level));
        int n = a.rows();
        double[][] b = {random(1, n), random(2, n)};
        double[][] x = new double[2][n];
        double[][] work = new double[2][n];
        double[] residual = smoother.presmooth(b, x, work, 2)[1];
        double[] expected = a.multiply(x[1]);
        Arrays.setAll(expected, i -> b[1][i] - expected[i]);
        assertArrayEquals(expected, residual, 1e-11);
        smoother.postsmooth((kernels, column, y, tile) ->
                Arrays.fill(y, tile * Layout.TILE, Math.min(n, (tile + 1) * Layout.TILE), 0));
        assertThat(dot(b[0], x[1])).isCloseTo(dot(b[1], x[0]), within(1e-12 * dot(b[0], x[0])));
    }

    @Test
    void aggregatesOnAGridAreSquares() {
        TripletBuilder free = Matrices.grid(new TripletBuilder(29 * 29, 29 * 29), 0, 29, 29);
        int[] of =
                tentative(stored(free.build(), 0, List.of(), SERIAL)).aggregates.of();
        assertThat(of)
                .isEqualTo(IntStream.range(0, 29 * 29)
                        .map(i -> (i / 29 + 1) / 3 * 10 + (i % 29 + 1) / 3)
                        .toArray());
    }

    /** The small one is solved directly. */
    @ParameterizedTest
    @ValueSource(ints = {4, 20})
    void isPositiveDefiniteOnASingularMatrixWithEmptyRows(int side) {
        int n = side * side + 10;
        TripletBuilder builder = Matrices.grid(new TripletBuilder(n, n), 5, side, side);
        assertSymmetricAndPositiveDefinite(stored(builder.build(), 0, List.of(), SERIAL));
    }

    private static void assertSymmetricAndPositiveDefinite(LinearSystem system) {
        Multigrid cycle = new Multigrid(system);
        int n = system.csr().rows();
        double[][] m = new double[n][];
        for (int i = 0; i < n; i++) {
            double[] unit = new double[n];
            unit[i] = 1;
            m[i] = apply(cycle, unit);
        }
        double asymmetry = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                asymmetry = Math.max(asymmetry, Math.abs(m[i][j] - m[j][i]) / Math.sqrt(m[i][i] * m[j][j]));
            }
        }
        assertThat(asymmetry).isLessThan(1e-10);
        for (int k = 0; k < n; k++) {
            assertThat(m[k][k]).as("pivot %d", k).isPositive();
            for (int i = k + 1; i < n; i++) {
                double factor = m[i][k] / m[k][k];
                for (int j = k; j < n; j++) {
                    m[i][j] -= factor * m[k][j];
                }
            }
        }
    }

    /** Power iteration on M A, whose eigenvalues the nested W-cycles must keep below 1.125. */
    @Test
    void deepCyclesAreSymmetricAndBounded() {
        LinearSystem system = stored(Problem.MESH2D, 170, 1, SERIAL);
        Multigrid cycle = new Multigrid(system);
        assertThat(cycle.levels()).hasSizeGreaterThanOrEqualTo(4);
        int n = system.csr().rows();
        double[] u = random(1, n);
        double[] v = random(2, n);
        double uv = dot(u, apply(cycle, v));
        assertThat(dot(v, apply(cycle, u))).isCloseTo(uv, within(1e-10 * Math.abs(uv)));
        double[] av = new double[n];
        for (int step = 0; step < 40; step++) {
            system.csr().multiply(v, av, 0, n);
            double[] next = apply(cycle, av);
            assertThat(dot(av, next) / dot(av, v)).isBetween(0.3, 1.125);
            v = next;
        }
    }

    /** The meshes have several parts of aggregates and strips of the wavefront; the shuffled one is too wide for either. */
    @ParameterizedTest
    @CsvSource({"MESH2D, 450", "SHUFFLED2D, 160", "DIFFUSION3D, 36", "ELASTICITY3D, 14"})
    void hasTheSameBitsOnAnyThreadsAndKernels(Problem problem, int size) {
        LinearSystem system = stored(problem, size, 1, new Engine(Executor.SERIAL, Kernels.SCALAR));
        double[] r = random(3, system.csr().rows());
        double[] expected = apply(new Multigrid(system), r);
        for (int threads : new int[] {1, 2, 7}) {
            try (ForkJoinExecutor executor = new ForkJoinExecutor(threads, null)) {
                Multigrid cycle = new Multigrid(stored(problem, size, 1, new Engine(executor, Kernels.fastest())));
                assertArrayEquals(expected, apply(cycle, r));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"JUMPS3D, 20", "MESH2D, 60", "ELASTICITY3D, 9", "TRIDIAGONAL, 400"})
    void scalesExactlyWithTheMatrixWhetherBuiltOrRefreshed(Problem problem, int size) {
        double[] r = random(4, (int) problem.rows(size));
        Multigrid first = new Multigrid(stored(problem, size, 1, SERIAL));
        double[] expected = apply(first, r);
        for (int exponent : new int[] {-600, -599, -1, 0, 1, 333, 600}) {
            double scale = Math.scalb(1.0, exponent);
            LinearSystem system = stored(problem, size, scale, SERIAL);
            assertArrayEquals(expected, scaled(scale, apply(new Multigrid(system), r)));
            assertArrayEquals(expected, scaled(scale, apply(requireNonNull(first.refreshed(system)), r)));
        }
    }

    @ParameterizedTest
    @CsvSource({"MESH2D, 70", "ELASTICITY3D, 8", "TRIDIAGONAL, 2000", "POISSON2D, 5"})
    void aBatchHasTheBitsOfSingleCyclesAndNeitherAllocates(Problem problem, int size) {
        Multigrid cycle = new Multigrid(stored(problem, size, 1, new Engine(Executor.SERIAL, Kernels.SCALAR)));
        int n = (int) problem.rows(size);
        double[][] r = {random(5, n), random(6, n), random(7, n), random(8, n)};
        double[][] z = {random(9, n), random(9, n), random(9, n), new double[n]};
        cycle.apply(r, z, 3);
        for (int c = 0; c < 3; c++) {
            assertArrayEquals(apply(cycle, random(5 + c, n)), z[c]);
            assertArrayEquals(random(5 + c, n), r[c]);
        }
        assertArrayEquals(new double[n], z[3]);
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 5; attempt++) {
            long before = Allocation.bytesSoFar();
            cycle.apply(r, z, 3);
            cycle.apply(r[0], z[0]);
            least = Math.min(least, Allocation.bytesSoFar() - before);
        }
        assertThat(least).isZero();
    }

    /** Block sizes and numbers of modes for each of the kernels, against products with vectors. */
    @ParameterizedTest
    @CsvSource({"1, 0", "1, 2", "2, 3", "3, 3", "3, 6", "3, 7", "6, 6", "4, 4"})
    void theCoarseMatrixIsTheGalerkinProductAndItsOwnTranspose(int blockSize, int modeCount) {
        int n = (int) Problem.ELASTICITY3D.rows(8);
        List<double[]> vectors =
                IntStream.range(0, modeCount).mapToObj(seed -> random(seed, n)).toList();
        LinearSystem system = stored(Problem.ELASTICITY3D.matrix(8), blockSize, vectors, SERIAL);
        BlockCsr a = BlockCsr.of(system.csr(), blockSize, Executor.SERIAL);
        Galerkin galerkin = new Galerkin(
                prolongator(system), a.rows(), a.bandwidth(Executor.SERIAL), () -> PRODUCTS, Executor.SERIAL);
        Csr p = galerkin.p.toCsr(Executor.SERIAL);
        BlockCsr earlier = galerkin.product(a.withValues(random(11, a.value().length)), Executor.SERIAL);
        Csr coarse = galerkin.numericProduct(earlier, a, Executor.SERIAL).toCsr(Executor.SERIAL);
        assertArrayEquals(galerkin.product(a, Executor.SERIAL).value(), coarse.value());

        assertThat(Transpose.of(coarse, Executor.SERIAL).hasPatternOf(coarse)).isTrue();
        assertArrayEquals(Transpose.of(coarse, Executor.SERIAL).value(), coarse.value());
        double[] v = random(10, coarse.rows());
        double[] expected = times(Transpose.of(p, Executor.SERIAL), times(system.csr(), times(p, v)));
        assertArrayEquals(expected, times(coarse, v), 1e-13 * Math.sqrt(dot(expected, expected)));
    }

    /** The mass is on a quarter of the grid's lines, in bands that a sample with a fixed stride could miss. */
    @ParameterizedTest
    @CsvSource({"16", "64"})
    void theSampledShareOfDominantRowsIsNearTheTrueOne(int band) {
        int n = 256 * 256;
        TripletBuilder builder = Matrices.grid(new TripletBuilder(n, n), 0, 256, 256);
        IntStream.range(0, n).filter(i -> i / band % 4 == 0).forEach(i -> builder.add(i, i, 100));
        Level level = Level.finest(stored(builder.build(), 0, List.of(), SERIAL), 1);
        double[] weights = level.weights().values();
        double share = IntStream.range(0, n)
                        .filter(i -> weights[i] * level.uncancelled()[i] > 0.66)
                        .count()
                / (double) n;
        assertThat(share).isBetween(0.2, 0.3);
        assertThat(level.weights().dominantShare()).isBetween(share - 0.01, share + 0.01);
    }

    @Test
    void theTruncatedProlongatorKeepsTheNullSpace() {
        LinearSystem free =
                stored(Matrices.grid(new TripletBuilder(900, 900), 0, 30, 30).build(), 0, List.of(), SERIAL);
        Csr p = prolongator(free).toCsr(Executor.SERIAL);
        assertArrayEquals(Matrices.ones(900), times(p, Matrices.ones(p.columns())), 1e-14);

        List<double[]> modes = RigidBodyModes.of(Matrices.trussCoordinates(20, 20), 2);
        LinearSystem truss = stored(Matrices.truss(20, 20).build(), 2, modes, SERIAL);
        NearNullSpace fine = NearNullSpace.of(truss, 2);
        NearNullSpace coarse = tentative(truss).coarseNearNullSpace;
        for (int c = 0; c < 3; c++) {
            assertArrayEquals(mode(fine, c), times(prolongator(truss).toCsr(Executor.SERIAL), mode(coarse, c)), 1e-12);
        }
    }

    private static TentativeProlongator tentative(LinearSystem system) {
        Level level = Level.finest(system, system.nodeSize());
        BlockCsr a = level.blocks();
        NearNullSpace modes = NearNullSpace.of(system, a.height());
        CoarseningParameters coarsening = CoarseningParameters.of(modes, true);
        Strength strength = new Strength(a, level.scaling(), modes, coarsening, Executor.SERIAL);
        Aggregates aggregates =
                GreedyAggregation.of(a, level.bandwidth(), strength, coarsening.enough, Executor.SERIAL);
        return new TentativeProlongator(aggregates, level, modes);
    }

    private static double[] mode(NearNullSpace modes, int c) {
        return IntStream.range(0, modes.value().length / modes.count())
                .mapToDouble(i -> modes.value()[modes.count() * i + c])
                .toArray();
    }

    private static BlockCsr prolongator(LinearSystem system) {
        Level level = Level.finest(system, system.nodeSize());
        CoarseningParameters coarsening =
                CoarseningParameters.of(NearNullSpace.of(system, level.blocks().height()), true);
        return SmoothedProlongator.of(level, tentative(system), coarsening);
    }

    private static double[] times(Csr a, double[] x) {
        double[] y = new double[a.rows()];
        a.multiply(x, y, 0, y.length);
        return y;
    }

    private static double[] apply(PreparedPreconditioner inverse, double[] r) {
        double[] z = new double[r.length];
        Arrays.fill(z, Double.NaN);
        inverse.apply(r, z);
        assertThat(dot(z, r)).isPositive();
        return z;
    }
}
