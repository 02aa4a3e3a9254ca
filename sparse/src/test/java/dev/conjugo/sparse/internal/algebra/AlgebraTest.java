package dev.conjugo.sparse.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockCsc;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Against sums over dense indices. The entries are small integers, so every order of summation is exact. */
class AlgebraTest {
    /** Claims several workers, so that the work is cut into parts, and runs the parts backwards. */
    private static final Executor PARTS = new Executor() {
        @Override
        public int workers() {
            return 3;
        }

        @Override
        public void run(int chunks, Chunk body) {
            for (int chunk = chunks - 1; chunk >= 0; chunk--) {
                body.run(chunk, chunk % 3);
            }
        }
    };

    private static Csr random(SplittableRandom random, int rows, int columns, boolean upper) {
        TripletBuilder builder = new TripletBuilder(rows, columns);
        for (int k = 0; k < 2 * rows && columns > 0; k++) {
            int i = random.nextInt(rows);
            builder.add(i, random.nextInt(upper ? i : 0, columns), random.nextInt(-3, 4));
        }
        return CsrBridge.arrays(builder.build());
    }

    private static void assertEntries(
            Csr actual, int rows, int columns, ToDoubleBiFunction<Integer, Integer> expected) {
        assertThat(List.of(actual.rows(), actual.columns())).containsExactly(rows, columns);
        for (int i = 0; i < rows; i++) {
            assertThat(Arrays.copyOfRange(actual.column(), actual.start()[i], actual.start()[i + 1]))
                    .isSorted()
                    .doesNotHaveDuplicates();
            for (int j = 0; j < columns; j++) {
                assertThat(actual.get(i, j) + 0.0).isEqualTo(expected.applyAsDouble(i, j) + 0.0);
            }
        }
    }

    @Property(seed = "3", tries = 60)
    void productAndTranspose(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Csr a = random(random, random.nextInt(12), random.nextInt(12), false);
        Csr b = random(random, a.columns(), random.nextInt(12), false);
        assertEntries(Transpose.of(a, PARTS), a.columns(), a.rows(), (i, j) -> a.get(j, i));
        assertEntries(
                SparseProduct.of(a, b, PARTS),
                a.rows(),
                b.columns(),
                (i, j) -> IntStream.range(0, a.columns())
                        .mapToDouble(k -> a.get(i, k) * b.get(k, j))
                        .sum());
    }

    /** Returns a matrix of full blocks of this shape, with small whole numbers in them. */
    private static BlockCsr inBlocks(SplittableRandom random, int rows, int columns, int height, int width) {
        Csr pattern = random(random, rows, columns, false);
        double[] value = random.ints((long) height * width * pattern.entries(), -3, 4)
                .asDoubleStream()
                .toArray();
        return new BlockCsr(rows, columns, height, width, pattern.start(), pattern.column(), value);
    }

    @Property(seed = "5", tries = 60)
    void aSumOfMatricesWhoseRowsRepeatTheirColumns(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int rows = random.nextInt(4);
        Csr a = inBlocks(random, 2 * rows, 4, 3, 3).toCsr(PARTS);
        Csr b = inBlocks(random, 3 * rows, 6, 2, 2).toCsr(PARTS);
        assertEntries(SparseSum.of(2, a, -3, b, PARTS), 6 * rows, 12, (i, j) -> 2 * a.get(i, j) - 3 * b.get(i, j));
    }

    @Property(seed = "7", tries = 60)
    void aProductByNodesHasTheBitsOfOneByRows(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Csr pattern = inBlocks(random, 300, 9, random.nextInt(2, 7), 2).toCsr(PARTS);
        Csr a = pattern.withValues(random.doubles(pattern.entries()).toArray());
        Csr b = random(random, 18, 14, false);
        BlockCsr byRows = RowBuffer.collect(a.rows(), 14, 1, 1, 64, PARTS, () -> new ProductRows(a, b));
        Csr product = SparseProduct.of(a, b, PARTS);
        assertThat(product.hasPatternOf(byRows.toCsr(PARTS))).isTrue();
        assertThat(product.value()).isEqualTo(byRows.value());
    }

    @Test
    void blocksByColumnsMultiplyAsTheTransposeInEveryShape() {
        SplittableRandom random = new SplittableRandom(6);
        for (int height = 1; height <= 6; height++) {
            for (int width = 1; width <= 7; width++) {
                BlockCsr p = inBlocks(random, 9, 4, height, width);
                double[] x = random.ints(9L * height, -3, 4).asDoubleStream().toArray();
                double[] expected = new double[4 * width];
                p.toCsr(PARTS).multiplyTransposed(x, expected);
                double[] y = new double[4 * width];
                BlockCsc byColumns = Transpose.byColumns(p, PARTS);
                byColumns.multiplyTransposed(x, y, 0, width);
                byColumns.multiplyTransposed(x, y, width, y.length);
                assertThat(y).as("%d by %d", height, width).containsExactly(expected);
            }
        }
    }

    @Property(seed = "4", tries = 60)
    void mirroringAndTheGalerkinProduct(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 14);
        Csr upper = random(random, n, n, true);
        Csr a = Transpose.mirrorTriangle(random.nextBoolean() ? upper : Transpose.of(upper, PARTS));
        assertEntries(a, n, n, (i, j) -> upper.get(Math.min(i, j), Math.max(i, j)));

        Csr p = random(random, n, random.nextInt(1, 8), false);
        Csr expected = SparseProduct.of(Transpose.of(p, PARTS), SparseProduct.of(a, p, PARTS), PARTS);
        Galerkin galerkin = new Galerkin(
                BlockCsr.of(p),
                a.rows(),
                a.bandwidth(),
                () -> {
                    throw new AssertionError("a scalar product needs no blocks");
                },
                PARTS);
        BlockCsr product = galerkin.product(BlockCsr.of(a), PARTS);
        assertEntries(product.toCsr(PARTS), p.columns(), p.columns(), expected::get);

        Csr doubled =
                a.withValues(Arrays.stream(a.value()).map(entry -> 2 * entry).toArray());
        assertEntries(
                galerkin.numericProduct(product, BlockCsr.of(doubled), PARTS).toCsr(PARTS),
                p.columns(),
                p.columns(),
                (i, j) -> 2 * expected.get(i, j));
    }
}
