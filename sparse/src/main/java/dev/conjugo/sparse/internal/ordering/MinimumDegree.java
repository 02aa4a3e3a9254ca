package dev.conjugo.sparse.internal.ordering;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;

/**
 * The approximate minimum degree ordering (Amestoy, Davis and Duff, 1996). It eliminates on the quotient graph, where a
 * pivot becomes an element that stands for the clique of its neighbours, so the graph never grows. Variables with the same
 * neighbours merge, and degrees are bounded from above rather than counted.
 *
 * <p>A halo of vertices can be given that count in degrees and are never eliminated. A part of a dissected graph is then
 * ordered knowing the separators around it (Pellegrini, Roman and Amestoy, 2000).
 */
public final class MinimumDegree {
    private static final int NONE = -1;

    /** Pivots between two checks for cancellation. */
    private static final int CHECK_EVERY = 1024;

    private final int n;
    private final int interior;

    /** A variable's list holds its elements and then its variables. An element's list holds its variables. */
    private int[] lists;

    private int used;
    private final int[] first;
    private final int[] length;

    /** How many elements a variable has, or the step that made an element. */
    private final int[] elements;

    /** A variable's weight: negated while it is in the pivot's element, and 0 once merged or eliminated. */
    private final int[] weight;

    /** A variable's approximate external degree, or the weight of an element's variables. */
    private final int[] degree;

    /** For an element, {@link #stamp} plus its weight outside the pivot's element, or 0 once it is absorbed. */
    private final long[] outside;

    private long stamp = 2;

    // Doubly linked lists of the variables by degree. Those of the pivot's element use the links for hashing instead.
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private final int[] bucket;

    /** The variables merged into each, as a circular list. */
    private final int[] merged;

    private final int[] order;
    private int ordered;
    private int remaining;

    // The steps so far. For each, where its variables begin in the order, and the step that absorbed its element, or 0.
    private int steps;
    private final int[] stepStart;
    private final int[] absorber;

    private int leastDegree;
    private int largestElement;

    /** The weight of the pivot's element. */
    private int pivotDegree;

    private MinimumDegree(Graph graph, int interior) {
        this.n = graph.size();
        this.interior = interior;
        this.used = graph.arcs();
        this.lists = Arrays.copyOf(graph.adjacent(), (int) Math.min(Csr.MAX_SIZE, used + used / 2L + 2L * n));
        this.first = Arrays.copyOf(graph.start(), n);
        this.weight = Arrays.copyOf(graph.weight(), n);
        this.remaining = (int) graph.totalWeight();
        this.length = new int[n];
        this.elements = new int[n];
        this.degree = new int[n];
        this.outside = new long[n];
        this.head = new int[remaining + 1];
        this.next = new int[n];
        this.previous = new int[n];
        this.bucket = new int[2 * Integer.highestOneBit(Math.max(1, Math.min(n, 1 << 12)))];
        this.merged = new int[n];
        this.order = new int[interior];
        this.stepStart = new int[interior + 1];
        this.absorber = new int[interior];
        Arrays.fill(head, NONE);
        Arrays.fill(bucket, NONE);
        Arrays.fill(outside, 1);
        for (int v = 0; v < n; v++) {
            merged[v] = v;
            length[v] = graph.degree(v);
            for (int k = first[v]; k < first[v] + length[v]; k++) {
                degree[v] += weight[lists[k]];
            }
            link(v);
        }
    }

    /** Returns the vertices in their order of elimination. A few very dense ones make it slow, so leave those out. */
    public static int[] order(Graph graph, Executor executor) {
        return order(graph, graph.size(), executor);
    }

    /**
     * Orders some vertices with their other neighbours as the halo, into {@code order} from {@code at} on.
     *
     * @param scratch an empty array, or what the last call returned
     */
    static int[] orderPart(Graph graph, int[] vertices, int[] scratch, int[] order, int at, Executor executor) {
        int[] local = scratch;
        if (local.length == 0) {
            local = new int[graph.size()];
            Arrays.fill(local, -1);
        }
        int[] within = order(graph.withHalo(vertices, local), vertices.length, executor);
        for (int k = 0; k < within.length; k++) {
            order[at + k] = vertices[within[k]];
        }
        return local;
    }

