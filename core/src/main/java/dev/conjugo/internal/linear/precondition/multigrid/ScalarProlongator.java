package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.algebra.SparseAccumulator;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Compression;

/**
 * The rows of P = (I − ω W A) T for the constant mode. Small entries are added to the largest of their row, which keeps
 * the constant and stops P from spreading along weak couplings.
 */
final class ScalarProlongator implements RowBuffer.RowWriter {

    /** The most entries in a row, which keeps a dense row of A from making the next level dense. */
    private static final int MAX_LENGTH = 12;

    private final BlockCsr a;
    private final int[] aggregateOf;
    private final Scaling scaling;
    private final double[] weights;
    private final CoarseningParameters coarsening;

    private final int aggregateCount;
    private final SparseAccumulator row = new SparseAccumulator();

    ScalarProlongator(Level level, double[] weights, Aggregates aggregates, CoarseningParameters coarsening) {
        this.a = level.blocks();
        this.aggregateOf = aggregates.of();
        this.scaling = level.scaling();
        this.weights = weights;
        this.coarsening = coarsening;
        this.aggregateCount = aggregates.count();
    }

    @Override
    public int write(int i, RowBuffer out) {
        int[] column = a.column();
        double[] value = a.value();
        double factor = -coarsening.step(scaling, weights, i);
        row.begin(0, aggregateCount);
        addTo(aggregateOf[i], 1);
        for (int k = a.start()[i], end = a.start()[i + 1]; k < end; k++) {
            addTo(aggregateOf[column[k]], factor * value[k]);
        }
        return truncate(out);
    }

    private void addTo(int aggregate, double value) {
        if (aggregate != Aggregates.NONE) {
            row.add(aggregate, value);
        }
    }

    /** Writes the entries of the row that are kept, and returns their number. */
    private int truncate(RowBuffer out) {
        int count = row.size();
        out.reserve(count);
        int first = out.used;
        int[] outColumn = out.column;
        double[] outValue = out.value;
        double largest = 0;
        for (int t = 0; t < count; t++) {
            largest = Math.max(largest, Math.abs(row.value(t)));
        }
        double bound = coarsening.drop * largest;
        while (count > MAX_LENGTH && countAbove(bound, count) > MAX_LENGTH) {
            bound = 1.5 * bound + Double.MIN_NORMAL;
        }
        int next = first;
        int top = -1;
        double dropped = 0;
        for (int t = 0; t < count; t++) {
            double entry = row.take(t);
            if (top < 0 && Math.abs(entry) == largest) {
                top = next;
            } else if (!(Math.abs(entry) > bound)) {
                dropped += entry;
                continue;
            }
            outColumn[next] = row.column(t);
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
            above += Math.abs(row.value(t)) > bound ? 1 : 0;
        }
        return above;
    }
}
