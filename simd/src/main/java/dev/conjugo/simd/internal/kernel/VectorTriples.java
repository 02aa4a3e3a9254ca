package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_MID;
import static dev.conjugo.simd.internal.kernel.Species.MID;
import static dev.conjugo.simd.internal.kernel.Species.MID_WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The kernels of 3×3 blocks on the Vector API. A row of a block fills three lanes of four, or two registers of two. The spare
 * lane holds whatever follows in memory, and is never read.
 */
final class VectorTriples implements BlockRowKernels {
    @Override
    public void gather(BlockRows a, int i, int first, int end, int step, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        if (first == end || column[end - 1] + 4 > x.length) { // The spare lane would lie past the end of x.
            ScalarTriples.INSTANCE.gather(a, i, first, end, step, x, y);
            return;
        }
        double own0 = 0;
        double own1 = 0;
        double own2 = 0;
        for (int lane = 0; lane < 3; lane += MID_WIDTH) {
            DoubleVector s0 = DoubleVector.zero(MID);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            for (int k = step > 0 ? first : end - 1, stop = step > 0 ? end : first - 1; k != stop; k += step) {
                DoubleVector xj = AS_MID.cast(fromArray(MID, x, column[k] + lane));
                DoubleVector r0 = AS_MID.cast(fromArray(MID, value, 3 * k + lane));
                DoubleVector r1 = AS_MID.cast(fromArray(MID, value, 3 * k + lane + plane));
                DoubleVector r2 = AS_MID.cast(fromArray(MID, value, 3 * k + lane + 2 * plane));
                s0 = AS_MID.cast(s0).add(r0.mul(xj));
                s1 = AS_MID.cast(s1).add(r1.mul(xj));
                s2 = AS_MID.cast(s2).add(r2.mul(xj));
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
        y[3 * i] += own0;
        y[3 * i + 1] += own1;
        y[3 * i + 2] += own2;
    }

    @Override
    public void scatter(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        double x0 = x[3 * i];
        double x1 = x[3 * i + 1];
        double x2 = x[3 * i + 2];
        for (int lane = 0; lane < 3; lane += MID_WIDTH) {
            for (int k = first; k < end; k++) {
                int j = column[k];
                DoubleVector r0 = AS_MID.cast(fromArray(MID, value, 3 * k + lane));
                DoubleVector r1 = AS_MID.cast(fromArray(MID, value, 3 * k + lane + plane));
                DoubleVector r2 = AS_MID.cast(fromArray(MID, value, 3 * k + lane + 2 * plane));
                DoubleVector t = AS_MID.cast(r0.mul(broadcast(MID, x0)));
                t = AS_MID.cast(t.add(r1.mul(broadcast(MID, x1))));
                t = AS_MID.cast(t.add(r2.mul(broadcast(MID, x2))));
                if (lane == 0) {
                    y[j] += t.lane(0);
                    y[j + 1] += t.lane(1);
                }
                if (lane + MID_WIDTH > 2) {
                    y[j + 2] += t.lane(MID_WIDTH - 2);
                }
            }
        }
    }

    @Override
    public void multiply(BlockRows a, int from, int to, int limit, double[] x, double[] y) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        for (int i = from; i < to; i++) {
            if (start[i] == start[i + 1] || column[start[i + 1] - 1] + 4 > x.length) {
                ScalarTriples.INSTANCE.multiply(a, i, i + 1, limit, x, y);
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
                for (int k = start[i], end = start[i + 1]; k < end; k++) {
                    int j = column[k];
                    DoubleVector xj = AS_MID.cast(fromArray(MID, x, j + lane));
                    DoubleVector r0 = AS_MID.cast(fromArray(MID, value, 3 * k + lane));
                    DoubleVector r1 = AS_MID.cast(fromArray(MID, value, 3 * k + lane + plane));
                    DoubleVector r2 = AS_MID.cast(fromArray(MID, value, 3 * k + lane + 2 * plane));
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

    @Override
    public void sweep(BlockRows a, double[] inverse, int first, int stop, int step, double[] x, double[] t) {
        int[] start = a.start();
        for (int i = first; i != stop; i += step) {
            gather(a, i, start[i] + 1, start[i + 1], step, x, t);
            ScalarTriples.solve(inverse, i, x, t);
            scatter(a, i, start[i] + 1, start[i + 1], x, t);
        }
    }
}
