package dev.conjugo.simd.internal.kernel;

/** The kernels of blocks of one entry. They have no vector twin, because vector gathers are slower than scalar loads. */
final class ScalarSingles implements BlockRowKernels {
    static final ScalarSingles INSTANCE = new ScalarSingles();

    private ScalarSingles() {}

    @Override
    public void gather(BlockRows a, int i, int first, int end, int step, double[] x, double[] y) {
        y[i] += sum(a.column(), a.value(), first, end, step, x);
    }

    @Override
    public void scatter(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        spread(a.column(), a.value(), first, end, x[i], y);
    }

    /** Takes an upper triangle only. */
    @Override
    public void multiply(BlockRows a, int from, int to, int limit, double[] x, double[] y) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        for (int i = from, k = start[from]; i < to; i++) {
            double own = x[i];
            double sum = value[k++] * own;
            for (int end = start[i + 1]; k < end; k++) {
                int j = column[k];
                double entry = value[k];
                sum += entry * x[j];
                if (j < limit) {
                    y[j] += entry * own;
                }
            }
            y[i] += sum;
        }
    }

    @Override
    public void sweep(BlockRows a, double[] inverse, int first, int stop, int step, double[] x, double[] t) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        for (int i = first; i != stop; i += step) {
            int begin = start[i] + 1;
            int end = start[i + 1];
            double own = -inverse[i] * (t[i] + sum(column, value, begin, end, step, x));
            x[i] = own;
            t[i] = 0;
            spread(column, value, begin, end, own, t);
        }
    }

    private static double sum(int[] column, double[] value, int first, int end, int step, double[] x) {
        double sum = 0;
        for (int k = step > 0 ? first : end - 1, stop = step > 0 ? end : first - 1; k != stop; k += step) {
            sum += value[k] * x[column[k]];
        }
        return sum;
    }

    private static void spread(int[] column, double[] value, int first, int end, double factor, double[] y) {
        for (int k = first; k < end; k++) {
            y[column[k]] += value[k] * factor;
        }
    }
}
