package dev.conjugo.simd.internal.kernel;

/** The products as plain loops: the definition of the right bits. */
final class ScalarProducts implements ProductKernels {
    static final ScalarProducts INSTANCE = new ScalarProducts();

    private ScalarProducts() {}

    @Override
    public void addBand(Band a, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += term(a, x, i);
        }
    }

    @Override
    public void setBands(Band a, Band b, Band c, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = term(a, x, i) + term(b, x, i) + term(c, x, i);
        }
    }

    @Override
    public void addBands(Band a, Band b, Band c, Band d, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = y[i] + term(a, x, i) + term(b, x, i) + term(c, x, i) + term(d, x, i);
        }
    }

    private static double term(Band band, double[] x, int i) {
        return band.values()[i + band.shift()] * x[i + band.offset()];
    }

    @Override
    public void runs(int[] start, int[] column, double[] value, double[] x, double[] y, int row, int groups) {
        for (int g = 0; g < groups; g++) {
            for (int lane = 0; lane < RUN; lane += 4) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int k = start[g]; k < start[g + 1]; k++) {
                    int v = RUN * k + lane;
                    int j = column[k] + lane;
                    s0 += value[v] * x[j];
                    s1 += value[v + 1] * x[j + 1];
                    s2 += value[v + 2] * x[j + 2];
                    s3 += value[v + 3] * x[j + 3];
                }
                int i = row + RUN * g + lane;
                y[i] = s0;
                y[i + 1] = s1;
                y[i + 2] = s2;
                y[i + 3] = s3;
            }
        }
    }

    @Override
    public void blocks(BlockRows a, double[] x, double[] y, int from, int to) {
        int size = a.size();
        for (int i = from; i < to; i++) {
            for (int r = 0; r < size; r++) {
                y[size * i + r] = storedSum(a, x, i, r) + mirroredSum(a, x, i, r);
            }
        }
    }

    /** Row r of the stored blocks times x: each block's terms are summed first. */
    private static double storedSum(BlockRows a, double[] x, int i, int r) {
        int size = a.size();
        double[] value = a.value();
        double sum = 0;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            int v = size * size * k + r;
            int j = a.column()[k];
            double terms = value[v] * x[j] + value[v + size] * x[j + 1];
            sum += size == 3 ? terms + value[v + 6] * x[j + 2] : terms;
        }
        return sum;
    }

    /** Column r of the mirrored blocks times x: each lane is summed over the blocks first. */
    private static double mirroredSum(BlockRows a, double[] x, int i, int r) {
        int size = a.size();
        double[] value = a.value();
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int m = a.mirrorStart()[i]; m < a.mirrorStart()[i + 1]; m += 2) {
            int j = a.mirror()[m];
            int v = a.mirror()[m + 1] + size * r;
            s0 += value[v] * x[j];
            s1 += value[v + 1] * x[j + 1];
            if (size == 3) {
                s2 += value[v + 2] * x[j + 2];
            }
        }
        return size == 3 ? (s0 + s1) + s2 : s0 + s1;
    }
}
