package dev.conjugo.sparse.internal.csr;

/** y = A x for a {@link BlockCsr}. The shapes of elasticity's transfers are unrolled, so that rows share their loads of x. */
public final class BlockProduct {
    private BlockProduct() {}

    /** Multiplies the scalar rows {@code from <= i < to}. Where blocks have 2, 3 or 6 rows, those must be whole blocks. */
    public static void multiply(BlockCsr a, double[] x, double[] y, int from, int to) {
        int height = a.height();
        int width = a.width();
        if (a.isScalar()) {
            new Csr(a.rows(), a.columns(), a.start(), a.column(), a.value()).multiply(x, y, from, to);
        } else if (height % 3 == 0 && width % 3 == 0) {
            for (int row = from; row < to; row += 3) {
                threeByThrees(a, row, x, y);
            }
        } else if (height == 2 && width == 3) {
            for (int i = from / 2; i < to / 2; i++) {
                twoByThree(a, i, x, y);
            }
        } else if (height == 3 && width == 2) {
            for (int i = from / 3; i < to / 3; i++) {
                threeByTwo(a, i, x, y);
            }
        } else {
            for (int row = from; row < to; row++) {
                y[row] = oneRow(a, row, x);
            }
        }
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

    private static void threeByThrees(BlockCsr a, int row, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int width = a.width();
        int i = row / a.height();
        int stride = a.stride(i);
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = a.start()[i], c = 0, u = a.offset(row), end = u + stride; u < end; u += 3) {
            int j = width * column[k] + c;
            int v = u + stride;
            int w = v + stride;
            s0 += value[u] * x[j] + value[u + 1] * x[j + 1] + value[u + 2] * x[j + 2];
            s1 += value[v] * x[j] + value[v + 1] * x[j + 1] + value[v + 2] * x[j + 2];
            s2 += value[w] * x[j] + value[w + 1] * x[j + 1] + value[w + 2] * x[j + 2];
            c += 3;
            if (c == width) {
                c = 0;
                k++;
            }
        }
        y[row] = s0;
        y[row + 1] = s1;
        y[row + 2] = s2;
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

    private static void threeByTwo(BlockCsr a, int i, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int stride = a.stride(i);
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = a.start()[i], u = 6 * k, end = a.start()[i + 1]; k < end; k++, u += 2) {
            int j = 2 * column[k];
            int v = u + stride;
            int w = v + stride;
            s0 += value[u] * x[j] + value[u + 1] * x[j + 1];
            s1 += value[v] * x[j] + value[v + 1] * x[j + 1];
            s2 += value[w] * x[j] + value[w + 1] * x[j + 1];
        }
        y[3 * i] = s0;
        y[3 * i + 1] = s1;
        y[3 * i + 2] = s2;
    }
}
