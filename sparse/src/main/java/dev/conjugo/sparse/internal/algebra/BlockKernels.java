package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;

/**
 * Products of small dense blocks. Z and Y are stored row by row, {@code n} numbers to a row. Rows of six and of three,
 * the rigid-body modes of space and of the plane, are unrolled so that one factor stays in registers.
 */
public final class BlockKernels {
    private BlockKernels() {}

    /** Y += M Z, for block k of block row i of M. */
    public static void addProduct(BlockCsr m, int i, int k, double[] z, int zAt, int n, double[] y, int yAt) {
        double[] value = m.value();
        int width = m.width();
        int stride = m.stride(i);
        if (m.height() == 3 && width == 3 && n % 3 == 0) {
            squareOfThree(value, m.at(i, k), stride, z, zAt, n, y, yAt);
            return;
        }
        for (int r = 0, at = m.at(i, k); r < m.height(); r++, at += stride) {
            int c = 0;
            for (; c + 3 <= n; c += 3) {
                double y0 = 0;
                double y1 = 0;
                double y2 = 0;
                for (int s = 0, from = zAt + c; s < width; s++, from += n) {
                    double entry = value[at + s];
                    y0 += entry * z[from];
                    y1 += entry * z[from + 1];
                    y2 += entry * z[from + 2];
                }
                y[yAt + n * r + c] += y0;
                y[yAt + n * r + c + 1] += y1;
                y[yAt + n * r + c + 2] += y2;
            }
            for (; c < n; c++) {
                for (int s = 0; s < width; s++) {
                    y[yAt + n * r + c] += value[at + s] * z[zAt + n * s + c];
                }
            }
        }
    }

    private static void squareOfThree(double[] m, int at, int stride, double[] z, int zAt, int n, double[] y, int yAt) {
        double m00 = m[at];
        double m01 = m[at + 1];
        double m02 = m[at + 2];
        double m10 = m[at + stride];
        double m11 = m[at + stride + 1];
        double m12 = m[at + stride + 2];
        double m20 = m[at + 2 * stride];
        double m21 = m[at + 2 * stride + 1];
        double m22 = m[at + 2 * stride + 2];
        for (int first = 0; first < n; first += 3) {
            for (int c = 0; c < 3; c++) {
                double z0 = z[zAt + first + c];
                double z1 = z[zAt + first + n + c];
                double z2 = z[zAt + first + 2 * n + c];
                y[yAt + first + c] += m00 * z0 + m01 * z1 + m02 * z2;
                y[yAt + first + n + c] += m10 * z0 + m11 * z1 + m12 * z2;
                y[yAt + first + 2 * n + c] += m20 * z0 + m21 * z1 + m22 * z2;
            }
        }
    }

    /**
     * Y += Mᵀ Z for several blocks of block row i of M and one Z. The first {@code count} numbers of {@code pairs} give,
     * for each of those blocks, where it begins in M and where its Y does.
     */
    static void addTransposed(BlockCsr m, int i, int[] pairs, int count, double[] z, int zAt, int n, double[] y) {
        double[] value = m.value();
        int stride = m.stride(i);
        int width = m.width();
        if (m.height() % 3 == 0 && width % 3 == 0 && (n == 6 || n == 3)) {
            for (int r = 0; r < m.height(); r += 3) {
                for (int s = 0; s < width; s += 3) {
                    if (n == 6) {
                        threeBySix(value, r * stride + s, stride, pairs, count, z, zAt + n * r, y, n * s);
                    } else {
                        threeByThree(value, r * stride + s, stride, pairs, count, z, zAt + n * r, y, n * s);
                    }
                }
            }
            return;
        }
        for (int r = 0; r < m.height(); r++) {
            for (int s = 0; s < width; s++) {
                for (int c = 0; c < n; c++) {
                    double factor = z[zAt + n * r + c];
                    for (int p = 0; p < count; p += 2) {
                        y[pairs[p + 1] + n * s + c] += value[pairs[p] + r * stride + s] * factor;
                    }
                }
            }
        }
    }

    private static void threeBySix(
            double[] m, int shift, int stride, int[] pairs, int count, double[] z, int at, double[] y, int yShift) {
        double z00 = z[at];
        double z01 = z[at + 1];
        double z02 = z[at + 2];
        double z03 = z[at + 3];
        double z04 = z[at + 4];
        double z05 = z[at + 5];
        double z10 = z[at + 6];
        double z11 = z[at + 7];
        double z12 = z[at + 8];
        double z13 = z[at + 9];
        double z14 = z[at + 10];
        double z15 = z[at + 11];
        double z20 = z[at + 12];
        double z21 = z[at + 13];
        double z22 = z[at + 14];
        double z23 = z[at + 15];
        double z24 = z[at + 16];
        double z25 = z[at + 17];
        for (int p = 0; p < count; p += 2) {
            int from = pairs[p] + shift;
            int first = pairs[p + 1] + yShift;
            for (int c = 0; c < 3; c++) {
                int to = first + 6 * c;
                double m0 = m[from + c];
                double m1 = m[from + stride + c];
                double m2 = m[from + 2 * stride + c];
                y[to] += m0 * z00 + m1 * z10 + m2 * z20;
                y[to + 1] += m0 * z01 + m1 * z11 + m2 * z21;
                y[to + 2] += m0 * z02 + m1 * z12 + m2 * z22;
                y[to + 3] += m0 * z03 + m1 * z13 + m2 * z23;
                y[to + 4] += m0 * z04 + m1 * z14 + m2 * z24;
                y[to + 5] += m0 * z05 + m1 * z15 + m2 * z25;
            }
        }
    }

    private static void threeByThree(
            double[] m, int shift, int stride, int[] pairs, int count, double[] z, int at, double[] y, int yShift) {
        double z00 = z[at];
        double z01 = z[at + 1];
        double z02 = z[at + 2];
        double z10 = z[at + 3];
        double z11 = z[at + 4];
        double z12 = z[at + 5];
        double z20 = z[at + 6];
        double z21 = z[at + 7];
        double z22 = z[at + 8];
        for (int p = 0; p < count; p += 2) {
            int from = pairs[p] + shift;
            int first = pairs[p + 1] + yShift;
            for (int c = 0; c < 3; c++) {
                int to = first + 3 * c;
                double m0 = m[from + c];
                double m1 = m[from + stride + c];
                double m2 = m[from + 2 * stride + c];
                y[to] += m0 * z00 + m1 * z10 + m2 * z20;
                y[to + 1] += m0 * z01 + m1 * z11 + m2 * z21;
                y[to + 2] += m0 * z02 + m1 * z12 + m2 * z22;
            }
        }
    }
}
