package dev.conjugo.simd.internal.kernel;

import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.csr.BlockCsr;

/** The small dense products as plain loops. A few entries of M stay in registers while the columns of Z go by. */
final class ScalarBlockProducts implements BlockProducts {
    static final ScalarBlockProducts INSTANCE = new ScalarBlockProducts();

    private ScalarBlockProducts() {}

    @Override
    public void add(
            Shape shape, double[] m, int rowStep, int columnStep, double[] z, double[] y, int[] places, int end) {
        for (int s = 0, group = shape.group(); s < shape.depth(); s += group) {
            for (int p = 0; p < end; p += 3) {
                int from = places[p + 1] + s * shape.zStride();
                addGroup(shape, group, m, places[p] + s * columnStep, rowStep, columnStep, z, from, y, places[p + 2]);
            }
        }
    }

    @Override
    public void scatter(
            Shape shape, BlockCsr b, int i, int first, int[] places, int base, double[] z, int from, double[] y) {
        int stride = b.stride(i);
        for (int s = 0, group = shape.group(); s < shape.depth(); s += group) {
            for (int k = first; k < b.start()[i + 1]; k++) {
                int to = places[b.column()[k] - base];
                addGroup(
                        shape,
                        group,
                        b.value(),
                        b.at(i, k) + s * stride,
                        1,
                        stride,
                        z,
                        from + s * shape.zStride(),
                        y,
                        to);
            }
        }
    }

    private static void addGroup(
            Shape shape, int group, double[] m, int at, int down, int right, double[] z, int from, double[] y, int to) {
        int yStride = shape.yStride();
        if (group == 3 && shape.rows() % 3 == 0) {
            for (int r = 0; r < shape.rows(); r += 3) {
                square(shape, m, at + r * down, down, right, z, from, y, to + r * yStride);
            }
        } else {
            for (int r = 0; r < shape.rows(); r++) {
                row(shape, group, m, at + r * down, right, z, from, y, to + r * yStride);
            }
        }
    }

    private static void square(
            Shape shape, double[] m, int at, int down, int right, double[] z, int from, double[] y, int to) {
        int zStride = shape.zStride();
        int yStride = shape.yStride();
        double m00 = m[at];
        double m01 = m[at + right];
        double m02 = m[at + 2 * right];
        double m10 = m[at + down];
        double m11 = m[at + down + right];
        double m12 = m[at + down + 2 * right];
        double m20 = m[at + 2 * down];
        double m21 = m[at + 2 * down + right];
        double m22 = m[at + 2 * down + 2 * right];
        for (int c = 0; c < shape.columns(); c++) {
            double z0 = z[from + c];
            double z1 = z[from + zStride + c];
            double z2 = z[from + 2 * zStride + c];
            y[to + c] += m00 * z0 + m01 * z1 + m02 * z2;
            y[to + yStride + c] += m10 * z0 + m11 * z1 + m12 * z2;
            y[to + 2 * yStride + c] += m20 * z0 + m21 * z1 + m22 * z2;
        }
    }

    private static void row(
            Shape shape, int group, double[] m, int at, int right, double[] z, int from, double[] y, int to) {
        int zStride = shape.zStride();
        for (int c = 0; c < shape.columns(); c++) {
            double sum = m[at] * z[from + c];
            if (group > 1) {
                sum += m[at + right] * z[from + zStride + c];
            }
            if (group > 2) {
                sum += m[at + 2 * right] * z[from + 2 * zStride + c];
            }
            y[to + c] += sum;
        }
    }
}
