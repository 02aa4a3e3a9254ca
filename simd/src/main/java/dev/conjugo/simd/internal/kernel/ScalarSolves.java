package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;

/** The steps of a triangular solve in plain Java, a vector at a time. */
final class ScalarSolves implements SolveKernels {
    static final ScalarSolves INSTANCE = new ScalarSolves();

    private ScalarSolves() {}

    @Override
    public void subtract(double factor, Interleaved vectors, int from, int to) {
        double[] y = vectors.value();
        for (int c = 0, stride = vectors.stride(); c != vectors.count(); c++) {
            y[stride * to + c] -= factor * y[stride * from + c];
        }
    }

    @Override
    public void lower(
            double[] l, int at, int columns, Interleaved vectors, int first, int[] rows, int listed, int from, int to) {
        double[] y = vectors.value();
        int stride = vectors.stride();
        for (int c = 0; c < vectors.count(); c++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            double s4 = 0;
            double s5 = 0;
            double s6 = 0;
            double s7 = 0;
            for (int k = 0, j = stride * first + c; k < columns; k++, j += stride) {
                double known = y[j];
                s0 += l[at + ROWS * k] * known;
                s1 += l[at + ROWS * k + 1] * known;
                s2 += l[at + ROWS * k + 2] * known;
                s3 += l[at + ROWS * k + 3] * known;
                s4 += l[at + ROWS * k + 4] * known;
                s5 += l[at + ROWS * k + 5] * known;
                s6 += l[at + ROWS * k + 6] * known;
                s7 += l[at + ROWS * k + 7] * known;
            }
            update(vectors, c, rows, listed, 0, from, to, s0);
            update(vectors, c, rows, listed, 1, from, to, s1);
            update(vectors, c, rows, listed, 2, from, to, s2);
            update(vectors, c, rows, listed, 3, from, to, s3);
            update(vectors, c, rows, listed, 4, from, to, s4);
            update(vectors, c, rows, listed, 5, from, to, s5);
            update(vectors, c, rows, listed, 6, from, to, s6);
            update(vectors, c, rows, listed, 7, from, to, s7);
        }
    }

    private static void update(Interleaved y, int c, int[] rows, int listed, int i, int from, int to, double term) {
        if (i >= from && i < to) {
            y.value()[y.stride() * rows[listed + i] + c] -= term;
        }
    }

    @Override
    public void upper(
            double[] l, int at, int columns, Interleaved vectors, int first, int[] rows, int listed, int from, int to) {
        double[] y = vectors.value();
        int stride = vectors.stride();
        for (int c = 0; c < vectors.count(); c++) {
            double y0 = known(vectors, c, rows, listed, 0, from, to);
            double y1 = known(vectors, c, rows, listed, 1, from, to);
            double y2 = known(vectors, c, rows, listed, 2, from, to);
            double y3 = known(vectors, c, rows, listed, 3, from, to);
            double y4 = known(vectors, c, rows, listed, 4, from, to);
            double y5 = known(vectors, c, rows, listed, 5, from, to);
            double y6 = known(vectors, c, rows, listed, 6, from, to);
            double y7 = known(vectors, c, rows, listed, 7, from, to);
            for (int k = 0, j = stride * first + c; k < columns; k++, j += stride) {
                int column = at + ROWS * k;
                y[j] -= ((l[column] * y0 + l[column + 1] * y1) + (l[column + 2] * y2 + l[column + 3] * y3))
                        + ((l[column + 4] * y4 + l[column + 5] * y5) + (l[column + 6] * y6 + l[column + 7] * y7));
            }
        }
    }

    private static double known(Interleaved y, int c, int[] rows, int listed, int i, int from, int to) {
        return i >= from && i < to ? y.value()[y.stride() * rows[listed + i] + c] : 0;
    }
}
