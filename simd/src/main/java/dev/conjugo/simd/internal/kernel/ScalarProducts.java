package dev.conjugo.simd.internal.kernel;

import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockProduct;

/** The products as plain loops: the definition of the right bits. */
final class ScalarProducts implements ProductKernels {
    static final ScalarProducts INSTANCE = new ScalarProducts();

    private ScalarProducts() {}

    @Override
    public void addBands(Band[] bands, int first, int count, double[] x, double[] y, int from, int to) {
        int k = first;
        for (; k + 3 <= first + count; k += 3) {
            addThree(bands[k], bands[k + 1], bands[k + 2], x, y, from, to);
        }
        for (; k < first + count; k++) {
            Band band = bands[k];
            for (int i = from; i < to; i++) {
                y[i] += term(band, x, i);
            }
        }
    }

    private static void addThree(Band a, Band b, Band c, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = y[i] + term(a, x, i) + term(b, x, i) + term(c, x, i);
        }
    }

    private static double term(Band band, double[] x, int i) {
        return band.values[i + band.shift] * x[i + band.offset];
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
    public void multiply(BlockCsr a, double[] x, double[] y, int from, int to) {
        BlockProduct.multiply(a, x, y, from, to);
    }

    @Override
    public BlockProducts blockProducts() {
        return ScalarBlockProducts.INSTANCE;
    }

    @Override
    public BlockRowKernels blocks(int size) {
        return size == 2 ? ScalarPairs.INSTANCE : ScalarTriples.INSTANCE;
    }

    @Override
    public void gatherMultivector(BlockRows a, int i, double[] x, double[] y) {
        ScalarSpmm.gather(a, i, x, y);
    }

    @Override
    public void scatterMultivector(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        ScalarSpmm.scatter(a, i, first, end, x, y);
    }
}
