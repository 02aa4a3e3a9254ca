package dev.conjugo.simd.internal.kernel;

/** The kernels of 2×2 blocks. They have no vector twin: rows of so few, small blocks are bound by their loops. */
final class ScalarPairs implements BlockRowKernels {
    static final ScalarPairs INSTANCE = new ScalarPairs();

    private ScalarPairs() {}

    @Override
    public void gather(BlockRows a, int i, int first, int end, int step, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        double s0 = 0;
        double s1 = 0;
        for (int k = step > 0 ? first : end - 1, stop = step > 0 ? end : first - 1; k != stop; k += step) {
            int j = column[k];
            int v = 2 * k;
            s0 += value[v] * x[j] + value[v + 1] * x[j + 1];
            s1 += value[v + plane] * x[j] + value[v + plane + 1] * x[j + 1];
        }
        y[2 * i] += s0;
        y[2 * i + 1] += s1;
    }

    @Override
    public void scatter(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        double x0 = x[2 * i];
        double x1 = x[2 * i + 1];
        for (int k = first; k < end; k++) {
            int j = column[k];
            int v = 2 * k;
            double t0 = value[v] * x0 + value[v + plane] * x1;
            double t1 = value[v + 1] * x0 + value[v + plane + 1] * x1;
            y[j] += t0;
            y[j + 1] += t1;
        }
    }

    @Override
    public void multiply(BlockRows a, int from, int to, int limit, double[] x, double[] y) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        for (int i = from; i < to; i++) {
            int top = 2 * i;
            double x0 = limit > 0 ? x[top] : 0;
            double x1 = limit > 0 ? x[top + 1] : 0;
            double s0 = 0;
            double s1 = 0;
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                int j = column[k];
                double b00 = value[2 * k];
                double b01 = value[2 * k + 1];
                double b10 = value[2 * k + plane];
                double b11 = value[2 * k + plane + 1];
                s0 += b00 * x[j] + b01 * x[j + 1];
                s1 += b10 * x[j] + b11 * x[j + 1];
                if (j > top && j < limit) {
                    y[j] += b00 * x0 + b10 * x1;
                    y[j + 1] += b01 * x0 + b11 * x1;
                }
            }
            y[top] += s0;
            y[top + 1] += s1;
        }
    }

    @Override
    public void sweep(BlockRows a, double[] inverse, int first, int stop, int step, double[] x, double[] t) {
        int[] start = a.start();
        for (int i = first; i != stop; i += step) {
            gather(a, i, start[i] + 1, start[i + 1], step, x, t);
            double t0 = -t[2 * i];
            double t1 = -t[2 * i + 1];
            x[2 * i] = inverse[4 * i] * t0 + inverse[4 * i + 1] * t1;
            x[2 * i + 1] = inverse[4 * i + 2] * t0 + inverse[4 * i + 3] * t1;
            t[2 * i] = 0;
            t[2 * i + 1] = 0;
            scatter(a, i, start[i] + 1, start[i + 1], x, t);
        }
    }
}
