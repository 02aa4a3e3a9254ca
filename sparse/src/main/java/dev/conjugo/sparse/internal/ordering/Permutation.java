package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.function.Supplier;

/** Renumbers the rows and columns of a square matrix. An order lists the old number of each new row. */
public final class Permutation {
    /** Rows in a chunk: enough to hide the cost of handing it out. */
    private static final int GRAIN = 8192;

    /** Rows fetched together, so that their cache misses overlap. */
    private static final int BATCH = 64;

    private Permutation() {}

    /**
     * Returns the new number of each old row.
     *
     * @throws IllegalArgumentException if {@code order} is not a permutation
     */
    public static int[] inverse(int[] order) {
        int[] inverse = new int[order.length];
        Arrays.fill(inverse, -1);
        for (int i = 0; i < order.length; i++) {
            int old = order[i];
            if (old < 0 || old >= order.length) {
                throw new IllegalArgumentException(
                        "order[" + i + "] is " + old + "; it must be from 0 to " + (order.length - 1));
            }
            if (inverse[old] >= 0) {
                throw new IllegalArgumentException(
                        "order[" + inverse[old] + "] and order[" + i + "] are both " + old + "; they must differ");
            }
            inverse[old] = i;
        }
        return inverse;
    }

    /** Returns the order of the unknowns that keeps each node's together, given the order of nodes of this size. */
    public static int[] ofUnknowns(int[] ofNodes, int size) {
        if (size == 1) {
            return ofNodes;
        }
        int[] order = new int[size * ofNodes.length];
        for (int i = 0; i < ofNodes.length; i++) {
            for (int r = 0; r < size; r++) {
                order[size * i + r] = size * ofNodes[i] + r;
            }
        }
        return order;
    }

    /** Returns B with B(i, j) = A(order[i], order[j]). */
    public static Csr permute(Csr a, int[] order, Executor executor) {
        return permute(a, a, 1, order, executor);
    }

    /**
     * Renumbers whole nodes of {@code size} unknowns, and fills their blocks with zeros where {@code a} has no entry.
     *
     * @param nodes the pattern of the blocks
     * @param order the old number of each new node
     */
    public static Csr permute(Csr a, Csr nodes, int size, int[] order, Executor executor) {
        int[] inverse = inverse(order);
        int[] start = new int[a.rows() + 1];
        executor.ranges(order.length, GRAIN, (from, to, worker) -> {
            for (int row = size * from, i = from; i < to; i++) {
                int length = size * (nodes.start()[order[i] + 1] - nodes.start()[order[i]]);
                for (int r = 0; r < size; r++) {
                    start[++row] = length;
                }
            }
        });
        Csr b = Csr.allocate(a.rows(), a.rows(), start, Csr.accumulate(start), executor);
        move(() -> new RowMover(a, nodes, size, inverse, b, true), size, order, executor);
        return b;
    }

    /** The same for new values. The result shares the pattern of {@code earlier}, which was the result for the old ones. */
    public static Csr permuteValues(Csr a, Csr nodes, int size, int[] order, Csr earlier, Executor executor) {
        int[] inverse = inverse(order);
        Csr b = earlier.withValues(new double[earlier.entries()]);
        move(() -> new RowMover(a, nodes, size, inverse, b, false), size, order, executor);
        return b;
    }

    private static void move(Supplier<RowMover> newMover, int size, int[] order, Executor executor) {
        executor.ranges(order.length, GRAIN / size, (from, to, worker) -> {
            RowMover mover = newMover.get();
            for (int first = from; first < to; first += BATCH) {
                int end = Math.min(to, first + BATCH);
                mover.prefetch(order, first, end);
                mover.move(order, first, end);
            }
        });
    }

    /** Copies block rows to their new places, and sorts them. */
    private static final class RowMover {
        private final Csr a;
        private final Csr nodes;
        private final int size;
        private final int[] inverse;
        private final Csr b;
        private final boolean withColumns;
        private final Ranking ranking = new Ranking();
        private final int[] firstValue = new int[BATCH];
        private final int[] lastValue = new int[BATCH];
        private final int[] firstNode = new int[BATCH];
        private final int[] lastNode = new int[BATCH];

        /** Stores what {@link #fetch} loads, so that the compiler does not remove those loads. */
        private final double[] fetched = new double[BATCH];

        private int[] keys = {};
        private double[] padded = {};

        RowMover(Csr a, Csr nodes, int size, int[] inverse, Csr b, boolean withColumns) {
            this.a = a;
            this.nodes = nodes;
            this.size = size;
            this.inverse = inverse;
            this.b = b;
            this.withColumns = withColumns;
        }

        void prefetch(int[] order, int first, int end) {
            for (int i = first; i < end; i++) {
                firstValue[i - first] = a.start()[size * order[i]];
                lastValue[i - first] = a.start()[size * order[i] + size] - 1;
                firstNode[i - first] = nodes.start()[order[i]];
                lastNode[i - first] = nodes.start()[order[i] + 1] - 1;
            }
            for (int t = 0; t < end - first; t++) {
                fetched[t] = lastValue[t] < firstValue[t] ? 0 : fetch(t);
            }
        }

        void move(int[] order, int first, int end) {
            for (int i = first; i < end; i++) {
                moveRow(order[i], i);
            }
        }

        /** Loads from a few places along a block row of the batch. These loads are independent, so their cache misses overlap. */
        private double fetch(int t) {
            double[] value = a.value();
            int first = firstValue[t];
            int last = lastValue[t];
            int quarter = (last - first) >> 2;
            return value[first]
                    + value[first + quarter]
                    + value[first + 2 * quarter]
                    + value[last - quarter]
                    + value[last]
                    + (nodes.column()[firstNode[t]] ^ nodes.column()[lastNode[t]]);
        }

        private void moveRow(int old, int i) {
            int first = nodes.start()[old];
            int count = nodes.start()[old + 1] - first;
            if (keys.length < count) {
                keys = new int[count + BATCH];
                padded = new double[size * keys.length];
            }
            for (int k = 0; k < count; k++) {
                keys[k] = inverse[nodes.column()[first + k]];
            }
            int[] rank = ranking.of(keys, count);
            for (int r = 0; r < size; r++) {
                int row = size * old + r;
                boolean full = a.start()[row + 1] - a.start()[row] == size * count;
                if (!full) {
                    Arrays.fill(padded, 0, size * count, 0);
                    BlockPattern.padRow(a, row, size, nodes.column(), first, first + count, padded, 0);
                }
                place(full ? a.value() : padded, full ? a.start()[row] : 0, rank, count, b.start()[size * i + r]);
            }
        }

        private void place(double[] values, int from, int[] rank, int count, int to) {
            int[] column = b.column();
            double[] value = b.value();
            for (int c = 0; c < size; c++) {
                for (int k = 0; k < count; k++) {
                    int at = to + size * rank[k] + c;
                    if (withColumns) {
                        column[at] = size * keys[k] + c;
                    }
                    value[at] = values[from + size * k + c];
                }
            }
        }
    }
}
