package dev.conjugo.simd.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Each kernel, vector and scalar, against its formula written out element by element. */
class DenseKernelsTest {
    private static final double A = 0.3;
    private static final double B = -1.7;

    private interface Call {
        void run(DenseKernels kernels, double[][] v, int from, int to, double[] lanes);
    }

    private interface Formula {
        void run(double[][] v, int i, double[] lanes, int lane);
    }

    private record Case(String name, Call call, Formula formula) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    "dot",
                    (k, v, from, to, lanes) -> k.dot(v[0], v[1], from, to, lanes, 1),
                    (v, i, lanes, lane) -> lanes[8 + lane] += v[0][i] * v[1][i]),
            new Case(
                    "axpy",
                    (k, v, from, to, lanes) -> k.axpy(A, v[0], v[1], from, to),
                    (v, i, lanes, lane) -> v[1][i] += A * v[0][i]),
            new Case(
                    "combine",
                    (k, v, from, to, lanes) -> k.waxpby(A, v[0], B, v[1], v[1], from, to),
                    (v, i, lanes, lane) -> v[1][i] = A * v[0][i] + B * v[1][i]),
            new Case(
                    "axpyDot",
                    (k, v, from, to, lanes) -> k.axpyDot(A, v[0], v[1], v[2], from, to, lanes),
                    (v, i, lanes, lane) -> {
                        v[1][i] += A * v[0][i];
                        lanes[lane] += v[1][i] * v[2][i];
                    }),
            new Case(
                    "axpyDot with itself",
                    (k, v, from, to, lanes) -> k.axpyDot(A, v[0], v[1], v[1], from, to, lanes),
                    (v, i, lanes, lane) -> {
                        v[1][i] += A * v[0][i];
                        lanes[lane] += v[1][i] * v[1][i];
                    }),
            new Case(
                    "axpyWeightedSquares",
                    (k, v, from, to, lanes) -> k.axpyWeightedSquares(A, v[0], v[1], v[2], from, to, lanes),
                    (v, i, lanes, lane) -> {
                        v[1][i] += A * v[0][i];
                        lanes[lane] += v[1][i] * v[1][i];
                        lanes[8 + lane] += v[1][i] * (v[2][i] * v[1][i]);
                    }),
            new Case(
                    "advance",
                    (k, v, from, to, lanes) -> k.axpyZpbx(A, B, v[0], v[1], v[2], from, to),
                    (v, i, lanes, lane) -> {
                        v[2][i] += A * v[1][i];
                        v[1][i] = v[0][i] + B * v[1][i];
                    }),
            new Case(
                    "advanceWeighted",
                    (k, v, from, to, lanes) -> k.axpyWeightedZpbx(A, B, v[3], v[0], v[1], v[2], from, to),
                    (v, i, lanes, lane) -> {
                        v[2][i] += A * v[1][i];
                        v[1][i] = v[3][i] * v[0][i] + B * v[1][i];
                    }));

    @Test
    void everyLengthAroundTheLaneCount() {
        for (int length = 0; length <= 33; length++) {
            check(length, length % 3, length);
        }
    }

    @Property(seed = "11", tries = 40)
    void anyRange(@ForAll long seed, @ForAll @IntRange(max = 9) int from, @ForAll @IntRange(max = 1600) int length) {
        check(seed, from, length);
    }

    /** Also gives the JIT reason to compile the kernels, so that real vector instructions are what is compared. */
    @Test
    void compiledCodeAgreesToo() {
        for (int repeat = 0; repeat < 1500; repeat++) {
            check(repeat, 1, 203);
        }
    }

    @Test
    void theKernelsAreThoseThatThisRunIsMeantToTest() {
        String expected = System.getProperty("conjugo.expectKernels", "");
        boolean hasVectorApi =
                ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        assertThat(Kernels.fastest().name())
                .startsWith(!expected.isEmpty() ? expected : hasVectorApi ? "vector-" : "scalar");
    }

    private static void check(long seed, int from, int length) {
        for (Case kernel : CASES) {
            double[][] expected = vectors(seed, from + length + 2);
            double[] expectedLanes = new SplittableRandom(seed).doubles(16).toArray();
            for (int k = 0; k < length; k++) {
                kernel.formula.run(expected, from + k, expectedLanes, k % 8);
            }
            for (Kernels kernels : List.of(Kernels.SCALAR, Kernels.fastest())) {
                double[][] actual = vectors(seed, from + length + 2);
                double[] lanes = new SplittableRandom(seed).doubles(16).toArray();
                kernel.call.run(kernels.dense(), actual, from, from + length, lanes);
                assertArrayEquals(expected, actual, () -> kernel.name + " on " + kernels.name());
                assertArrayEquals(expectedLanes, lanes, () -> kernel.name + " on " + kernels.name());
            }
        }
    }

    private static double[][] vectors(long seed, int length) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] vectors = new double[4][length];
        for (double[] vector : vectors) {
            for (int i = 0; i < length; i++) {
                vector[i] = random.nextDouble(-1, 1) * (1 << (i % 20));
            }
        }
        return vectors;
    }
}
