package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_MID;
import static dev.conjugo.simd.internal.kernel.Species.AS_PAIR;
import static dev.conjugo.simd.internal.kernel.Species.MID;
import static dev.conjugo.simd.internal.kernel.Species.MID_WIDTH;
import static dev.conjugo.simd.internal.kernel.Species.PAIR;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The block products for one vector. A row of a 3×3 block fills three lanes of four, or two registers of two. The spare
 * lane holds whatever follows in memory, and is never read.
 */
final class VectorBlocks {
    private VectorBlocks() {}

    static void gatherTriples(BlockRows a, double[] x, double[] y, int from, int end) {
        int[] mirrorStart = a.mirrorStart();
        int[] mirror = a.mirror();
        double[] value = a.value();
        for (int i = from; i < end; i++) {
            for (int lane = 0; lane < 3; lane += MID_WIDTH) {
                DoubleVector s = DoubleVector.zero(MID);
                for (int m = mirrorStart[i], stop = mirrorStart[i + 1]; m < stop && mirror[m] < 3 * from; m += 2) {
                    int j = mirror[m];
                    int v = mirror[m + 1] + lane;
                    DoubleVector t =
                            AS_MID.cast(AS_MID.cast(fromArray(MID, value, v)).mul(broadcast(MID, x[j])));
                    t = AS_MID.cast(
                            t.add(AS_MID.cast(fromArray(MID, value, v + 3)).mul(broadcast(MID, x[j + 1]))));
                    t = AS_MID.cast(
                            t.add(AS_MID.cast(fromArray(MID, value, v + 6)).mul(broadcast(MID, x[j + 2]))));
                    s = AS_MID.cast(s).add(t);
                }
                if (lane == 0) {
                    y[3 * i] = AS_MID.cast(s).lane(0);
                    y[3 * i + 1] = AS_MID.cast(s).lane(1);
                }
                if (lane + MID_WIDTH > 2) {
                    y[3 * i + 2] = AS_MID.cast(s).lane(MID_WIDTH - 2);
                }
            }
        }
    }

