package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import jdk.incubator.vector.DoubleVector;

/** The small dense products on the Vector API, with the columns of Z in the lanes. */
final class VectorBlockProducts implements BlockProducts {
    @Override
    public void add(
            Shape shape, double[] m, int rowStep, int columnStep, double[] z, double[] y, int[] places, int end) {
        int group = shape.group();
        if (group == 1) {
            ScalarBlockProducts.INSTANCE.add(shape, m, rowStep, columnStep, z, y, places, end);
            return;
        }
        for (int c = 0; c < shape.columns(); c += WIDTH) {
            for (int s = 0; s < shape.depth(); s += group) {
                if (group == 3) {
                    byThrees(shape, s, c, m, rowStep, columnStep, z, y, places, end);
                } else {
                    byTwos(shape, s, c, m, rowStep, columnStep, z, y, places, end);
                }
            }
        }
    }

    @Override
    public void scatter(
            Shape shape, BlockCsr b, int i, int first, int[] places, int base, double[] z, int from, double[] y) {
        int group = shape.group();
        if (group == 1) {
            ScalarBlockProducts.INSTANCE.scatter(shape, b, i, first, places, base, z, from, y);
            return;
        }
        for (int c = 0; c < shape.columns(); c += WIDTH) {
            for (int s = 0; s < shape.depth(); s += group) {
                if (group == 3) {
                    scatterThrees(shape, s, c, b, i, first, places, base, z, from, y);
                } else {
                    scatterTwos(shape, s, c, b, i, first, places, base, z, from, y);
                }
            }
        }
    }

    private static void scatterThrees(
            Shape shape,
            int s,
            int c,
            BlockCsr b,
            int i,
            int first,
            int[] places,
            int base,
            double[] z,
            int from,
            double[] y) {
        int zStride = shape.zStride();
        int yStride = shape.yStride();
        int span = shape.rows() * yStride;
        int stride = b.stride(i);
        int[] column = b.column();
        double[] m = b.value();
        DoubleVector z0 = AS_WIDE.cast(fromArray(WIDE, z, from + s * zStride + c));
        DoubleVector z1 = AS_WIDE.cast(fromArray(WIDE, z, from + (s + 1) * zStride + c));
        DoubleVector z2 = AS_WIDE.cast(fromArray(WIDE, z, from + (s + 2) * zStride + c));
        for (int k = first, end = b.start()[i + 1], at = b.at(i, k) + s * stride; k != end; k++) {
            for (int to = places[column[k] - base] + c, stop = to + span; to != stop; at++, to += yStride) {
                DoubleVector sum = AS_WIDE.cast(z0.mul(broadcast(WIDE, m[at])));
                sum = AS_WIDE.cast(sum.add(z1.mul(broadcast(WIDE, m[at + stride]))));
                sum = AS_WIDE.cast(sum.add(z2.mul(broadcast(WIDE, m[at + 2 * stride]))));
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, to)).add(sum)).intoArray(y, to);
            }
        }
    }

    private static void scatterTwos(
            Shape shape,
            int s,
            int c,
            BlockCsr b,
            int i,
            int first,
            int[] places,
            int base,
            double[] z,
            int from,
            double[] y) {
        int zStride = shape.zStride();
        int yStride = shape.yStride();
        int span = shape.rows() * yStride;
        int stride = b.stride(i);
        int[] column = b.column();
        double[] m = b.value();
        DoubleVector z0 = AS_WIDE.cast(fromArray(WIDE, z, from + s * zStride + c));
        DoubleVector z1 = AS_WIDE.cast(fromArray(WIDE, z, from + (s + 1) * zStride + c));
        for (int k = first, end = b.start()[i + 1], at = b.at(i, k) + s * stride; k != end; k++) {
            for (int to = places[column[k] - base] + c, stop = to + span; to != stop; at++, to += yStride) {
                DoubleVector sum = AS_WIDE.cast(z0.mul(broadcast(WIDE, m[at])));
                sum = AS_WIDE.cast(sum.add(z1.mul(broadcast(WIDE, m[at + stride]))));
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, to)).add(sum)).intoArray(y, to);
            }
        }
    }

    private static void byThrees(
            Shape shape, int s, int c, double[] m, int down, int right, double[] z, double[] y, int[] places, int end) {
        int zStride = shape.zStride();
        int yStride = shape.yStride();
        int span = shape.rows() * yStride;
        for (int p = 0; p < end; p += 3) {
            int from = places[p + 1] + s * zStride + c;
            DoubleVector z0 = AS_WIDE.cast(fromArray(WIDE, z, from));
            DoubleVector z1 = AS_WIDE.cast(fromArray(WIDE, z, from + zStride));
            DoubleVector z2 = AS_WIDE.cast(fromArray(WIDE, z, from + 2 * zStride));
            for (int at = places[p] + s * right, to = places[p + 2] + c, stop = to + span;
                    to != stop;
                    at += down, to += yStride) {
                DoubleVector sum = AS_WIDE.cast(z0.mul(broadcast(WIDE, m[at])));
                sum = AS_WIDE.cast(sum.add(z1.mul(broadcast(WIDE, m[at + right]))));
                sum = AS_WIDE.cast(sum.add(z2.mul(broadcast(WIDE, m[at + 2 * right]))));
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, to)).add(sum)).intoArray(y, to);
            }
        }
    }

    private static void byTwos(
            Shape shape, int s, int c, double[] m, int down, int right, double[] z, double[] y, int[] places, int end) {
        int zStride = shape.zStride();
        int yStride = shape.yStride();
        int span = shape.rows() * yStride;
        for (int p = 0; p < end; p += 3) {
            int from = places[p + 1] + s * zStride + c;
            DoubleVector z0 = AS_WIDE.cast(fromArray(WIDE, z, from));
            DoubleVector z1 = AS_WIDE.cast(fromArray(WIDE, z, from + zStride));
            for (int at = places[p] + s * right, to = places[p + 2] + c, stop = to + span;
                    to != stop;
                    at += down, to += yStride) {
                DoubleVector sum = AS_WIDE.cast(z0.mul(broadcast(WIDE, m[at])));
                sum = AS_WIDE.cast(sum.add(z1.mul(broadcast(WIDE, m[at + right]))));
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, to)).add(sum)).intoArray(y, to);
            }
        }
    }
}
