package dev.conjugo.simd.internal.kernel;

/** The dense kernels as plain loops: the definition of the right bits, and the tail of every vector loop. */
final class ScalarDense implements DenseKernels {
    static final ScalarDense INSTANCE = new ScalarDense();

    /** Elements updated before they are summed: few enough to be still in L1. A multiple of the lane count. */
    private static final int STRIP = 512;

    private ScalarDense() {}

    @Override
    public void dot(double[] x, double[] y, int from, int to, double[] lanes, int index) {
        int at = index * Lanes.COUNT;
        int bound = Lanes.bound(from, to);
        for (int lane = 0; lane < Lanes.COUNT && from < bound; lane += 4) {
            double s0 = lanes[at + lane];
            double s1 = lanes[at + lane + 1];
            double s2 = lanes[at + lane + 2];
            double s3 = lanes[at + lane + 3];
            for (int i = from + lane; i < bound; i += Lanes.COUNT) {
                s0 += x[i] * y[i];
                s1 += x[i + 1] * y[i + 1];
                s2 += x[i + 2] * y[i + 2];
                s3 += x[i + 3] * y[i + 3];
            }
            lanes[at + lane] = s0;
            lanes[at + lane + 1] = s1;
            lanes[at + lane + 2] = s2;
            lanes[at + lane + 3] = s3;
        }
        for (int i = bound; i < to; i++) {
            lanes[at + i - bound] += x[i] * y[i];
        }
    }

    @Override
    public void axpy(double a, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += a * x[i];
        }
    }

    @Override
    public void waxpby(double a, double[] x, double b, double[] y, double[] z, int from, int to) {
        for (int i = from; i < to; i++) {
            z[i] = a * x[i] + b * y[i];
        }
    }

    @Override
    public void axpyDot(double a, double[] x, double[] y, double[] w, int from, int to, double[] lanes) {
        for (int i = from; i < to; i += STRIP) {
            int end = Math.min(to, i + STRIP);
            axpy(a, x, y, i, end);
            dot(y, w, i, end, lanes, 0);
        }
    }

    @Override
    public void axpyWeightedSquares(double a, double[] q, double[] r, double[] w, int from, int to, double[] lanes) {
        for (int i = from; i < to; i++) {
            int lane = (i - from) & (Lanes.COUNT - 1);
            double ri = r[i] + a * q[i];
            r[i] = ri;
            lanes[lane] += ri * ri;
            lanes[Lanes.COUNT + lane] += ri * (w[i] * ri);
        }
    }

    @Override
    public void axpyZpbx(double alpha, double beta, double[] z, double[] p, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            double pi = p[i];
            x[i] += alpha * pi;
            p[i] = z[i] + beta * pi;
        }
    }

    @Override
    public void axpyWeightedZpbx(
            double alpha, double beta, double[] w, double[] r, double[] p, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            double pi = p[i];
            x[i] += alpha * pi;
            p[i] = w[i] * r[i] + beta * pi;
        }
    }
}
