package dev.conjugo.simd.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BlockProductsTest {
    @Property(seed = "9", tries = 200)
    void bothTwinsMultiplyBlocksOfAnyShapeInTheSameBits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int height,
            @ForAll @IntRange(min = 1, max = 9) int width) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] start = {0, 2, 2, 5, 6};
        int[] column = {0, 2, 0, 1, 3, 1};
        BlockCsr a = new BlockCsr(
                4,
                4,
                height,
                width,
                start,
                column,
                random.doubles(6L * height * width).toArray());
        double[] x = random.doubles(4L * width).toArray();
        double[] plain = new double[4 * height];
        double[] scalar = plain.clone();
        double[] vector = plain.clone();
        a.toCsr(Executor.SERIAL).multiply(x, plain, 0, plain.length);
        Kernels.SCALAR.products().multiply(a, x, scalar, 0, plain.length);
        Kernels.fastest().products().multiply(a, x, vector, 0, plain.length);
        assertArrayEquals(plain, scalar, 1e-13);
        assertArrayEquals(scalar, vector);
    }

    /** Block columns 3 and 6 add to one Y and column 4 to another. Column 1 comes before {@code first}. */
    @Property(seed = "9", tries = 200)
    void bothTwinsScatterARowInTheSameBits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 7) int height,
            @ForAll @IntRange(min = 1, max = 7) int width,
            @ForAll @IntRange(min = 1, max = 11) int columns) {
        SplittableRandom random = new SplittableRandom(seed);
        BlockCsr b = new BlockCsr(
                2,
                7,
                height,
                width,
                new int[] {0, 1, 5},
                new int[] {0, 1, 3, 4, 6},
                random.doubles(5L * height * width).toArray());
        BlockProducts.Shape shape = new BlockProducts.Shape(width, height, columns, columns);
        double[] z = random.doubles(1L + (long) height * columns + BlockProducts.PADDING)
                .toArray();
        int slots = width * shape.yStride();
        int[] places = {slots, 0, -1, slots};
        double[] scalar = new double[2 * slots];
        double[] vector = scalar.clone();
        Kernels.SCALAR.products().blockProducts().scatter(shape, b, 1, 2, places, 3, z, 1, scalar);
        Kernels.fastest().products().blockProducts().scatter(shape, b, 1, 2, places, 3, z, 1, vector);
        Csr entries = b.toCsr(Executor.SERIAL);
        double[] plain = new double[2 * slots];
        for (int j = 3 * width; j < 7 * width; j++) {
            for (int t = 0; t < height * columns && j / width != 5; t++) {
                plain[places[j / width - 3] + j % width * shape.yStride() + t % columns] +=
                        entries.get(height + t / columns, j) * z[1 + t];
            }
        }
        for (int at = 0; at < plain.length; at++) {
            if (at % shape.yStride() < columns) {
                assertEquals(plain[at], scalar[at], 1e-13);
                assertEquals(scalar[at], vector[at]);
            }
        }
    }

    /** All the products add to one Y, so that their order shows in its bits. */
    @Property(seed = "8", tries = 200)
    void bothTwinsGiveThePlainSumInTheSameBits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 7) int rows,
            @ForAll @IntRange(min = 1, max = 7) int depth,
            @ForAll @IntRange(min = 1, max = 11) int columns) {
        SplittableRandom random = new SplittableRandom(seed);
        BlockProducts.Shape shape = new BlockProducts.Shape(rows, depth, columns, columns);
        double[] m = random.doubles(3L * rows * depth).toArray();
        double[] z =
                random.doubles(3L * depth * columns + BlockProducts.PADDING).toArray();
        int[] places = IntStream.range(0, 3)
                .flatMap(p -> IntStream.of(p * rows * depth, p * depth * columns, 0))
                .toArray();
        double[] scalar = new double[rows * shape.yStride()];
        double[] vector = scalar.clone();
        Kernels.SCALAR.products().blockProducts().add(shape, m, depth, 1, z, scalar, places, places.length);
        Kernels.fastest().products().blockProducts().add(shape, m, depth, 1, z, vector, places, places.length);
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                double sum = 0;
                for (int k = 0; k < 3 * depth; k++) {
                    sum += m[(k / depth * rows + r) * depth + k % depth] * z[k * columns + c];
                }
                assertEquals(sum, scalar[r * shape.yStride() + c], 1e-13);
                assertEquals(scalar[r * shape.yStride() + c], vector[r * shape.yStride() + c]);
            }
        }
    }
}
