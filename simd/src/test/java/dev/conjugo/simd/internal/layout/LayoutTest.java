package dev.conjugo.simd.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every layout against the textbook CSR loop, and its vector kernels against their twins. */
class LayoutTest {
    @ParameterizedTest
    @CsvSource({
        "TRIDIAGONAL, 2000, symmetric-diagonals",
        "DIFFUSION3D, 14, symmetric-diagonals",
        "STENCIL27, 14, symmetric-diagonals",
        "MESH2D, 60, symmetric-diagonals+strays",
        "SHUFFLED2D, 50, slices",
        "ELASTICITY3D, 9, symmetric-blocks-3x3"
    })
    void structureDecidesTheLayout(Problem problem, int size, String name) {
        Csr a = CsrBridge.arrays(problem.matrix(size));
        assertThat(check(a, true).name()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(
            ints = {0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 255, 256, 257, 383, 384, 385, 767, 768, 769, 1535, 1537})
    void sizesOnEitherSideOfEveryBoundary(int n) {
        for (boolean symmetric : new boolean[] {true, false}) {
            Csr banded = banded(n, n, symmetric, 0, 1, 2, 9);
            check(banded, symmetric);
            if (symmetric) {
                check(banded, half(banded));
            }
            check(banded, new Tiles(banded, true, Executor.SERIAL));
            Csr loose = scattered(n, n, n, 1, 5, symmetric);
            check(loose, new Tiles(loose, false, Executor.SERIAL));
            check(scattered(n, n, n, 1, 5, symmetric), symmetric);
            for (int size = 2; size <= 3 && n > 0; size++) {
                Csr blocks = scattered(n, n, n, size, 3, symmetric);
                BlockCsr pattern = new Sparsity(blocks, Executor.SERIAL).blocks(size);
                check(blocks, new Blocks(BlockPacking.allocate(pattern, size, false, Executor.SERIAL)));
                if (symmetric) {
                    check(blocks, half(blocks));
                }
            }
        }
    }

    @Property(seed = "5", tries = 60)
    void anyShape(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 900) int rows,
            @ForAll @IntRange(min = 1, max = 900) int columns,
            @ForAll @IntRange(min = 1, max = 3) int size,
            @ForAll @IntRange(max = 12) int perRow) {
        check(scattered(seed, rows, columns, size, perRow, false), false);
        check(banded(rows, columns, false, 0, 1, perRow + 2, 40), false);
    }

    @Property(seed = "6", tries = 40)
    void halfOfAnySymmetricMatrix(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 900) int nodes,
            @ForAll @IntRange(min = 1, max = 3) int size,
            @ForAll @IntRange(min = 1, max = 12) int perRow) {
        Csr a = scattered(seed, nodes, nodes, size, perRow, true);
        check(a, half(a));
    }

