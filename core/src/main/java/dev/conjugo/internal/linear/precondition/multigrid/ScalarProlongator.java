package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.Compression;

/**
 * The rows of P = (I − ω W A) T for the constant mode. Small entries are added to the largest of their row, which keeps
 * the constant and stops P from spreading along weak couplings.
 */
final class ScalarProlongator implements RowBuffer.Source {
    /** Entries below this share of their row's largest are dropped. More means sparser levels and more iterations. */
    private static final double DROP = 0.1;

    /** The most entries in a row, which keeps a dense row of A from making the next level dense. */
    private static final int MAX_LENGTH = 12;

    private final BlockCsr a;
    private final int[] aggregateOf;
    private final double[] weight;
    private final double omega;

    /** By aggregate plus one, so that {@link Aggregates#NONE} has a place and needs no branch. */
    private final double[] sum;

    private final byte[] seen;
    private final int[] touched;

    ScalarProlongator(BlockCsr a, Aggregates aggregates, double[] weight, double omega) {
        this.a = a;
        this.aggregateOf = aggregates.of;
        this.weight = weight;
        this.omega = omega;
        this.sum = new double[aggregates.count + 1];
        this.seen = new byte[sum.length];
        this.touched = new int[sum.length + 1];
        seen[0] = 1;
    }

    @Override
    public int write(int i, RowBuffer out) {
        int[] column = a.column();
        double[] value = a.value();
        double factor = -omega * weight[i];
        int own = aggregateOf[i] + 1;
        touched[0] = own;
        int count = 1 - seen[own];
        seen[own] = 1;
        sum[own] = 1;
        for (int k = a.start()[i], end = a.start()[i + 1]; k < end; k++) {
            int g = aggregateOf[column[k]] + 1;
            touched[count] = g;
            count += 1 - seen[g];
            seen[g] = 1;
            sum[g] += factor * value[k];
        }
        out.reserve(count);
        int first = out.used;
        int[] outColumn = out.column;
        double[] outValue = out.value;
        double largest = 0;
        for (int t = 0; t < count; t++) {
            largest = Math.max(largest, Math.abs(sum[touched[t]]));
        }
        double bound = DROP * largest;
        while (count > MAX_LENGTH && countAbove(bound, count) > MAX_LENGTH) {
            bound = 1.5 * bound + Double.MIN_NORMAL;
        }
        int next = first;
        int top = -1;
        double dropped = 0;
        for (int t = 0; t < count; t++) {
            int g = touched[t];
            double entry = sum[g];
            sum[g] = 0;
            seen[g] = 0;
            if (top < 0 && Math.abs(entry) == largest) {
                top = next;
            } else if (!(Math.abs(entry) > bound)) {
                dropped += entry;
                continue;
            }
            outColumn[next] = g - 1;
            outValue[next++] = entry;
        }
        if (top >= 0) {
            outValue[top] += dropped;
        }
        Compression.sortRow(outColumn, outValue, first, next);
        return next - first;
    }

    private int countAbove(double bound, int count) {
        int above = 0;
        for (int t = 0; t < count; t++) {
            above += Math.abs(sum[touched[t]]) > bound ? 1 : 0;
        }
        return above;
    }
}
