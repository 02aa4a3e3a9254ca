package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.ProductKernels.MULTIVECTOR;

/** The 3×3 block products for a multivector as plain loops, with the bits of {@link ScalarTriples} in each lane. */
final class ScalarSpmm {
    private ScalarSpmm() {}

    static void gather(BlockRows a, int i, double[] x, double[] y) {
        double[] value = a.value();
        int plane = a.plane();
        for (int r = 0; r < 3; r++) {
            for (int lane = 0; lane < MULTIVECTOR; lane++) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                    int at = MULTIVECTOR * a.column()[k] + lane;
                    int v = 3 * k + plane * r;
                    s0 += value[v] * x[at];
                    s1 += value[v + 1] * x[at + MULTIVECTOR];
                    s2 += value[v + 2] * x[at + 2 * MULTIVECTOR];
                }
                y[MULTIVECTOR * (3 * i + r) + lane] += s0 + s1 + s2;
            }
        }
    }

    static void scatter(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        double[] value = a.value();
        int plane = a.plane();
        for (int k = first; k < end; k++) {
            for (int c = 0; c < 3; c++) {
                int v = 3 * k + c;
                for (int lane = 0, own = MULTIVECTOR * 3 * i; lane < MULTIVECTOR; lane++, own++) {
                    y[MULTIVECTOR * (a.column()[k] + c) + lane] += value[v] * x[own]
                            + value[v + plane] * x[own + MULTIVECTOR]
                            + value[v + 2 * plane] * x[own + 2 * MULTIVECTOR];
                }
            }
        }
    }
}
