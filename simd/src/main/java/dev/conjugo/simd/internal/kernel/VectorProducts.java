package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_BLOCK;
import static dev.conjugo.simd.internal.kernel.Species.AS_PAIR;
import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.BLOCK;
import static dev.conjugo.simd.internal.kernel.Species.BLOCK_WIDTH;
import static dev.conjugo.simd.internal.kernel.Species.PAIR;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The products on the Vector API, with contiguous loads only: no gather and no mask. */
final class VectorProducts implements ProductKernels {
    @Override
    public void addBand(Band a, double[] x, double[] y, int from, int to) {
        int bound = Lanes.bound(from, to);
        double[] av = a.values();
        int as = a.shift();
        int ao = a.offset();
        for (int i = from; i < bound; i += WIDTH) {
            DoubleVector sum = fromArray(WIDE, y, i);
            sum = AS_WIDE.cast(sum.add(fromArray(WIDE, av, i + as).mul(fromArray(WIDE, x, i + ao))));
            sum.intoArray(y, i);
        }
        ScalarProducts.INSTANCE.addBand(a, x, y, bound, to);
    }

    @Override
    public void setBands(Band a, Band b, Band c, double[] x, double[] y, int from, int to) {
        int bound = Lanes.bound(from, to);
        double[] av = a.values();
        double[] bv = b.values();
        double[] cv = c.values();
        int as = a.shift();
        int bs = b.shift();
        int cs = c.shift();
        int ao = a.offset();
        int bo = b.offset();
        int co = c.offset();
        for (int i = from; i < bound; i += WIDTH) {
            DoubleVector sum = AS_WIDE.cast(fromArray(WIDE, av, i + as).mul(fromArray(WIDE, x, i + ao)));
            sum = AS_WIDE.cast(sum.add(fromArray(WIDE, bv, i + bs).mul(fromArray(WIDE, x, i + bo))));
            sum = AS_WIDE.cast(sum.add(fromArray(WIDE, cv, i + cs).mul(fromArray(WIDE, x, i + co))));
            sum.intoArray(y, i);
        }
        ScalarProducts.INSTANCE.setBands(a, b, c, x, y, bound, to);
    }

    @Override
    public void addBands(Band a, Band b, Band c, Band d, double[] x, double[] y, int from, int to) {
        int bound = Lanes.bound(from, to);
        double[] av = a.values();
        double[] bv = b.values();
        double[] cv = c.values();
        double[] dv = d.values();
        int as = a.shift();
        int bs = b.shift();
        int cs = c.shift();
        int ds = d.shift();
        int ao = a.offset();
        int bo = b.offset();
        int co = c.offset();
        int dd = d.offset();
        for (int i = from; i < bound; i += WIDTH) {
            DoubleVector sum = fromArray(WIDE, y, i);
            sum = AS_WIDE.cast(sum.add(fromArray(WIDE, av, i + as).mul(fromArray(WIDE, x, i + ao))));
            sum = AS_WIDE.cast(sum.add(fromArray(WIDE, bv, i + bs).mul(fromArray(WIDE, x, i + bo))));
            sum = AS_WIDE.cast(sum.add(fromArray(WIDE, cv, i + cs).mul(fromArray(WIDE, x, i + co))));
            sum = AS_WIDE.cast(sum.add(fromArray(WIDE, dv, i + ds).mul(fromArray(WIDE, x, i + dd))));
            sum.intoArray(y, i);
        }
        ScalarProducts.INSTANCE.addBands(a, b, c, d, x, y, bound, to);
    }

    @Override
    public void runs(int[] start, int[] column, double[] value, double[] x, double[] y, int row, int groups) {
        for (int g = 0; g < groups; g++) {
            int first = start[g];
            int end = start[g + 1];
            for (int lane = 0; lane < RUN; lane += WIDTH) {
                DoubleVector sum = DoubleVector.zero(WIDE);
                for (int k = first; k < end; k++) {
                    sum = AS_WIDE.cast(
                            sum.add(fromArray(WIDE, value, RUN * k + lane).mul(fromArray(WIDE, x, column[k] + lane))));
                }
                sum.intoArray(y, row + RUN * g + lane);
            }
        }
    }

    @Override
    public void blocks(BlockRows a, double[] x, double[] y, int from, int to) {
        if (a.size() == 3) {
            triples(a, x, y, from, to);
        } else {
            pairs(a, x, y, from, to);
        }
    }