    /** Orders the first {@code interior} vertices. The others are the halo. */
    static int[] order(Graph graph, int interior, Executor executor) {
        MinimumDegree elimination = new MinimumDegree(graph, interior);
        for (int pivots = 0; elimination.ordered < interior; pivots++) {
            if (pivots % CHECK_EVERY == 0) {
                executor.checkpoint();
            }
            elimination.eliminateNext();
        }
        return elimination.postorder();
    }

    /** Returns the order with each element right after those that it absorbed. The fill stays, and neighbours come together. */
    private int[] postorder() {
        int[] size = next;
        int[] free = previous;
        Arrays.fill(size, 0);
        for (int step = 0; step < steps; step++) {
            size[step] += stepStart[step + 1] - stepStart[step];
            if (absorber[step] > 0) {
                size[absorber[step]] += size[step];
            }
        }
        int[] post = new int[interior];
        for (int step = steps - 1, roots = interior; step >= 0; step--) {
            int end = absorber[step] > 0 ? free[absorber[step]] : roots;
            if (absorber[step] > 0) {
                free[absorber[step]] -= size[step];
            } else {
                roots -= size[step];
            }
            int own = stepStart[step + 1] - stepStart[step];
            free[step] = end - own;
            System.arraycopy(order, stepStart[step], post, end - own, own);
        }
        return post;
    }

    private void eliminateNext() {
        while (head[leastDegree] == NONE) {
            leastDegree++;
        }
        int pivot = head[leastDegree];
        unlink(pivot);
        emit(pivot, weight[pivot]);
        formElement(pivot);
        int from = first[pivot];
        int to = from + length[pivot];
        for (int k = from; k < to; k++) {
            subtractFromElements(lists[k]);
        }
        for (int k = from; k < to; k++) {
            update(lists[k], pivot);
        }
        largestElement = Math.max(largestElement, pivotDegree);
        stamp += largestElement + 1;
        for (int k = from; k < to; k++) {
            mergeTwins(lists[k]);
        }
        finishElement(pivot);
        elements[pivot] = steps++;
        stepStart[steps] = ordered;
    }

    /** Appends a variable, with all that were merged into it, to the order. */
    private void emit(int v, int itsWeight) {
        remaining -= itsWeight;
        weight[v] = 0;
        int member = v;
        do {
            order[ordered++] = member;
            member = merged[member];
        } while (member != v);
    }

    /** Lists the pivot's variables and those of its elements, which it absorbs. */
    private void formElement(int pivot) {
        pivotDegree = 0;
        int begin = first[pivot];
        int end;
        if (elements[pivot] == 0) {
            end = gather(begin, length[pivot], begin);
        } else {
            reserve(Math.min(n, degree[pivot]) + 1);
            begin = used;
            end = used;
            int own = first[pivot];
            for (int k = own; k < own + elements[pivot]; k++) {
                int e = lists[k];
                end = gather(first[e], length[e], end);
                absorb(e);
            }
            end = gather(own + elements[pivot], length[pivot] - elements[pivot], end);
            used = end;
        }
        first[pivot] = begin;
        length[pivot] = end - begin;
    }

    private int gather(int from, int count, int to) {
        int end = to;
        for (int k = from; k < from + count; k++) {
            int v = lists[k];
            if (weight[v] > 0) {
                pivotDegree += weight[v];
                weight[v] = -weight[v];
                lists[end++] = v;
                unlink(v);
            }
        }
        return end;
    }

    private void absorb(int e) {
        if (outside[e] != 0) {
            absorber[elements[e]] = steps;
        }
        outside[e] = 0;
        length[e] = 0;
    }

    /** Takes v's weight off what each of its elements has outside the pivot's. */
    private void subtractFromElements(int v) {
        int own = -weight[v];
        for (int k = first[v], end = k + elements[v]; k < end; k++) {
            int e = lists[k];
            long left = outside[e];
            if (left != 0) {
                outside[e] = (left >= stamp ? left : stamp + degree[e]) - own;
            }
        }
    }

