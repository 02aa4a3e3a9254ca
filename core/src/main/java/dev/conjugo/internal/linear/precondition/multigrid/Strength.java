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

    private final BlockCsr a;
    private final double unit;
    private final double[] factor;

    /** The measure of each block. For the constant mode it is empty, since a product is as quick as a look-up. */
    private final float[] measure;

    /** Each node's largest measure, among this rank's nodes if it has any there, or 0 if it needs no coarse correction or is a ghost. */
    final float[] largest;

    /** The strong neighbours of node i are {@code neighbour[k]} from the start of its row in the matrix to {@code end[i]}. */
    final int[] neighbour;

    final int[] end;

    Strength(BlockCsr a, Scaling scaling, NearNullSpace modes, CoarseningParameters coarsening, Executor executor) {

        this.a = a;
        this.unit = scaling.unit();
        this.factor = scaling.factor();
        measure = new float[modes.isConstant() ? 0 : a.blocks()];
        largest = new float[a.columns()];
        executor.ranges(a.rows(), a.grain(), (from, to, worker) -> {
            if (modes.isConstant()) {
                measureScalars(from, to);
            } else {
                measureBlocks(from, to);
            }
        });
        neighbour = new int[a.blocks()];
        end = new int[a.rows()];
        float squared = (float) (coarsening.threshold * coarsening.threshold);
        executor.ranges(a.rows(), a.grain(), (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                end[i] = listStrong(i, squared * largest[i]);
            }
        });
    }

    /** Returns the measure of block k, which lies in row i. It is 0 on the diagonal. */
    float measure(int i, int k) {
        return measure.length > 0 ? measure[k] : Float.intBitsToFloat(negativePart(unit * a.value()[k] * factor[i], k));
    }

    /** Returns the bits of a scalar's measure. Positive floats order as their bits do, and negative ones have negative bits. */
    private int negativePart(double halfScaled, int k) {
        return Math.max(0, Float.floatToRawIntBits((float) (-halfScaled * factor[a.column()[k]])));
    }

    /** Lists them without a branch, since which they are cannot be predicted, and returns their end. */
    private int listStrong(int i, float own) {
        int[] column = a.column();
        int at = a.start()[i];
        for (int k = at, stop = a.start()[i + 1]; k < stop; k++) {
            int bound = Float.floatToRawIntBits(own * largest[column[k]]);
            float size = measure(i, k);
            int square = Float.floatToRawIntBits(size * size);
            neighbour[at] = column[k];
            at += (-bound & (bound - 1 - square)) >>> 31; // 0 < bound <= square
        }
        return at;
    }

    private void measureScalars(int from, int to) {
        int[] start = a.start();
        double[] value = a.value();
        for (int i = from; i < to; i++) {
            double own = factor[i];
            double sum = 0;
            int most = 0;
            for (int k = start[i], ghost = a.endOfSquare(i); k < start[i + 1]; k++) {
                double entry = unit * value[k] * own;
                sum += Math.abs(entry);
                most = k < ghost || most == 0 ? Math.max(most, negativePart(entry, k)) : most;
            }
            largest[i] = sum * own > 1 + DOMINANT ? Float.intBitsToFloat(most) : 0;
        }
    }

    private void measureBlocks(int from, int to) {
        for (int i = from; i < to; i++) {
            float most = 0;
            for (int k = a.start()[i], end = a.start()[i + 1], at = a.at(i, k); k < end; k++, at += a.width()) {
                int j = a.column()[k];
                measure[k] = j == i ? 0 : (float) Math.sqrt(squares(i, j, at));
                most = measure[k] > most && (j < a.rows() || most <= NEGLIGIBLE) ? measure[k] : most;
            }
            largest[i] = most > NEGLIGIBLE ? most : 0;
        }
    }

    /** Returns the sum of the squares of the scaled block that begins at {@code first}. It goes by threes where it can. */
    private double squares(int i, int j, int first) {
        int size = a.height();
        int stride = a.stride(i);
        double[] value = a.value();

        double sum = 0;
        for (int r = 0, at = first; r != size; r++, at += stride) {
            double own = factor[size * i + r];
            int c = 0;
            for (; c + 3 <= size; c += 3) {
                double e0 = unit * value[at + c] * own * factor[size * j + c];
                double e1 = unit * value[at + c + 1] * own * factor[size * j + c + 1];
                double e2 = unit * value[at + c + 2] * own * factor[size * j + c + 2];
                sum += e0 * e0 + e1 * e1 + e2 * e2;
            }
            for (; c < size; c++) {
                double entry = unit * value[at + c] * own * factor[size * j + c];
                sum += entry * entry;
            }
        }
        return sum;
    }
}
