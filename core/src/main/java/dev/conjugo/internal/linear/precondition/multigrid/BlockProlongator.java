package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.algebra.BlockAccumulator;
import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.ordering.Ranking;
import java.util.Arrays;

/**
 * The block rows of P = (I − ω W A) T for any modes. A small block is dropped, and what it gave to the modes is made up
 * from the node's own aggregate, so that P·B_c stays the same.
 */
final class BlockProlongator implements RowBuffer.RowWriter {

    /** The most blocks in a row, which keeps a dense row of A from making the next level dense. */
    private static final int MAX_LENGTH = 16;

    private final BlockCsr a;
    private final TentativeProlongator t;
    private final Scaling scaling;
    private final double[] weights;
    private final CoarseningParameters coarsening;
    private final int size;
    private final int modes;
    private final BlockAccumulator sums;
    private final BlockProducts products;
    private final BlockProducts.Shape shape;

    /** The distance between the rows of a block of the sums, and the numbers in such a block. */
    private final int padded;

    private final int slots;

    private final double[] steps;
    private final double[] lost;
    private final Ranking ranking = new Ranking();

    /** The aggregates of the row's large blocks, and the node's own. */
    private final int[] kept = new int[MAX_LENGTH + 1];

    private double[] squares = new double[0];
    private int[] places = new int[0];

    BlockProlongator(
            Level level,
            double[] weights,
            TentativeProlongator t,
            CoarseningParameters coarsening,
            BlockProducts products) {
        this.a = level.blocks();
        this.t = t;
        this.products = products;
        this.scaling = level.scaling();
        this.weights = weights;
        this.coarsening = coarsening;
        this.size = a.height();
        this.modes = t.coarseNearNullSpace.count();
        this.shape = new BlockProducts.Shape(size, size, modes, modes);
        this.padded = shape.yStride();
        this.slots = size * padded;
        this.sums = new BlockAccumulator(slots);
        this.steps = new double[size];
        this.lost = new double[slots];
    }

    @Override
    public int write(int i, RowBuffer out) {
        int own = t.aggregates.of()[i];
        if (own == Aggregates.NONE) {
            return 0;
        }
        sums.clear(t.aggregates.count());
        sums.at(own);
        timesT(i);
        for (int r = 0; r < size; r++) {
            steps[r] = -coarsening.step(scaling, weights, size * i + r);
        }
        if (squares.length < sums.count) {
            squares = new double[2 * sums.count];
        }
        for (int rank = 0; rank < sums.count; rank++) {
            squares[rank] = finishBlock(i, rank);
        }
        int length = truncate(own);
        out.reserve(length);
        int[] place = ranking.of(kept, length);
        for (int k = 0; k < length; k++) {
            out.column[out.used + place[k]] = kept[k];
            int at = sums.at(kept[k]);
            for (int r = 0; r < size; r++) {
                System.arraycopy(
                        sums.value,
                        at + r * padded,
                        out.value,
                        modes * (size * out.used + place[k] + r * length),
                        modes);
            }
        }
        return length;
    }

    /** Sums block row i of A T. */
    private void timesT(int i) {
        if (places.length < 3 * a.length(i)) {
            places = new int[6 * a.length(i)];
        }
        int count = 0;
        for (int k = a.start()[i], at = a.at(i, k); k < a.start()[i + 1]; k++, at += size) {
            int j = a.column()[k];
            if (t.aggregates.of()[j] != Aggregates.NONE) {
                places[count] = at;
                places[count + 1] = size * modes * j;
                places[count + 2] = sums.at(t.aggregates.of()[j]);
                count += 3;
            }
        }
        products.add(shape, a.value(), a.stride(i), 1, t.value, sums.value, places, count);
    }

    /** Turns a block of A T into that of P, and returns the sum of its squares. */
    private double finishBlock(int i, int rank) {
        double[] value = sums.value;
        double sum = 0;
        for (int r = 0; r < size; r++) {
            double factor = steps[r];
            for (int c = 0, at = slots * rank + padded * r; c < modes; c++, at++) {
                value[at] = factor * value[at] + (rank == 0 ? t.value[modes * (size * i + r) + c] : 0);
                sum += value[at] * value[at];
            }
        }
        return sum;
    }

    /** Lists the aggregates that are kept, and returns how many. The node's own is the first block of the sums. */
    private int truncate(int own) {
        double largest = 0;
        for (int rank = 0; rank < sums.count; rank++) {
            largest = Math.max(largest, squares[rank]);
        }
        double bound = coarsening.drop * coarsening.drop * largest;
        while (sums.count > MAX_LENGTH && countAbove(bound) > MAX_LENGTH) {
            bound = 2 * bound + Double.MIN_NORMAL;
        }
        int length = 0;
        Arrays.fill(lost, 0);
        for (int rank = 0; rank < sums.count; rank++) {
            if (rank == 0 || squares[rank] > bound) {
                kept[length++] = sums.key[rank];
            } else {
                addLoss(rank);
            }
        }
        if (length < sums.count) {
            makeUp(own, largest);
        }
        return length;
    }

    private int countAbove(double bound) {
        int above = 0;
        for (int rank = 0; rank < sums.count; rank++) {
            above += squares[rank] > bound ? 1 : 0;
        }
        return above;
    }

    /** Adds to {@code lost} what a dropped block gave to the modes, which is the block times its aggregate's R. */
    private void addLoss(int rank) {
        double[] r = t.coarseNearNullSpace.value();
        int at = modes * modes * sums.key[rank];
        for (int row = 0; row < slots; row += padded) {
            for (int m = 0; m < modes; m++) {
                double entry = sums.value[slots * rank + row + m];
                for (int c = m; c < modes; c++) {
                    lost[row + c] += entry * r[at + modes * m + c];
                }
            }
        }
    }

    /** Adds lost·R⁻¹ to the node's own block, unless a nearly singular R makes that larger than the row itself. */
    private void makeUp(int own, double largest) {
        double[] r = t.coarseNearNullSpace.value();
        int at = modes * modes * own;
        for (int row = 0; row < slots; row += padded) {
            for (int m = 0; m < modes; m++) {
                double pivot = r[at + modes * m + m];
                double x = pivot == 0 ? 0 : lost[row + m] / pivot;
                lost[row + m] = x;
                for (int c = m + 1; c < modes; c++) {
                    lost[row + c] -= x * r[at + modes * m + c];
                }
            }
        }
        double squared = 0;
        for (double entry : lost) {
            squared += entry * entry;
        }
        if (squared <= largest) {
            for (int s = 0; s < lost.length; s++) {
                sums.value[s] += lost[s];
            }
        }
    }
}
