package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.ProductKernels.MULTIVECTOR;
import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The 3×3 block products for a multivector, with one vector in each lane: an entry of the matrix is loaded once for all of
 * them. Each loop makes one scalar row, which keeps it within the registers of any CPU and within C2's inlining budget.
 */
final class VectorSpmm {
    private VectorSpmm() {}

    static void gather(BlockRows a, int i, double[] x, double[] y) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        for (int r = 0; r < 3; r++) {
            for (int lane = 0; lane < MULTIVECTOR; lane += WIDTH) {
                DoubleVector s0 = DoubleVector.zero(WIDE);
                DoubleVector s1 = s0;
                DoubleVector s2 = s0;
                for (int k = start[i], stop = start[i + 1]; k < stop; k++) {
                    int at = MULTIVECTOR * column[k] + lane;
                    int v = 3 * k + plane * r;
                    s0 = AS_WIDE.cast(s0)
                            .add(AS_WIDE.cast(fromArray(WIDE, x, at)).mul(broadcast(WIDE, value[v])));
                    s1 = AS_WIDE.cast(s1)
                            .add(AS_WIDE.cast(fromArray(WIDE, x, at + MULTIVECTOR))
                                    .mul(broadcast(WIDE, value[v + 1])));
                    s2 = AS_WIDE.cast(s2)
                            .add(AS_WIDE.cast(fromArray(WIDE, x, at + 2 * MULTIVECTOR))
                                    .mul(broadcast(WIDE, value[v + 2])));
                }
                int own = MULTIVECTOR * (3 * i + r) + lane;
                DoubleVector s = AS_WIDE.cast(AS_WIDE.cast(s0).add(s1));
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, own))
                                .add(AS_WIDE.cast(s).add(s2)))
                        .intoArray(y, own);
            }
        }
    }

    static void scatter(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        for (int c = 0; c < 3; c++) {
            for (int lane = 0; lane < MULTIVECTOR; lane += WIDTH) {
                int own = MULTIVECTOR * 3 * i + lane;
                DoubleVector x0 = AS_WIDE.cast(fromArray(WIDE, x, own));
                DoubleVector x1 = AS_WIDE.cast(fromArray(WIDE, x, own + MULTIVECTOR));
                DoubleVector x2 = AS_WIDE.cast(fromArray(WIDE, x, own + 2 * MULTIVECTOR));
                for (int k = first; k < end; k++) {
                    int at = MULTIVECTOR * (column[k] + c) + lane;
                    DoubleVector t = AS_WIDE.cast(x0.mul(broadcast(WIDE, value[3 * k + c])));
                    t = AS_WIDE.cast(t.add(x1.mul(broadcast(WIDE, value[3 * k + c + plane]))));
                    t = AS_WIDE.cast(t.add(x2.mul(broadcast(WIDE, value[3 * k + c + 2 * plane]))));
                    AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, at)).add(t)).intoArray(y, at);
                }
            }
        }
    }
}
