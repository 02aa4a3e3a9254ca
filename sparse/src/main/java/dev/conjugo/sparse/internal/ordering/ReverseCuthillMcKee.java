package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The reverse Cuthill-McKee ordering, in time linear in the entries.
 *
 * <p>Each component takes two breadth-first sweeps: one finds a pseudo-peripheral node, and one numbers from it. On a
 * badly numbered matrix every row is a cache miss, so a sweep fetches a batch of rows before it looks at any, and what
 * it asks of a neighbour lies in a bit or a byte.
 */
public final class ReverseCuthillMcKee {
    /** Rows fetched together: enough to fill the queue of outstanding misses, few enough to stay in the L1 cache. */
    private static final int BATCH = 64;

    /** More children than this are sorted by counting, which keeps the time linear. */
    private static final int INSERTION_LIMIT = 32;

    /** A row longer than this times √n would put most nodes in one level. It is left out and numbered last. */
    private static final int DENSE_FACTOR = 10;

    /** Levels are narrow if none has more than one in this many of the nodes. */
    private static final int NARROW = 20;

    private final int[] start;
    private final int[] column;

    /** The row lengths, capped at 127, which is enough since they only break ties. */
    private final byte[] degree;

    /** The nodes numbered so far, then room for a sweep, then a slot for the write that {@link #visit} discards. */
    private final int[] queue;

    private final int[] batchFrom = new int[BATCH];
    private final int[] batchTo = new int[BATCH];

    /** Stores what {@link #fetch} loads, so that the compiler does not remove those loads. */
    private final int[] fetched = new int[BATCH];

    /** Where the last level of the latest sweep begins in the queue. */
    private int lastLevel;

    // The widest level and the number of levels of the latest sweep, and the greatest of those over the components.
    private int sweepWidth;
    private int sweepDepth;
    private int widest;
    private int depth;

    private final int widthLimit;

    private ReverseCuthillMcKee(Csr a, int widthLimit) {
        this.widthLimit = widthLimit;
        start = a.start();
        column = a.column();
        degree = new byte[a.rows()];
        queue = new int[a.rows() + 1];
    }

    /**
     * Returns the old number of each new row of a square matrix. The result is a permutation for any pattern, and a good
     * one for a symmetric pattern.
     */
    public static int[] order(Csr a) {
        return new ReverseCuthillMcKee(a, a.rows()).reversedOrder(false);
    }

    /**
     * An order, and the breadth-first levels that it is made of.
     *
     * @param widest the most nodes in a level, which the bandwidth is within twice of
     * @param depth the most levels in a component
     */
    @SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
    public record Levels(int[] order, int widest, int depth) {}

    /**
     * Orders in about half the time: children are not sorted, and a component is numbered by its first sweep if the levels of
     * that are narrow enough. It gives up, and returns null, at a level of more than {@code widthLimit} nodes.
     */
    public static @Nullable Levels quickly(Csr a, int widthLimit) {
        ReverseCuthillMcKee search = new ReverseCuthillMcKee(a, widthLimit);
        int[] order = search.reversedOrder(true);
        return search.isHopeless() ? null : new Levels(order, search.widest, search.depth);
    }

    private boolean isHopeless() {
        return sweepWidth > widthLimit;
    }

