package dev.conjugo.sparse.internal.csr;

/** y = A x for a {@link BlockCsr}. The shapes of elasticity's prolongators are unrolled, so that rows share their loads of x. */
public final class BlockProduct {
    private BlockProduct() {}

    /** Multiplies the scalar rows {@code from <= i < to}. Where blocks have 2, 3 or 6 rows, those must be whole blocks. */
    public static void multiply(BlockCsr a, double[] x, double[] y, int from, int to) {
        int height = a.height();
        int width = a.width();
        if (a.isScalar()) {
            new Csr(a.rows(), a.columns(), a.start(), a.column(), a.value()).multiply(x, y, from, to);
        } else if (isInTriples(a)) {
            for (int row = from; row < to; row += 3) {
                threeByThrees(a, row, x, y);
            }
        } else if (height == 2 && width == 3) {
            for (int i = from / 2; i < to / 2; i++) {
                twoByThree(a, i, x, y);
            }
        } else {
            for (int row = from; row < to; row++) {
                y[row] = oneRow(a, row, x);
            }
        }
    }

    /** Returns whether the blocks are made of 3×3 ones, at most two abreast. */
    public static boolean isInTriples(BlockCsr a) {
        return a.height() % 3 == 0 && (a.width() == 3 || a.width() == 6);
    }

    private static double oneRow(BlockCsr a, int row, double[] x) {
        int i = row / a.height();
        double sum = 0;
        for (int k = a.start()[i], at = a.offset(row); k < a.start()[i + 1]; k++) {
            for (int c = 0; c < a.width(); c++) {
                sum += a.value()[at++] * x[a.width() * a.column()[k] + c];
            }
        }
        return sum;
    }

    /** Each row has a sum for each column of a 3×3 block, as the lanes of its vector twin do. */
    private static void threeByThrees(BlockCsr a, int row, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int width = a.width();
        int twice = width / 6;
        int i = row / a.height();
        int first = a.start()[i];
        int stride = a.stride(i);
        double s00 = 0;
        double s01 = 0;
        double s02 = 0;
        double s10 = 0;
        double s11 = 0;
        double s12 = 0;
        double s20 = 0;
        double s21 = 0;
        double s22 = 0;
        for (int t = 0, u = a.offset(row), end = u + stride; u != end; t++, u += 3) {
            int j = width * column[first + (t >> twice)] + 3 * (t & twice);
            int v = u + stride;
            int w = v + stride;
            s00 += value[u] * x[j];
            s01 += value[u + 1] * x[j + 1];
            s02 += value[u + 2] * x[j + 2];
            s10 += value[v] * x[j];
            s11 += value[v + 1] * x[j + 1];
            s12 += value[v + 2] * x[j + 2];
            s20 += value[w] * x[j];
            s21 += value[w + 1] * x[j + 1];
            s22 += value[w + 2] * x[j + 2];
        }
        y[row] = s00 + s01 + s02;
        y[row + 1] = s10 + s11 + s12;
        y[row + 2] = s20 + s21 + s22;
    }

    private static void twoByThree(BlockCsr a, int i, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int stride = a.stride(i);
        double s0 = 0;
        double s1 = 0;
        for (int k = a.start()[i], u = 6 * k, end = a.start()[i + 1]; k < end; k++, u += 3) {
            int j = 3 * column[k];
            int v = u + stride;
            s0 += value[u] * x[j] + value[u + 1] * x[j + 1] + value[u + 2] * x[j + 2];
            s1 += value[v] * x[j] + value[v + 1] * x[j + 1] + value[v + 2] * x[j + 2];
        }
        y[2 * i] = s0;
        y[2 * i + 1] = s1;
    }
}