    /**
     * A block's column fills three lanes of four, or two registers of two. The spare lane holds whatever follows in
     * memory and is never read. A mirrored block lies left of the diagonal, so its load of x stays inside the array.
     */
    private static void triples(BlockRows a, double[] x, double[] y, int from, int to) {
        int[] start = a.start();
        int[] column = a.column();
        int[] mirrorStart = a.mirrorStart();
        int[] mirror = a.mirror();
        double[] value = a.value();
        for (int i = from; i < to; i++) {
            double stored0 = 0;
            double stored1 = 0;
            double stored2 = 0;
            double mirrored0 = 0;
            double mirrored1 = 0;
            double mirrored2 = 0;
            for (int lane = 0; lane < 3; lane += BLOCK_WIDTH) {
                DoubleVector s = DoubleVector.zero(BLOCK);
                DoubleVector t0 = s;
                DoubleVector t1 = s;
                DoubleVector t2 = s;
                for (int m = mirrorStart[i], end = mirrorStart[i + 1]; m < end; m += 2) {
                    DoubleVector xj = fromArray(BLOCK, x, mirror[m] + lane);
                    int v = mirror[m + 1] + lane;
                    t0 = AS_BLOCK.cast(t0.add(fromArray(BLOCK, value, v).mul(xj)));
                    t1 = AS_BLOCK.cast(t1.add(fromArray(BLOCK, value, v + 3).mul(xj)));
                    t2 = AS_BLOCK.cast(t2.add(fromArray(BLOCK, value, v + 6).mul(xj)));
                }
                for (int k = start[i], end = start[i + 1]; k < end; k++) {
                    int j = column[k];
                    int v = 9 * k + lane;
                    DoubleVector b = AS_BLOCK.cast(fromArray(BLOCK, value, v).mul(broadcast(BLOCK, x[j])));
                    b = AS_BLOCK.cast(b.add(fromArray(BLOCK, value, v + 3).mul(broadcast(BLOCK, x[j + 1]))));
                    s = AS_BLOCK.cast(s.add(b.add(fromArray(BLOCK, value, v + 6).mul(broadcast(BLOCK, x[j + 2])))));
                }
                if (lane == 0) {
                    stored0 = s.lane(0);
                    stored1 = s.lane(1);
                    mirrored0 = t0.lane(0) + t0.lane(1);
                    mirrored1 = t1.lane(0) + t1.lane(1);
                    mirrored2 = t2.lane(0) + t2.lane(1);
                }
                if (lane + BLOCK_WIDTH > 2) {
                    stored2 = s.lane(BLOCK_WIDTH - 2);
                    mirrored0 += t0.lane(BLOCK_WIDTH - 2);
                    mirrored1 += t1.lane(BLOCK_WIDTH - 2);
                    mirrored2 += t2.lane(BLOCK_WIDTH - 2);
                }
            }
            y[3 * i] = stored0 + mirrored0;
            y[3 * i + 1] = stored1 + mirrored1;
            y[3 * i + 2] = stored2 + mirrored2;
        }
    }

    private static void pairs(BlockRows a, double[] x, double[] y, int from, int to) {
        int[] start = a.start();
        int[] column = a.column();
        int[] mirrorStart = a.mirrorStart();
        int[] mirror = a.mirror();
        double[] value = a.value();
        for (int i = from; i < to; i++) {
            DoubleVector s = DoubleVector.zero(PAIR);
            DoubleVector t0 = s;
            DoubleVector t1 = s;
            for (int m = mirrorStart[i], end = mirrorStart[i + 1]; m < end; m += 2) {
                DoubleVector xj = fromArray(PAIR, x, mirror[m]);
                t0 = AS_PAIR.cast(t0.add(fromArray(PAIR, value, mirror[m + 1]).mul(xj)));
                t1 = AS_PAIR.cast(
                        t1.add(fromArray(PAIR, value, mirror[m + 1] + 2).mul(xj)));
            }
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                int j = column[k];
                DoubleVector b = AS_PAIR.cast(fromArray(PAIR, value, 4 * k).mul(broadcast(PAIR, x[j])));
                s = AS_PAIR.cast(s.add(b.add(fromArray(PAIR, value, 4 * k + 2).mul(broadcast(PAIR, x[j + 1])))));
            }
            y[2 * i] = s.lane(0) + (t0.lane(0) + t0.lane(1));
            y[2 * i + 1] = s.lane(1) + (t1.lane(0) + t1.lane(1));
        }
    }
}