    @Property(seed = "7", tries = 60)
    void aSweepIsGaussSeidelRowByRow(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 200) int nodes,
            @ForAll @IntRange(min = 1, max = 3) int size,
            @ForAll @IntRange(min = 1, max = 12) int perRow,
            @ForAll boolean ascending) {
        Csr a = scattered(seed, nodes, nodes, size, perRow, true);
        UpperTriangle half = half(a);
        int s = half.size();
        SplittableRandom random = new SplittableRandom(seed);
        double[] inverse = random.doubles((long) s * a.rows(), -0.05, 0.05).toArray();
        double[] x = random.doubles(a.rows()).toArray();
        double[] t = random.doubles(a.rows()).toArray();
        double[] expectedX = x.clone();
        double[] expectedT = t.clone();
        int step = ascending ? 1 : -1;
        int first = ascending ? 0 : half.rows() - 1;
        int middle = first + step * random.nextInt(half.rows() + 1);
        int stop = first + step * half.rows();
        for (int i = first; i != stop; i += step) {
            relax(a, s, i, inverse, expectedX, expectedT);
        }
        half.sweep(Kernels.fastest().products(), inverse, first, middle, step, x, t);
        half.sweep(Kernels.fastest().products(), inverse, middle, stop, step, x, t);
        assertArrayEquals(expectedX, x, 1e-12);
        assertArrayEquals(expectedT, t, 1e-12);
    }

    /** One step of a sweep, on a node of s unknowns. */
    private static void relax(Csr a, int s, int node, double[] inverse, double[] x, double[] t) {
        int top = s * node;
        for (int i = top; i < top + s; i++) {
            for (int j = top + s; j < a.rows(); j++) {
                t[i] += a.get(i, j) * x[j];
            }
        }
        for (int i = top; i < top + s; i++) {
            x[i] = 0;
            for (int c = 0; c < s; c++) {
                x[i] -= inverse[s * i + c] * t[top + c];
            }
            for (int j = top + s; j < a.rows(); j++) {
                t[j] += a.get(i, j) * x[i];
            }
        }
        Arrays.fill(t, top, top + s, 0);
    }

    private static UpperTriangle half(Csr a) {
        Sparsity sparsity = new Sparsity(a, Executor.SERIAL);
        assertThat(sparsity.bandwidth(1)).isEqualTo(a.bandwidth());
        int size = sparsity.storedBlockSize();
        UpperTriangle triangle =
                UpperTriangle.allocate(sparsity.blocks(size), size, sparsity.bandwidth(size), Executor.SERIAL);
        triangle.fill(a, Executor.SERIAL);
        return triangle;
    }

    @ParameterizedTest
    @CsvSource({
        "30000, 8, slices, slices",
        "60000, 13, slices, symmetric-rows",
        "330000, 8, slices, symmetric-rows",
        "200000, 13, symmetric-rows, symmetric-rows"
    })
    void aMeshIsHalvedForSweepsSoonerThanForProducts(int n, int upperEntries, String forProducts, String forSweeps) {
        SplittableRandom random = new SplittableRandom(n);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int k = 0; k < upperEntries * n; k++) {
            int i = k / upperEntries;
            int j = Math.min(n - 1, i + random.nextInt(1000));
            builder.add(i, j, 1).add(j, i, 1);
        }
        Sparsity sparsity = new Sparsity(CsrBridge.arrays(builder.build()), Executor.SERIAL);
        assertThat(Layouts.choose(sparsity, true, Use.PRODUCTS).name()).isEqualTo(forProducts);
        assertThat(Layouts.choose(sparsity, true, Use.SWEEPS).name()).isEqualTo(forSweeps);
    }

    @Test
    void blocksOfFiveAreHalvedAsScalars() {
        int nodes = 40;
        TripletBuilder builder = new TripletBuilder(5 * nodes, 5 * nodes);
        for (int i = 0; i < 5 * nodes; i++) {
            for (int j = 0; j < 5 * nodes; j++) {
                if (Math.abs(i / 5 - j / 5) % 3 == 0) {
                    builder.add(i, j, 1.0 / (1 + i + j));
                }
            }
        }
        Csr a = CsrBridge.arrays(builder.build());
        UpperTriangle half = UpperTriangle.of(new Sparsity(a, Executor.SERIAL).blocks(5), nodes, Executor.SERIAL);
        double[] x = new SplittableRandom(5).doubles(a.rows()).toArray();
        double[] expected = new double[a.rows()];
        a.multiply(x, expected, 0, a.rows());
        assertThat(half.size()).isOne();
        assertArrayEquals(expected, product(half, Kernels.SCALAR, x, a.rows()), 1e-13);
    }

    @Test
    void eachTileOfAMixedMatrixGetsItsOwnStorage() {
        int n = 4 * Layout.TILE;
        SplittableRandom random = new SplittableRandom(1);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < 6; k++) {
                builder.add(i, i < n / 2 ? i + k * (1 + i / 64) : random.nextInt(n), random.nextDouble());
            }
        }
        assertThat(check(CsrBridge.arrays(builder.build()), false).name()).isEqualTo("runs+slices");
    }

    @Test
    void everyNumberOfDiagonals() {
        for (int count = 1; count <= 14; count++) {
            int[] offsets = IntStream.range(0, count).map(k -> k * k).toArray();
            assertThat(check(banded(1700, 1700, true, offsets), true).name()).isEqualTo("symmetric-diagonals");
        }
    }

    @Test
    void rowsWithNoEntriesOrNoColumns() {
        check(CsrBridge.arrays(new TripletBuilder(800, 0).build()), false);
        check(CsrBridge.arrays(new TripletBuilder(30_000, 3).add(29_999, 2, 4).build()), false);
    }

    @Test
    void columnsFarApart() {
        for (int span : new int[] {65_536, 3_000_000}) {
            TripletBuilder builder = new TripletBuilder(9, span + 8);
            for (int i = 0; i < 9; i++) {
                builder.add(i, 7, 1 + i).add(i, 7 + span, 0.1).add(i, 7 + 997 * i * i, -3);
            }
            Csr a = CsrBridge.arrays(builder.build());
            check(a, new Tiles(a, false, Executor.SERIAL));
        }
    }

    @Test
    void denseRowsAmongShortOnes() {
        TripletBuilder builder = new TripletBuilder(1001, 1001);
        for (int i = 0; i < 1001; i++) {
            builder.add(i, i, 2)
                    .add(500, i, 1.0 / (1 + i))
                    .add(i, 500, 0.25)
                    .add(3, i / 3, 1)
                    .add(7, i / 2, 1);
        }
        check(CsrBridge.arrays(builder.build()), false);
    }

    @Test
    void blocksAreFoundUpToSix() {
        for (int size : new int[] {1, 2, 3, 6}) {
            assertThat(BlockPattern.blockSize(scattered(1, 120, 120, size, 4, true)))
                    .isEqualTo(size);
        }
    }

    /** Enough products for the JIT to compile the kernels, so that real vector instructions are what is compared. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void compiledCodeAgreesToo(int size) {
        Csr a = size < 2 ? banded(1600, 1600, true, 0, 1, 5, 11, 40) : scattered(1, 400, 400, size, 3, true);
        Layout layout = size == 1 ? new Tiles(a, true, Executor.SERIAL) : Layouts.choose(a, true, Executor.SERIAL);
        layout.fill(a, Executor.SERIAL);
        double[] x = new SplittableRandom(2).doubles(a.columns()).toArray();
        double[] expected = product(layout, Kernels.SCALAR, x, a.rows());
        for (int repeat = 0; repeat < 1500; repeat++) {
            assertArrayEquals(expected, product(layout, Kernels.fastest(), x, a.rows()));
        }
    }

    private static Layout check(Csr a, boolean symmetric) {
        return check(a, Layouts.choose(a, symmetric, Executor.SERIAL));
    }

    /** Fills the layout twice, as a refresh does, and checks each product. */
    private static Layout check(Csr first, Layout layout) {
        double[] x = new SplittableRandom(3).doubles(first.columns(), -1, 1).toArray();
        for (Csr a : new Csr[] {
            first, first.withValues(Arrays.stream(first.value()).map(v -> v * v).toArray())
        }) {
            layout.fill(a, Executor.SERIAL);
            double[] expected = new double[a.rows()];
            a.multiply(x, expected, 0, a.rows());
            double[] scalar = product(layout, Kernels.SCALAR, x, a.rows());
            for (int i = 0; i < a.rows(); i++) {
                assertEquals(
                        expected[i],
                        scalar[i],
                        layout instanceof Blocks
                                        || layout instanceof UpperTriangle
                                        || layout.name().endsWith("strays")
                                ? 1e-12 * (1 + Math.abs(expected[i]))
                                : 0);
            }
            assertArrayEquals(scalar, product(layout, Kernels.fastest(), x, a.rows()), layout.name());
            for (Kernels kernels : new Kernels[] {Kernels.SCALAR, Kernels.fastest()}) {
                checkWholeRange(layout, kernels, x, scalar);
            }
        }
        return layout;
    }

    /** One call for all the tiles, alone and in a multivector, has the bits of a call for each. */
    private static void checkWholeRange(Layout layout, Kernels kernels, double[] x, double[] expected) {
        int tiles = Executor.chunks(expected.length, Layout.TILE);
        double[] y = new double[expected.length];
        Arrays.fill(y, Double.NaN);
        layout.multiply(kernels.products(), x, y, 0, tiles);
        assertArrayEquals(expected, y, layout.name());
        if (layout.takesMultivectors()) {
            double[] xs = new double[8 * x.length];
            Arrays.setAll(xs, k -> x[k / 8] * (1 << (k % 8)));
            double[] ys = new double[8 * y.length];
            layout.multiplyMultivector(kernels.products(), xs, ys, tiles / 2, tiles);
            layout.multiplyMultivector(kernels.products(), xs, ys, 0, tiles / 2);
            for (int k = 0; k < ys.length; k++) {
                assertEquals(expected[k / 8] * (1 << (k % 8)), ys[k]);
            }
        }
    }

    private static double[] product(Layout layout, Kernels kernels, double[] x, int rows) {
        double[] y = new double[rows];
        Arrays.fill(y, Double.NaN);
        for (int tile = Executor.chunks(rows, Layout.TILE) - 1; tile >= 0; tile--) {
            layout.multiply(kernels.products(), x, y, tile);
        }
        return y;
    }

    private static Csr banded(int rows, int columns, boolean symmetric, int... offsets) {
        SplittableRandom random = new SplittableRandom(rows);
        TripletBuilder builder = new TripletBuilder(rows, columns);
        for (int i = 0; i < Math.max(rows, columns); i++) {
            for (int offset : offsets) {
                double value = random.nextDouble(-1, 1);
                if (i < rows && i + offset < columns) {
                    builder.add(i, i + offset, value);
                }
                if (offset > 0 && i + offset < rows && i < columns) {
                    builder.add(i + offset, i, symmetric ? value : -value);
                }
            }
        }
        return CsrBridge.arrays(builder.build());
    }

    /** Dense blocks of the given size at random places, in a matrix of so many block rows and columns. */
    private static Csr scattered(long seed, int rows, int columns, int size, int perRow, boolean symmetric) {
        SplittableRandom random = new SplittableRandom(seed);
        TripletBuilder builder = new TripletBuilder(size * rows, size * columns);
        for (int i = 0; i < rows; i++) {
            for (int k = i == 0 ? 0 : random.nextInt(perRow + 1); k < perRow; k++) {
                int j = random.nextInt(columns);
                for (int entry = 0; entry < size * size; entry++) {
                    double value = random.nextDouble(-1, 1);
                    builder.add(size * i + entry / size, size * j + entry % size, value);
                    if (symmetric) {
                        builder.add(size * j + entry % size, size * i + entry / size, value);
                    }
                }
            }
        }
        return CsrBridge.arrays(builder.build());
    }
}