    private int[] reversedOrder(boolean quick) {
        int n = degree.length;
        long[] numbered = new long[(n >> 6) + 1];
        int dense = (int) (DENSE_FACTOR * Math.sqrt(n));
        int count = 0;
        for (int i = 0; i < n; i++) {
            int length = start[i + 1] - start[i];
            degree[i] = (byte) Math.min(length, Byte.MAX_VALUE);
            if (length > dense) {
                count = visit(i, numbered, count);
            }
        }
        long[] probed = numbered.clone();
        for (int next = quick ? -1 : 0; next < n && count < n; next++) {
            int seed = next < 0 ? thinnestCoupled() : next;
            if (!has(probed, seed)) {
                int end = sweep(seed, probed, count, false);
                if (isHopeless()) {
                    return new int[0];
                }
                if (quick && sweepWidth <= n / NARROW && claim(count, end, numbered)) {
                    count = end;
                } else {
                    count = sweep(thinnest(lastLevel, end), numbered, count, !quick);
                }
                widest = Math.max(widest, sweepWidth);
                depth = Math.max(depth, sweepDepth);
            }
            if (isHopeless()) {
                return new int[0];
            }
            if (!has(numbered, seed)) { // Only an unsymmetric pattern has no way back to the seed.
                count = sweep(seed, numbered, count, true);
            }
        }
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            order[i] = queue[n - 1 - i];
        }
        return order;
    }

    /** Returns the first node of least degree that has a neighbour. In a mesh it lies on the boundary. */
    private int thinnestCoupled() {
        int best = 0;
        for (int i = 0; i < degree.length; i++) {
            if (degree[i] > 1 && (degree[i] < degree[best] || degree[best] <= 1)) {
                best = i;
            }
        }
        return best;
    }

    /** Marks a stretch of the queue, unless some of it is marked already, as only an unsymmetric pattern allows. */
    private boolean claim(int from, int to, long[] marks) {
        for (int k = from; k < to; k++) {
            if (has(marks, queue[k])) {
                return false;
            }
        }
        for (int k = from; k < to; k++) {
            marks[queue[k] >> 6] |= 1L << queue[k];
        }
        return true;
    }

    /** Queues the unmarked nodes that {@code root} reaches, from position {@code first}, and returns their end. */
    private int sweep(int root, long[] marks, int first, boolean byDegree) {
        int tail = visit(root, marks, first);
        int head = first;
        sweepWidth = 0;
        for (sweepDepth = 0; head < tail; sweepDepth++) {
            sweepWidth = Math.max(sweepWidth, tail - head);
            if (isHopeless()) {
                break;
            }
            lastLevel = head;
            int levelEnd = tail;
            while (head < levelEnd) {
                int size = Math.min(BATCH, levelEnd - head);
                fetch(head, size);
                tail = expand(size, marks, tail, byDegree);
                head += size;
            }
        }
        return tail;
    }

    /** Prefetches a batch of rows. The loads of each loop are independent, so their cache misses overlap. */
    private void fetch(int head, int size) {
        for (int b = 0; b < size; b++) {
            int node = queue[head + b];
            batchFrom[b] = start[node];
            batchTo[b] = start[node + 1];
        }
        for (int b = 0; b < size; b++) {
            if (batchFrom[b] < batchTo[b]) {
                fetched[b] = column[batchFrom[b]] + column[batchTo[b] - 1];
            }
        }
    }

    private int expand(int size, long[] marks, int end, boolean byDegree) {
        int tail = end;
        for (int b = 0; b < size; b++) {
            int children = tail;
            for (int k = batchFrom[b], to = batchTo[b]; k < to; k++) {
                tail = visit(column[k], marks, tail);
            }
            if (byDegree && tail - children > 1) {
                sortByDegree(children, tail);
            }
        }
        return tail;
    }

    /** Marks a node and queues it if it is new, without a branch: whether it is new cannot be predicted. */
    private int visit(int node, long[] marks, int tail) {
        long word = marks[node >> 6];
        marks[node >> 6] = word | (1L << node);
        queue[tail] = node;
        return tail + (int) ((~word >>> node) & 1);
    }

    private static boolean has(long[] marks, int node) {
        return ((marks[node >> 6] >>> node) & 1) != 0;
    }

    private int thinnest(int from, int to) {
        int best = queue[from];
        for (int k = from + 1; k < to; k++) {
            best = degree[queue[k]] < degree[best] ? queue[k] : best;
        }
        return best;
    }

    private void sortByDegree(int from, int to) {
        if (to - from > INSERTION_LIMIT) {
            sortByCounting(from, to);
            return;
        }
        for (int k = from + 1; k < to; k++) {
            int node = queue[k];
            int slot = k;
            for (; slot > from && degree[queue[slot - 1]] > degree[node]; slot--) {
                queue[slot] = queue[slot - 1];
            }
            queue[slot] = node;
        }
    }

    private void sortByCounting(int from, int to) {
        int[] nodes = Arrays.copyOfRange(queue, from, to);
        int[] next = new int[Byte.MAX_VALUE + 2];
        for (int node : nodes) {
            next[degree[node] + 1]++;
        }
        Csr.accumulate(next);
        for (int node : nodes) {
            queue[from + next[degree[node]]++] = node;
        }
    }
}
