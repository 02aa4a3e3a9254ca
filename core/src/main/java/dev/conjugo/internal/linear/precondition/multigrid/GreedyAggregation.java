package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * Finds disjoint groups of strongly coupled nodes (Vaněk, Mandel and Brezina, 1996). A node whose strong neighbours are all
 * free becomes a root and takes them, and then takes the nodes that those enclose: on a grid this turns a cross into a
 * square or a cube. The nodes left over join the aggregate of their strongest neighbour.
 *
 * <p>Roots are chosen in order within parts of consecutive rows, first the even parts and then the odd. A part is many
 * bandwidths thick, so parts that run together never meet, and the result is the same on any number of threads. Each rank aggregates its own nodes (Tuminaro and Tong, 2000).
 */
final class GreedyAggregation {
    private static final int NONE = Aggregates.NONE;

    /** The bandwidths in a part. Each seam between parts leaves some misshapen aggregates. */
    private static final int PART_BANDWIDTHS = 32;

    /** An aggregate reaches three bandwidths from its root, so a part must be more than twice that. */
    private static final int LEAST_BANDWIDTHS = 6;

    /** The fewest rows in a part of a large level. */
    private static final int MIN_PART = 65_536;

    /**
     * The most leftover nodes in one aggregate. Each may join through the one before, so a line of them would otherwise
     * become one.
     */
    private static final int MAX_LEFTOVERS = 8;

    /** An aggregate with at least this many nodes takes no enclosed ones. */
    private final int enough;

    private final BlockCsr a;
    private final Strength strength;

    private final int[] of;
    private final int count;

    private GreedyAggregation(BlockCsr a, int bandwidth, Strength strength, int enough, Executor executor) {
        this.a = a;
        this.strength = strength;
        this.enough = enough;
        int n = a.rows();
        int part = partSize(n, bandwidth);
        int parts = Executor.chunks(n, part);
        // Until they are numbered, aggregates go by the first row of their part plus their rank in it.
        int[] label = new int[a.columns()];
        Arrays.fill(label, NONE);
        int[] before = new int[parts + 1];
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            executor.run((parts + 1 - parity) / 2, (chunk, worker) -> {
                int s = first + 2 * chunk;
                before[s + 1] = seedAggregates(label, s * part, (int) Math.min(n, (s + 1L) * part));
            });
        }
        int seeded = Csr.accumulate(before);
        int[] number = new int[label.length];
        Arrays.fill(number, n, number.length, NONE);
        executor.ranges(n, a.grain(), (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int joined = label[i] != NONE || strength.largest[i] == 0 ? label[i] : strongestNeighbour(label, i);
                number[i] = joined == NONE ? NONE : before[joined / part] + joined % part;
            }
        });
        of = number;
        count = placeLeftovers(seeded);
    }

    static Aggregates of(BlockCsr a, int bandwidth, Strength strength, int enough, Executor executor) {
        GreedyAggregation found = new GreedyAggregation(a, bandwidth, strength, enough, executor);
        return new Aggregates(found.of, found.count);
    }

    /** Returns thick parts if that leaves four, which two threads need, or else a quarter if it is thick enough. */
    private static int partSize(int n, int bandwidth) {
        long thick = Math.max(MIN_PART, (long) PART_BANDWIDTHS * bandwidth);
        int quarter = Executor.chunks(n, 4);
        boolean safe = quarter >= MIN_PART / 4 && quarter > (long) LEAST_BANDWIDTHS * bandwidth;
        return (int) Math.min(thick, safe ? quarter : Math.max(1, n));
    }

    /** Places the few nodes that touch no aggregate's core, alone if need be, and returns the number of aggregates. */
    private int placeLeftovers(int seeded) {
        int total = seeded;
        byte[] taken = new byte[of.length];
        for (int i = 0; i < of.length; i++) {
            if (of[i] == NONE && strength.largest[i] > 0) {
                int joined = strongestNeighbour(of, i);
                of[i] = joined == NONE || taken[joined] == MAX_LEFTOVERS ? total++ : joined;
                taken[of[i]]++;
            }
        }
        return total;
    }

    /** Makes the aggregates whose roots lie in one part, and returns how many. */
    private int seedAggregates(int[] label, int from, int to) {
        int[] start = a.start();
        int[] neighbour = strength.neighbour;
        int[] members = new int[0];
        int seeded = 0;
        for (int i = from; i < to; i++) {
            if (label[i] != NONE || !canBeRoot(label, i)) {
                continue;
            }
            int name = from + seeded++;
            if (members.length < a.length(i) + 4 * enough) {
                members = new int[2 * a.length(i) + 4 * enough];
            }
            label[i] = name;
            int size = 0;
            for (int k = start[i]; k < strength.end[i]; k++) {
                label[neighbour[k]] = name;
                members[size++] = neighbour[k];
            }
            for (int ties = 2, ring = 0; ties <= 3 && size + 1 < enough; ties++) {
                int end = size;
                size = enclose(label, name, members, ring, end, ties);
                ring = end;
            }
        }
        return seeded;
    }

    private boolean canBeRoot(int[] label, int i) {
        for (int k = a.start()[i]; k < strength.end[i]; k++) {
            if (label[strength.neighbour[k]] != NONE) {
                return false;
            }
        }
        return strength.end[i] > a.start()[i];
    }

    /**
     * Adds the free nodes that have this many strong ties to the members {@code from <= m < to}, and returns the new
     * number of members. Meanwhile a free node's label counts its ties, downwards from {@link #NONE}.
     */
    private int enclose(int[] label, int name, int[] members, int from, int to, int ties) {
        int[] start = a.start();
        int[] column = strength.neighbour;
        int size = to;
        for (int m = from; m < to; m++) {
            int i = members[m];
            for (int k = start[i], end = strength.end[i]; k < end; k++) {
                int j = column[k];
                if (label[j] < 0 && --label[j] == NONE - ties && size < members.length) {
                    label[j] = name;
                    members[size++] = j;
                }
            }
        }
        for (int m = from; m < to; m++) {
            for (int k = start[members[m]]; k < strength.end[members[m]]; k++) {
                label[column[k]] = Math.max(NONE, label[column[k]]);
            }
        }
        return size;
    }

    private int strongestNeighbour(int[] label, int i) {
        int best = NONE;
        float most = 0;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            float measure = strength.measure(i, k);
            if (measure > most && label[a.column()[k]] != NONE) {
                most = measure;
                best = label[a.column()[k]];
            }
        }
        return best;
    }
}
