package dev.conjugo.simd.internal.kernel;

/** The kernels of 3×3 blocks as plain loops. A row keeps one sum for each entry of a block, as three registers do. */
final class ScalarTriples implements BlockRowKernels {
    static final ScalarTriples INSTANCE = new ScalarTriples();

    private ScalarTriples() {}

    @Override
    public void gather(BlockRows a, int i, int first, int end, int step, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        double s00 = 0;
        double s01 = 0;
        double s02 = 0;
        double s10 = 0;
        double s11 = 0;
        double s12 = 0;
        double s20 = 0;
        double s21 = 0;
        double s22 = 0;
        for (int k = step > 0 ? first : end - 1, stop = step > 0 ? end : first - 1; k != stop; k += step) {
            int j = column[k];
            int v = 3 * k;
            s00 += value[v] * x[j];
            s01 += value[v + 1] * x[j + 1];
            s02 += value[v + 2] * x[j + 2];
            s10 += value[v + plane] * x[j];
            s11 += value[v + plane + 1] * x[j + 1];
            s12 += value[v + plane + 2] * x[j + 2];
            s20 += value[v + 2 * plane] * x[j];
            s21 += value[v + 2 * plane + 1] * x[j + 1];
            s22 += value[v + 2 * plane + 2] * x[j + 2];
        }
        y[3 * i] += s00 + s01 + s02;
        y[3 * i + 1] += s10 + s11 + s12;
        y[3 * i + 2] += s20 + s21 + s22;
    }

    @Override
    public void scatter(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        int[] column = a.column();
        double[] value = a.value();
        int plane = a.plane();
        double x0 = x[3 * i];
        double x1 = x[3 * i + 1];
        double x2 = x[3 * i + 2];
        for (int k = first; k < end; k++) {
            int j = column[k];
            int v = 3 * k;
            double t0 = value[v] * x0 + value[v + plane] * x1 + value[v + 2 * plane] * x2;
            double t1 = value[v + 1] * x0 + value[v + plane + 1] * x1 + value[v + 2 * plane + 1] * x2;
            double t2 = value[v + 2] * x0 + value[v + plane + 2] * x1 + value[v + 2 * plane + 2] * x2;
            y[j] += t0;
            y[j + 1] += t1;
            y[j + 2] += t2;
        }
    }

    @Override
    public void multiply(BlockRows a, int from, int to, int limit, double[] x, double[] y) {
        int[] start = a.start();
        for (int i = from; i < to; i++) {
            gather(a, i, start[i], start[i + 1], 1, x, y);
            if (limit > 0) {
                scatter(a, i, start[i] + 1, a.firstFrom(i, limit), x, y);
            }
        }
    }

    @Override
    public void sweep(BlockRows a, double[] inverse, int first, int stop, int step, double[] x, double[] t) {
        int[] start = a.start();
        for (int i = first; i != stop; i += step) {
            gather(a, i, start[i] + 1, start[i + 1], step, x, t);
            solve(inverse, i, x, t);
            scatter(a, i, start[i] + 1, start[i + 1], x, t);
        }
    }

    /** Sets xᵢ = −Wᵢ tᵢ and tᵢ = 0. */
    static void solve(double[] inverse, int i, double[] x, double[] t) {
        int top = 3 * i;
        int w = 9 * i;
        double t0 = -t[top];
        double t1 = -t[top + 1];
        double t2 = -t[top + 2];
        x[top] = inverse[w] * t0 + inverse[w + 1] * t1 + inverse[w + 2] * t2;
        x[top + 1] = inverse[w + 3] * t0 + inverse[w + 4] * t1 + inverse[w + 5] * t2;
        x[top + 2] = inverse[w + 6] * t0 + inverse[w + 7] * t1 + inverse[w + 8] * t2;
        t[top] = 0;
        t[top + 1] = 0;
        t[top + 2] = 0;
    }
}
