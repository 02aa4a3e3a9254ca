package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;
import static dev.conjugo.simd.internal.kernel.TileKernels.SLIVER;
import static dev.conjugo.simd.internal.kernel.TileKernels.STRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both sets of tile kernels, against the definitions, to the last bit. */
class TileKernelsTest {
    private static final List<TileKernels> KERNELS =
            List.of(Kernels.SCALAR.tiles(), Kernels.fastest().tiles());
    private static final int LEADING = STRIP * ROWS;
    private static final int STRIDE = 13 * ROWS;
    private static final int SLIVERS = 2 * TileKernels.BATCH + 3;

    private final double[] a =
            new SplittableRandom(1).doubles(3 + STRIP * STRIDE, -1, 1).toArray();
    private final double[] b =
            new SplittableRandom(2).doubles(SLIVERS * SLIVER * LEADING, -1, 1).toArray();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aProductSumsInTheOrderOfK(int tiles) {
        for (TileKernels kernels : KERNELS) {
            for (int depth : new int[] {1, 2, 13}) {
                double[] c = new double[SLIVERS * SLIVER * LEADING];
                kernels.multiply(a, 3, STRIDE, tiles, depth, b, SLIVERS, c);
                for (int i = 0; i < tiles * ROWS; i++) {
                    for (int j = 0; j < SLIVERS * SLIVER; j++) {
                        double sum = 0;
                        for (int k = 0; k < depth; k++) {
                            sum += a[3 + i / ROWS * STRIDE + i % ROWS + ROWS * k]
                                    * b[j / SLIVER * SLIVER * depth + SLIVER * k + j % SLIVER];
                        }
                        assertThat(c[i + LEADING * j]).isEqualTo(sum);
                    }
                }
            }
        }
    }

    @Test
    void aSubtractionTouchesOnlyItsColumns() {
        double[] expected = a.clone();
        int[] offsets = {0, 2 * ROWS, 7 * ROWS};
        for (int j = 0; j < 2; j++) {
            for (int i = 0; i < ROWS; i++) {
                expected[1 + offsets[j] + i] -= b[5 + LEADING * j + i];
            }
        }
        for (TileKernels kernels : KERNELS) {
            double[] target = a.clone();
            kernels.subtract(b, 5, offsets, 2, target, 1);
            assertThat(target).isEqualTo(expected);
        }
    }

    @Test
    void aSolveIsUndoneByItsTriangle() {
        double[] u = Arrays.stream(b).map(entry -> 1 + entry / 2).toArray();
        double[] scalar = a.clone();
        double[] x = a.clone();
        KERNELS.get(0).solveRight(scalar, 3, STRIDE, 2, 5, u);
        KERNELS.get(1).solveRight(x, 3, STRIDE, 2, 5, u);
        assertThat(x).isEqualTo(scalar);
        for (int i = 0; i < 2 * ROWS; i++) {
            int row = 3 + i / ROWS * STRIDE + i % ROWS;
            for (int j = 0; j < 5; j++) {
                double sum = x[row + ROWS * j] / u[ROWS * j + j];
                for (int k = 0; k < j; k++) {
                    sum += x[row + ROWS * k] * u[ROWS * j + k];
                }
                assertThat(sum).isCloseTo(a[row + ROWS * j], within(1e-13));
            }
        }
    }
}
