package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockProduct;
import jdk.incubator.vector.DoubleVector;

/** The products on the Vector API, with contiguous loads only: no gather and no mask. */
final class VectorProducts implements ProductKernels {
    /** On SVE, JDK 17 has no instruction for reading one lane, and would box each vector of the block kernels. */
    private static final boolean SCALAR_BLOCKS =
            WIDTH > 2 && Runtime.version().feature() < 21 && "aarch64".equals(System.getProperty("os.arch"));

    private final BlockRowKernels triples = new VectorTriples();
    private final BlockProducts blockProducts = new VectorBlockProducts();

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
    public void multiply(BlockCsr a, double[] x, double[] y, int from, int to) {
        if (Species.MID_WIDTH == 4 && !SCALAR_BLOCKS && BlockProduct.isInTriples(a)) {
            VectorBlockCsr.multiply(a, x, y, from, to);
        } else {
            BlockProduct.multiply(a, x, y, from, to);
        }
    }

    @Override
    public BlockProducts blockProducts() {
        return blockProducts;
    }

    @Override
    public BlockRowKernels blocks(int size) {
        return size == 3 && !SCALAR_BLOCKS ? triples : ScalarProducts.INSTANCE.blocks(size);
    }

    @Override
    public void gatherMultivector(BlockRows a, int i, double[] x, double[] y) {
        VectorSpmm.gather(a, i, x, y);
    }

    @Override
    public void scatterMultivector(BlockRows a, int i, int first, int end, double[] x, double[] y) {
        VectorSpmm.scatter(a, i, first, end, x, y);
    }
}
