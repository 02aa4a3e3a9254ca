package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * How strongly each pair of nodes is coupled: the size of their block once the matrix has a unit diagonal. For
 * the constant mode only negative entries count, since it is along those that smooth error varies slowly.
 */
final class Strength {
    /** The smoother alone deals with a row whose other entries sum to at most this share of its diagonal. */
    private static final double DOMINANT = 0.5;

    /** With modes other than the constant, the smoother alone deals with a node whose couplings are all below this. */
    private static final float NEGLIGIBLE = 1e-3f;

    /**
     * A coupling is strong from this multiple of the geometric mean of the two nodes' strongest. More follows anisotropy
     * better, and makes denser levels.
     */
    private static final double SCALAR_THRESHOLD = 0.15;

    private static final double BLOCK_THRESHOLD = 0.04;

    /** The measure of each block, and 0 on the diagonal. */
    final float[] measure;

    /** Each node's largest measure, or 0 if it needs no coarse correction. */
    final float[] largest;

    private final float squaredThreshold;

    Strength(BlockCsr a, Scaling scaling, NearNullSpace modes, Executor executor) {
        double threshold = a.isScalar() ? SCALAR_THRESHOLD : BLOCK_THRESHOLD;
        squaredThreshold = (float) (threshold * threshold);
        measure = new float[a.blocks()];
        largest = new float[a.rows()];
        executor.ranges(a.rows(), a.grain(), (from, to, worker) -> {
            if (modes.isConstant()) {
                measureScalars(a, scaling, from, to);
            } else {
                measureBlocks(a, scaling, from, to);
            }
        });
    }

    /** Returns whether block k, which couples the nodes i and j, is strong. */
    boolean isStrong(int i, int j, int k) {
        float bound = squaredThreshold * largest[i] * largest[j];
        return bound > 0 && measure[k] * measure[k] >= bound;
    }

    private void measureScalars(BlockCsr a, Scaling scaling, int from, int to) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        double[] factor = scaling.factor();
        double unit = scaling.unit();
        for (int i = from; i < to; i++) {
            double own = factor[i];
            double sum = 0;
            int most = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                double entry = unit * value[k] * own;
                sum += Math.abs(entry);
                // Positive floats order as their bits do, and negative ones have negative bits.
                int bits = Math.max(0, Float.floatToRawIntBits((float) (-entry * factor[column[k]])));
                measure[k] = Float.intBitsToFloat(bits);
                most = Math.max(most, bits);
            }
            largest[i] = sum * own > 1 + DOMINANT ? Float.intBitsToFloat(most) : 0;
        }
    }

    private void measureBlocks(BlockCsr a, Scaling scaling, int from, int to) {
        int size = a.height();
        double[] value = a.value();
        double[] factor = scaling.factor();
        for (int i = from; i < to; i++) {
            float most = 0;
            int stride = a.stride(i);
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                int j = a.column()[k];
                double squares = 0;
                for (int r = 0, at = a.at(i, k); r < size && j != i; r++, at += stride) {
                    double own = factor[size * i + r];
                    for (int c = 0; c < size; c++) {
                        double entry = scaling.unit() * value[at + c] * own * factor[size * j + c];
                        squares += entry * entry;
                    }
                }
                measure[k] = (float) Math.sqrt(squares);
                most = Math.max(most, measure[k]);
            }
            largest[i] = most > NEGLIGIBLE ? most : 0;
        }
    }
}
