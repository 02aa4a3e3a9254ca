package dev.conjugo.sparse.internal.csr;

/**
 * A matrix of dense blocks by columns, for products with its transpose. Each block lies whole, row by row, so a column
 * is one stream from memory. In the scalar order of {@link BlockCsr} it would be several short ones, which run at a
 * quarter of the speed.
 *
 * @param transpose the pattern of the transpose, with the values in that order; for scalars, simply the transpose
 */
public record BlockCsc(BlockCsr transpose) {
    /** Sets the entries {@code from <= j < to} of y = Aᵀ x. Where blocks have 3 or 6 columns, those must be whole blocks. */
    public void multiplyTransposed(double[] x, double[] y, int from, int to) {
        int height = transpose.width();
        int width = transpose.height();
        if (width == 6 && height % 3 == 0) {
            for (int j = from / 6; j < to / 6; j++) {
                sixColumns(j, x, y);
            }
        } else if (width == 3 && (height == 2 || height == 3)) {
            for (int j = from / 3; j < to / 3; j++) {
                threeColumns(j, x, y);
            }
        } else {
            for (int j = from; j < to; j++) {
                y[j] = oneColumn(j, x);
            }
        }
    }

    private double oneColumn(int j, double[] x) {
        int height = transpose.width();
        int width = transpose.height();
        double[] value = transpose.value();
        double sum = 0;
        for (int k = transpose.start()[j / width], end = transpose.start()[j / width + 1]; k < end; k++) {
            for (int r = 0; r < height; r++) {
                sum += value[width * (height * k + r) + j % width]
                        * x[height * transpose.column()[k] + r];
            }
        }
        return sum;
    }

    private void sixColumns(int j, double[] x, double[] y) {
        int[] row = transpose.column();
        double[] value = transpose.value();
        int height = transpose.width();
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        for (int k = transpose.start()[j], end = transpose.start()[j + 1], u = 6 * height * k; k != end; k++) {
            for (int i = height * row[k], last = i + height; i != last; i += 3, u += 18) {
                double x0 = x[i];
                double x1 = x[i + 1];
                double x2 = x[i + 2];
                s0 += value[u] * x0 + value[u + 6] * x1 + value[u + 12] * x2;
                s1 += value[u + 1] * x0 + value[u + 7] * x1 + value[u + 13] * x2;
                s2 += value[u + 2] * x0 + value[u + 8] * x1 + value[u + 14] * x2;
                s3 += value[u + 3] * x0 + value[u + 9] * x1 + value[u + 15] * x2;
                s4 += value[u + 4] * x0 + value[u + 10] * x1 + value[u + 16] * x2;
                s5 += value[u + 5] * x0 + value[u + 11] * x1 + value[u + 17] * x2;
            }
        }
        y[6 * j] = s0;
        y[6 * j + 1] = s1;
        y[6 * j + 2] = s2;
        y[6 * j + 3] = s3;
        y[6 * j + 4] = s4;
        y[6 * j + 5] = s5;
    }

    private void threeColumns(int j, double[] x, double[] y) {
        int[] row = transpose.column();
        double[] value = transpose.value();
        int height = transpose.width();
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = transpose.start()[j], end = transpose.start()[j + 1], u = 3 * height * k;
                k != end;
                k++, u += 3 * height) {
            int i = height * row[k];
            s0 += value[u] * x[i] + value[u + 3] * x[i + 1];
            s1 += value[u + 1] * x[i] + value[u + 4] * x[i + 1];
            s2 += value[u + 2] * x[i] + value[u + 5] * x[i + 1];
            if (height == 3) {
                s0 += value[u + 6] * x[i + 2];
                s1 += value[u + 7] * x[i + 2];
                s2 += value[u + 8] * x[i + 2];
            }
        }
        y[3 * j] = s0;
        y[3 * j + 1] = s1;
        y[3 * j + 2] = s2;
    }
}
