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

    static void gather(BlockRows a, double[] x, double[] y, int from, int end) {
        int[] mirrorStart = a.mirrorStart();
        int[] mirror = a.mirror();
        double[] value = a.value();
        for (int row = 3 * from; row < 3 * end; row++) {
            int i = row / 3;
            for (int lane = 0; lane < MULTIVECTOR; lane += WIDTH) {
                DoubleVector s = DoubleVector.zero(WIDE);
                for (int m = mirrorStart[i], stop = mirrorStart[i + 1]; m < stop && mirror[m] < 3 * from; m += 2) {
                    int at = MULTIVECTOR * mirror[m] + lane;
                    int v = mirror[m + 1] + row - 3 * i;
                    DoubleVector t =
                            AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, x, at)).mul(broadcast(WIDE, value[v])));
                    t = AS_WIDE.cast(t.add(
                            AS_WIDE.cast(fromArray(WIDE, x, at + MULTIVECTOR)).mul(broadcast(WIDE, value[v + 3]))));
                    t = AS_WIDE.cast(t.add(AS_WIDE.cast(fromArray(WIDE, x, at + 2 * MULTIVECTOR))
                            .mul(broadcast(WIDE, value[v + 6]))));
                    s = AS_WIDE.cast(s).add(t);
                }
                AS_WIDE.cast(s).intoArray(y, MULTIVECTOR * row + lane);
            }
        }
    }

    static void scatter(BlockRows a, double[] x, double[] y, int first, int end, int to) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int limit = a.reach() > 0 ? 3 * to : 0;
        for (int row = 3 * first; row < 3 * end; row++) {
            int i = row / 3;
            int r = row - 3 * i;
            for (int lane = 0; lane < MULTIVECTOR; lane += WIDTH) {
                int own = (limit > 0 ? MULTIVECTOR * 3 * i : 0) + lane;
                DoubleVector x0 = AS_WIDE.cast(fromArray(WIDE, x, own));
                DoubleVector x1 = AS_WIDE.cast(fromArray(WIDE, x, own + MULTIVECTOR));
                DoubleVector x2 = AS_WIDE.cast(fromArray(WIDE, x, own + 2 * MULTIVECTOR));
                DoubleVector s0 = DoubleVector.zero(WIDE);
                DoubleVector s1 = s0;
                DoubleVector s2 = s0;
                for (int k = start[i], stop = start[i + 1]; k < stop; k++) {
                    int j = column[k];
                    int at = MULTIVECTOR * j + lane;
                    int v = 9 * k + 3 * r;
                    s0 = AS_WIDE.cast(s0)
                            .add(AS_WIDE.cast(fromArray(WIDE, x, at)).mul(broadcast(WIDE, value[v])));
                    s1 = AS_WIDE.cast(s1)
                            .add(AS_WIDE.cast(fromArray(WIDE, x, at + MULTIVECTOR))
                                    .mul(broadcast(WIDE, value[v + 1])));
                    s2 = AS_WIDE.cast(s2)
                            .add(AS_WIDE.cast(fromArray(WIDE, x, at + 2 * MULTIVECTOR))
                                    .mul(broadcast(WIDE, value[v + 2])));
                    if (j > 3 * i && j < limit) {
                        DoubleVector t = AS_WIDE.cast(x0.mul(broadcast(WIDE, value[9 * k + r])));
                        t = AS_WIDE.cast(t.add(x1.mul(broadcast(WIDE, value[9 * k + r + 3]))));
                        t = AS_WIDE.cast(t.add(x2.mul(broadcast(WIDE, value[9 * k + r + 6]))));
                        AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, at + MULTIVECTOR * r))
                                        .add(t))
                                .intoArray(y, at + MULTIVECTOR * r);
                    }
                }
                DoubleVector s = AS_WIDE.cast(AS_WIDE.cast(s0).add(s1));
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, MULTIVECTOR * row + lane))
                                .add(AS_WIDE.cast(s).add(s2)))
                        .intoArray(y, MULTIVECTOR * row + lane);
            }
        }
    }
}