    static void scatterTriples(BlockRows a, double[] x, double[] y, int first, int end, int to) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int limit = a.reach() > 0 ? 3 * to : 0;
        for (int i = first; i < end; i++) {
            if (start[i] == start[i + 1] || column[start[i + 1] - 1] + 4 > x.length) {
                ScalarBlocks.scatter(a, x, y, i, to, 1, 0); // The spare lane would lie past the end of x.
                continue;
            }
            int top = 3 * i;
            double x0 = limit > 0 ? x[top] : 0;
            double x1 = limit > 0 ? x[top + 1] : 0;
            double x2 = limit > 0 ? x[top + 2] : 0;
            double own0 = 0;
            double own1 = 0;
            double own2 = 0;
            for (int lane = 0; lane < 3; lane += MID_WIDTH) {
                DoubleVector s0 = DoubleVector.zero(MID);
                DoubleVector s1 = s0;
                DoubleVector s2 = s0;
                for (int k = start[i], stop = start[i + 1]; k < stop; k++) {
                    int j = column[k];
                    DoubleVector xj = AS_MID.cast(fromArray(MID, x, j + lane));
                    DoubleVector r0 = AS_MID.cast(fromArray(MID, value, 9 * k + lane));
                    DoubleVector r1 = AS_MID.cast(fromArray(MID, value, 9 * k + lane + 3));
                    DoubleVector r2 = AS_MID.cast(fromArray(MID, value, 9 * k + lane + 6));
                    s0 = AS_MID.cast(s0).add(r0.mul(xj));
                    s1 = AS_MID.cast(s1).add(r1.mul(xj));
                    s2 = AS_MID.cast(s2).add(r2.mul(xj));
                    DoubleVector t = AS_MID.cast(r0.mul(broadcast(MID, x0)));
                    t = AS_MID.cast(t.add(r1.mul(broadcast(MID, x1))));
                    t = AS_MID.cast(t.add(r2.mul(broadcast(MID, x2))));
                    if (j > top && j < limit) {
                        if (lane == 0) {
                            y[j] += t.lane(0);
                            y[j + 1] += t.lane(1);
                        }
                        if (lane + MID_WIDTH > 2) {
                            y[j + 2] += t.lane(MID_WIDTH - 2);
                        }
                    }
                }
                if (lane == 0) {
                    own0 = AS_MID.cast(s0).lane(0) + AS_MID.cast(s0).lane(1);
                    own1 = AS_MID.cast(s1).lane(0) + AS_MID.cast(s1).lane(1);
                    own2 = AS_MID.cast(s2).lane(0) + AS_MID.cast(s2).lane(1);
                }
                if (lane + MID_WIDTH > 2) {
                    own0 += AS_MID.cast(s0).lane(MID_WIDTH - 2);
                    own1 += AS_MID.cast(s1).lane(MID_WIDTH - 2);
                    own2 += AS_MID.cast(s2).lane(MID_WIDTH - 2);
                }
            }
            y[top] += own0;
            y[top + 1] += own1;
            y[top + 2] += own2;
        }
    }

    static void gatherPairs(BlockRows a, double[] x, double[] y, int from, int end) {
        int[] mirrorStart = a.mirrorStart();
        int[] mirror = a.mirror();
        double[] value = a.value();
        for (int i = from; i < end; i++) {
            DoubleVector s = DoubleVector.zero(PAIR);
            for (int m = mirrorStart[i], stop = mirrorStart[i + 1]; m < stop && mirror[m] < 2 * from; m += 2) {
                int j = mirror[m];
                int v = mirror[m + 1];
                DoubleVector t =
                        AS_PAIR.cast(AS_PAIR.cast(fromArray(PAIR, value, v)).mul(broadcast(PAIR, x[j])));
                t = AS_PAIR.cast(
                        t.add(AS_PAIR.cast(fromArray(PAIR, value, v + 2)).mul(broadcast(PAIR, x[j + 1]))));
                s = AS_PAIR.cast(s).add(t);
            }
            AS_PAIR.cast(s).intoArray(y, 2 * i);
        }
    }

    static void scatterPairs(BlockRows a, double[] x, double[] y, int first, int end, int to) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int limit = a.reach() > 0 ? 2 * to : 0;
        for (int i = first; i < end; i++) {
            int top = 2 * i;
            double x0 = limit > 0 ? x[top] : 0;
            double x1 = limit > 0 ? x[top + 1] : 0;
            DoubleVector s0 = DoubleVector.zero(PAIR);
            DoubleVector s1 = s0;
            for (int k = start[i], stop = start[i + 1]; k < stop; k++) {
                int j = column[k];
                DoubleVector xj = AS_PAIR.cast(fromArray(PAIR, x, j));
                DoubleVector r0 = AS_PAIR.cast(fromArray(PAIR, value, 4 * k));
                DoubleVector r1 = AS_PAIR.cast(fromArray(PAIR, value, 4 * k + 2));
                s0 = AS_PAIR.cast(s0).add(r0.mul(xj));
                s1 = AS_PAIR.cast(s1).add(r1.mul(xj));
                if (j > top && j < limit) {
                    DoubleVector t = AS_PAIR.cast(r0.mul(broadcast(PAIR, x0)));
                    AS_PAIR.cast(AS_PAIR.cast(fromArray(PAIR, y, j)).add(t.add(r1.mul(broadcast(PAIR, x1)))))
                            .intoArray(y, j);
                }
            }
            y[top] += AS_PAIR.cast(s0).lane(0) + AS_PAIR.cast(s0).lane(1);
            y[top + 1] += AS_PAIR.cast(s1).lane(0) + AS_PAIR.cast(s1).lane(1);
        }
    }
}
