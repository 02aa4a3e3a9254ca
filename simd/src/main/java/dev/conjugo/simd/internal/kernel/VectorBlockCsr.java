package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_MID;
import static dev.conjugo.simd.internal.kernel.Species.MID;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockProduct;
import jdk.incubator.vector.DoubleVector;

/** The twin of {@link BlockProduct} for blocks in triples, on registers of four lanes. The fourth is never read. */
final class VectorBlockCsr {
    private VectorBlockCsr() {}

    static void multiply(BlockCsr a, double[] x, double[] y, int from, int to) {
        int[] column = a.column();
        double[] value = a.value();
        int width = a.width();
        int twice = width / 6;
        for (int row = from, i = from / a.height(), at = a.offset(from); row != to; row += 3) {
            i += row == a.height() * (i + 1) ? 1 : 0;
            int first = a.start()[i];
            int stride = a.stride(i);
            // The fourth lane must not lie past the end of the values or of x.
            if (at + 3 * stride == value.length
                    || stride == 0
                    || width * (column[a.start()[i + 1] - 1] + 1) == x.length) {
                BlockProduct.multiply(a, x, y, row, row + 3);
            } else {
                DoubleVector s0 = DoubleVector.zero(MID);
                DoubleVector s1 = s0;
                DoubleVector s2 = s0;
                for (int t = 0, u = at, end = at + stride; u != end; t++, u += 3) {
                    DoubleVector xj =
                            AS_MID.cast(fromArray(MID, x, width * column[first + (t >> twice)] + 3 * (t & twice)));
                    s0 = AS_MID.cast(s0)
                            .add(AS_MID.cast(fromArray(MID, value, u)).mul(xj));
                    s1 = AS_MID.cast(s1)
                            .add(AS_MID.cast(fromArray(MID, value, u + stride)).mul(xj));
                    s2 = AS_MID.cast(s2)
                            .add(AS_MID.cast(fromArray(MID, value, u + 2 * stride))
                                    .mul(xj));
                }
                y[row] = AS_MID.cast(s0).lane(0)
                        + AS_MID.cast(s0).lane(1)
                        + AS_MID.cast(s0).lane(2);
                y[row + 1] = AS_MID.cast(s1).lane(0)
                        + AS_MID.cast(s1).lane(1)
                        + AS_MID.cast(s1).lane(2);
                y[row + 2] = AS_MID.cast(s2).lane(0)
                        + AS_MID.cast(s2).lane(1)
                        + AS_MID.cast(s2).lane(2);
            }
            at += 3 * stride;
        }
    }
}
