package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The products on the Vector API, with contiguous loads only: no gather and no mask. */
final class VectorProducts implements ProductKernels {
    /** On SVE, JDK 17 has no instruction for reading one lane, and would box each vector of the block kernels. */
    private static final boolean SCALAR_BLOCKS =
            WIDTH > 2 && Runtime.version().feature() < 21 && "aarch64".equals(System.getProperty("os.arch"));

    @Override
    public void addBands(Band[] bands, int first, int count, double[] x, double[] y, int from, int to) {
        VectorBands.add(bands, first, count, x, y, from, to);
    }

    @Override
    public void runs(int[] start, int[] column, double[] value, double[] x, double[] y, int row, int groups) {
        for (int g = 0; g < groups; g++) {
            int first = start[g];
            int end = start[g + 1];
            for (int lane = 0; lane < RUN; lane += WIDTH) {
                DoubleVector sum = DoubleVector.zero(WIDE);
                for (int k = first; k < end; k++) {
                    sum = AS_WIDE.cast(sum)
                            .add(AS_WIDE.cast(fromArray(WIDE, value, RUN * k + lane))
                                    .mul(fromArray(WIDE, x, column[k] + lane)));
                }
                AS_WIDE.cast(sum).intoArray(y, row + RUN * g + lane);
            }
        }
    }

    @Override
    public void gatherBlocks(BlockRows a, double[] x, double[] y, int from, int end) {
        if (SCALAR_BLOCKS) {
            ScalarProducts.INSTANCE.gatherBlocks(a, x, y, from, end);
        } else if (a.size() == 3) {
            VectorBlocks.gatherTriples(a, x, y, from, end);
        } else {
            VectorBlocks.gatherPairs(a, x, y, from, end);
        }
    }

    @Override
    public void scatterBlocks(BlockRows a, double[] x, double[] y, int first, int end, int to) {
        if (SCALAR_BLOCKS) {
            ScalarProducts.INSTANCE.scatterBlocks(a, x, y, first, end, to);
        } else if (a.size() == 3) {
            VectorBlocks.scatterTriples(a, x, y, first, end, to);
        } else {
            VectorBlocks.scatterPairs(a, x, y, first, end, to);
        }
    }

    @Override
    public void gatherMultivector(BlockRows a, double[] x, double[] y, int from, int end) {
        VectorSpmm.gather(a, x, y, from, end);
    }

    @Override
    public void scatterMultivector(BlockRows a, double[] x, double[] y, int first, int end, int to) {
        VectorSpmm.scatter(a, x, y, first, end, to);
    }
}
