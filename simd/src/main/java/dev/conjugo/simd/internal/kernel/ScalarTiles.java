package dev.conjugo.simd.internal.kernel;

/** The tile kernels in plain Java. A product takes two rows and four columns at a time, which fit the registers. */
final class ScalarTiles implements TileKernels {
    static final ScalarTiles INSTANCE = new ScalarTiles();

    private static final int LEADING = STRIP * ROWS;

    private ScalarTiles() {}

    @Override
    public void multiply(double[] a, int at, int stride, int tiles, int depth, double[] b, int slivers, double[] c) {
        for (int s = 0; s < slivers; s++) {
            for (int i = 0; i < tiles * ROWS; i += 2) {
                twoByFour(
                        a,
                        at + i / ROWS * stride + i % ROWS,
                        depth,
                        b,
                        s * SLIVER * depth,
                        c,
                        s * SLIVER * LEADING + i);
            }
        }
    }

    private static void twoByFour(double[] a, int at, int depth, double[] b, int bAt, double[] c, int cAt) {
        double s00 = 0;
        double s10 = 0;
        double s01 = 0;
        double s11 = 0;
        double s02 = 0;
        double s12 = 0;
        double s03 = 0;
        double s13 = 0;
        for (int k = 0; k < depth; k++) {
            double a0 = a[at + ROWS * k];
            double a1 = a[at + ROWS * k + 1];
            double b0 = b[bAt + SLIVER * k];
            s00 += a0 * b0;
            s10 += a1 * b0;
            double b1 = b[bAt + SLIVER * k + 1];
            s01 += a0 * b1;
            s11 += a1 * b1;
            double b2 = b[bAt + SLIVER * k + 2];
            s02 += a0 * b2;
            s12 += a1 * b2;
            double b3 = b[bAt + SLIVER * k + 3];
            s03 += a0 * b3;
            s13 += a1 * b3;
        }
        c[cAt] = s00;
        c[cAt + 1] = s10;
        c[cAt + LEADING] = s01;
        c[cAt + LEADING + 1] = s11;
        c[cAt + 2 * LEADING] = s02;
        c[cAt + 2 * LEADING + 1] = s12;
        c[cAt + 3 * LEADING] = s03;
        c[cAt + 3 * LEADING + 1] = s13;
    }

    @Override
    public void subtract(double[] c, int first, int[] columnOffsets, int columns, double[] target, int at) {
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < ROWS; i++) {
                target[at + columnOffsets[j] + i] -= c[first + j * LEADING + i];
            }
        }
    }

    @Override
    public void solveRight(double[] a, int at, int stride, int tiles, int columns, double[] u) {
        for (int tile = 0; tile < tiles; tile++) {
            for (int j = 0; j < columns; j++) {
                for (int i = at + tile * stride, end = i + ROWS; i < end; i++) {
                    double x = a[i + ROWS * j];
                    for (int k = 0; k < j; k++) {
                        x -= a[i + ROWS * k] * u[ROWS * j + k];
                    }
                    a[i + ROWS * j] = x * u[ROWS * j + j];
                }
            }
        }
    }
}
