package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_MID;
import static dev.conjugo.simd.internal.kernel.Species.MID;
import static dev.conjugo.simd.internal.kernel.Species.MID_WIDTH;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * Sums of bands, in registers of at most 256 bits: nearly all of these loads are unaligned, and at 512 bits each would
 * straddle two cache lines. There is one straight loop for each count, because an inner loop over the bands defeats the
 * stride prefetcher, and a branch between them makes JDK 17 box the sum.
 */
final class VectorBands {

    private VectorBands() {}

    static void add(Band[] bands, int first, int count, double[] x, double[] y, int from, int to) {
        int bound = from + ((to - from) & -MID_WIDTH);
        switch (count) {
            case 1 -> one(bands, first, x, y, from, bound);
            case 3 -> three(bands, first, x, y, from, bound);
            case 5 -> five(bands, first, x, y, from, bound);
            case 7 -> seven(bands, first, x, y, from, bound);
            case 9 -> nine(bands, first, x, y, from, bound);
            default -> throw new IllegalArgumentException("no kernel sums " + count + " bands");
        }
        if (bound < to) {
            ScalarProducts.INSTANCE.addBands(bands, first, count, x, y, bound, to);
        }
    }

    private static void one(Band[] bands, int k, double[] x, double[] y, int from, int to) {
        Band a = bands[k];
        for (int i = from; i < to; i += MID_WIDTH) {
            DoubleVector s = AS_MID.cast(fromArray(MID, y, i));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, a.values, i + a.shift)).mul(fromArray(MID, x, i + a.offset))));
            s.intoArray(y, i);
        }
    }

    private static void three(Band[] bands, int k, double[] x, double[] y, int from, int to) {
        Band a = bands[k];
        Band b = bands[k + 1];
        Band c = bands[k + 2];
        for (int i = from; i < to; i += MID_WIDTH) {
            DoubleVector s = AS_MID.cast(fromArray(MID, y, i));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, a.values, i + a.shift)).mul(fromArray(MID, x, i + a.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, b.values, i + b.shift)).mul(fromArray(MID, x, i + b.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, c.values, i + c.shift)).mul(fromArray(MID, x, i + c.offset))));
            s.intoArray(y, i);
        }
    }

    private static void five(Band[] bands, int k, double[] x, double[] y, int from, int to) {
        Band a = bands[k];
        Band b = bands[k + 1];
        Band c = bands[k + 2];
        Band d = bands[k + 3];
        Band e = bands[k + 4];
        for (int i = from; i < to; i += MID_WIDTH) {
            DoubleVector s = AS_MID.cast(fromArray(MID, y, i));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, a.values, i + a.shift)).mul(fromArray(MID, x, i + a.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, b.values, i + b.shift)).mul(fromArray(MID, x, i + b.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, c.values, i + c.shift)).mul(fromArray(MID, x, i + c.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, d.values, i + d.shift)).mul(fromArray(MID, x, i + d.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, e.values, i + e.shift)).mul(fromArray(MID, x, i + e.offset))));
            s.intoArray(y, i);
        }
    }

    private static void seven(Band[] bands, int k, double[] x, double[] y, int from, int to) {
        Band a = bands[k];
        Band b = bands[k + 1];
        Band c = bands[k + 2];
        Band d = bands[k + 3];
        Band e = bands[k + 4];
        Band f = bands[k + 5];
        Band g = bands[k + 6];
        for (int i = from; i < to; i += MID_WIDTH) {
            DoubleVector s = AS_MID.cast(fromArray(MID, y, i));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, a.values, i + a.shift)).mul(fromArray(MID, x, i + a.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, b.values, i + b.shift)).mul(fromArray(MID, x, i + b.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, c.values, i + c.shift)).mul(fromArray(MID, x, i + c.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, d.values, i + d.shift)).mul(fromArray(MID, x, i + d.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, e.values, i + e.shift)).mul(fromArray(MID, x, i + e.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, f.values, i + f.shift)).mul(fromArray(MID, x, i + f.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, g.values, i + g.shift)).mul(fromArray(MID, x, i + g.offset))));
            s.intoArray(y, i);
        }
    }

    private static void nine(Band[] bands, int k, double[] x, double[] y, int from, int to) {
        Band a = bands[k];
        Band b = bands[k + 1];
        Band c = bands[k + 2];
        Band d = bands[k + 3];
        Band e = bands[k + 4];
        Band f = bands[k + 5];
        Band g = bands[k + 6];
        Band h = bands[k + 7];
        Band j = bands[k + 8];
        for (int i = from; i < to; i += MID_WIDTH) {
            DoubleVector s = AS_MID.cast(fromArray(MID, y, i));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, a.values, i + a.shift)).mul(fromArray(MID, x, i + a.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, b.values, i + b.shift)).mul(fromArray(MID, x, i + b.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, c.values, i + c.shift)).mul(fromArray(MID, x, i + c.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, d.values, i + d.shift)).mul(fromArray(MID, x, i + d.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, e.values, i + e.shift)).mul(fromArray(MID, x, i + e.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, f.values, i + f.shift)).mul(fromArray(MID, x, i + f.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, g.values, i + g.shift)).mul(fromArray(MID, x, i + g.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, h.values, i + h.shift)).mul(fromArray(MID, x, i + h.offset))));
            s = AS_MID.cast(
                    s.add(AS_MID.cast(fromArray(MID, j.values, i + j.shift)).mul(fromArray(MID, x, i + j.offset))));
            s.intoArray(y, i);
        }
    }
}