    /** Prunes v's list, adds the pivot to it, bounds its degree outside the pivot's element, and hashes it. */
    private void update(int v, int pivot) {
        int begin = first[v];
        int end = begin;
        long external = 0;
        int hash = 0;
        for (int k = begin, last = begin + elements[v]; k < last; k++) {
            int e = lists[k];
            if (outside[e] > stamp) {
                external += outside[e] - stamp;
                lists[end++] = e;
                hash += e;
            } else {
                absorb(e); // It lies wholly within the pivot's element.
            }
        }
        int variables = end;
        for (int k = begin + elements[v], last = begin + length[v]; k < last; k++) {
            int u = lists[k];
            if (weight[u] > 0) {
                external += weight[u];
                lists[end++] = u;
                hash += u;
            }
        }
        if (end == begin && v < interior) {
            // It has no neighbour but the pivot's, so it goes with the pivot at no further fill.
            pivotDegree += weight[v];
            length[v] = 0;
            emit(v, -weight[v]);
            return;
        }
        degree[v] = (int) Math.min(degree[v], external);
        // The list has lost the pivot or one of its elements, so there is room for one more.
        lists[end] = lists[variables];
        lists[variables] = lists[begin];
        lists[begin] = pivot;
        elements[v] = variables - begin + 1;
        length[v] = end - begin + 1;
        hash &= bucket.length - 1;
        previous[v] = hash;
        next[v] = bucket[hash];
        bucket[hash] = v;
    }

    /** Merges the variables of v's bucket that have the same lists, and empties the bucket. */
    private void mergeTwins(int v) {
        if (weight[v] >= 0) {
            return;
        }
        int candidate = bucket[previous[v]];
        bucket[previous[v]] = NONE;
        for (; candidate != NONE && next[candidate] != NONE; candidate = next[candidate]) {
            for (int k = first[candidate] + 1, end = first[candidate] + length[candidate]; k < end; k++) {
                outside[lists[k]] = stamp;
            }
            for (int before = candidate, other = next[candidate]; other != NONE; other = next[before]) {
                if (isTwin(candidate, other)) {
                    weight[candidate] += weight[other];
                    weight[other] = 0;
                    length[other] = 0;
                    int ring = merged[candidate];
                    merged[candidate] = merged[other];
                    merged[other] = ring;
                    next[before] = next[other];
                } else {
                    before = other;
                }
            }
            stamp++;
        }
    }

    /** The list of {@code marked} has been stamped. */
    private boolean isTwin(int marked, int other) {
        if (length[other] != length[marked]
                || elements[other] != elements[marked]
                || (other < interior) != (marked < interior)) {
            return false;
        }
        for (int k = first[other] + 1, end = first[other] + length[other]; k < end; k++) {
            if (outside[lists[k]] != stamp) {
                return false;
            }
        }
        return true;
    }

    /** Gives the pivot's variables their new degrees, and drops from its list those that are gone. */
    private void finishElement(int pivot) {
        int end = first[pivot];
        for (int k = end, last = end + length[pivot]; k < last; k++) {
            int v = lists[k];
            int own = -weight[v];
            if (own > 0) {
                weight[v] = own;
                degree[v] = (int) Math.min((long) degree[v] + pivotDegree, remaining) - own;
                link(v);
                lists[end++] = v;
            }
        }
        length[pivot] = end - first[pivot];
        degree[pivot] = pivotDegree;
    }

    private void link(int v) {
        if (v < interior) {
            int after = head[degree[v]];
            next[v] = after;
            previous[v] = NONE;
            head[degree[v]] = v;
            if (after != NONE) {
                previous[after] = v;
            }
            leastDegree = Math.min(leastDegree, degree[v]);
        }
    }

    private void unlink(int v) {
        if (v < interior) {
            if (next[v] != NONE) {
                previous[next[v]] = previous[v];
            }
            if (previous[v] != NONE) {
                next[previous[v]] = next[v];
            } else {
                head[degree[v]] = next[v];
            }
        }
    }

    /** Makes room for a new list, by copying the live ones together if need be. They never outgrow the first graph. */
    private void reserve(int room) {
        if (room <= lists.length - used) {
            return;
        }
        int[] compact = new int[lists.length];
        used = 0;
        for (int v = 0; v < n; v++) {
            System.arraycopy(lists, first[v], compact, used, length[v]);
            first[v] = used;
            used += length[v];
        }
        lists = compact;
    }
}
