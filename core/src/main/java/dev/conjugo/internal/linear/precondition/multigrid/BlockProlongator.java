package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.algebra.BlockAccumulator;
import dev.conjugo.sparse.internal.algebra.BlockKernels;
import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import java.util.Arrays;

/**
 * The block rows of P = (I − ω W A) T for any modes. A small block is dropped, and what it gave to the modes is made up
 * from the node's own aggregate, so that P·B_c stays the same.
 */
final class BlockProlongator implements RowBuffer.RowWriter {
    /** Blocks below this share of their row's largest are dropped. More means sparser levels and more iterations. */
    private static final double DROP = 0.05;

    /** The most blocks in a row, which keeps a dense row of A from making the next level dense. */
    private static final int MAX_LENGTH = 16;

    private final BlockCsr a;
    private final TentativeProlongator t;
    private final double[] weight;
    private final double omega;
    private final int size;
    private final int modes;
    private final BlockAccumulator sums;
    private final double[] lost;
    private double[] squares = new double[0];

    BlockProlongator(BlockCsr a, TentativeProlongator t, double[] weight, double omega) {
        this.a = a;
        this.t = t;
        this.weight = weight;
        this.omega = omega;
        this.size = a.height();
        this.modes = t.coarseNearNullSpace.count();
        this.sums = new BlockAccumulator(size * modes);
        this.lost = new double[size * modes];
    }

    @Override
    public int write(int i, RowBuffer out) {
        int own = t.aggregates.of[i];
        if (own == Aggregates.NONE) {
            return 0;
        }
        sums.clear(t.aggregates.count);
        sums.at(own);
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            int j = a.column()[k];
            if (t.aggregates.of[j] != Aggregates.NONE) {
                int at = sums.at(t.aggregates.of[j]);
                BlockKernels.addProduct(a, i, k, t.value, size * modes * j, modes, sums.value, at);
            }
        }
        double[] value = sums.value;
        for (int row = 0; row < size * sums.count; row++) {
            double factor = -omega * weight[size * i + row % size];
            for (int c = 0; c < modes; c++) {
                value[modes * row + c] *= factor;
            }
        }
        for (int s = 0; s < lost.length; s++) {
            value[s] += t.value[lost.length * i + s];
        }
        out.reserve(sums.count);
        int length = truncate(own, out.column, out.used);
        Arrays.sort(out.column, out.used, out.used + length);
        for (int k = 0; k < length; k++) {
            int at = sums.at(out.column[out.used + k]);
            for (int r = 0, to = modes * (size * out.used + k); r < size; r++, to += modes * length) {
                for (int c = 0; c < modes; c++) {
                    out.value[to + c] = value[at++];
                }
            }
        }
        return length;
    }

    /** Lists the aggregates that are kept, and returns how many. The node's own is the first block of the sums. */
    private int truncate(int own, int[] kept, int first) {
        if (squares.length < sums.count) {
            squares = new double[2 * sums.count];
        }
        double largest = 0;
        for (int rank = 0; rank < sums.count; rank++) {
            squares[rank] = squares(sums.value, lost.length * rank);
            largest = Math.max(largest, squares[rank]);
        }
        double bound = DROP * DROP * largest;
        while (sums.count > MAX_LENGTH && countAbove(bound) > MAX_LENGTH) {
            bound = 2 * bound + Double.MIN_NORMAL;
        }
        int length = 0;
        Arrays.fill(lost, 0);
        for (int rank = 0; rank < sums.count; rank++) {
            if (rank == 0 || squares[rank] > bound) {
                kept[first + length++] = sums.key[rank];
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

    private double squares(double[] blocks, int at) {
        double sum = 0;
        for (int s = at; s < at + lost.length; s++) {
            sum += blocks[s] * blocks[s];
        }
        return sum;
    }

    /** Adds to {@code lost} what a dropped block gave to the modes, which is the block times its aggregate's R. */
    private void addLoss(int rank) {
        double[] r = t.coarseNearNullSpace.value();
        int at = modes * modes * sums.key[rank];
        for (int row = 0; row < lost.length; row += modes) {
            for (int m = 0; m < modes; m++) {
                double entry = sums.value[lost.length * rank + row + m];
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
        for (int row = 0; row < lost.length; row += modes) {
            for (int m = 0; m < modes; m++) {
                double pivot = r[at + modes * m + m];
                double x = pivot == 0 ? 0 : lost[row + m] / pivot;
                lost[row + m] = x;
                for (int c = m + 1; c < modes; c++) {
                    lost[row + c] -= x * r[at + modes * m + c];
                }
            }
        }
        if (squares(lost, 0) <= largest) {
            for (int s = 0; s < lost.length; s++) {
                sums.value[s] += lost[s];
            }
        }
    }
}
