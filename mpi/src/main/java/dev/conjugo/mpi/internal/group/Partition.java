package dev.conjugo.mpi.internal.group;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which consecutive indices each rank owns, in rank order. Methods without a rank speak of this one. */
public final class Partition {
    private final long[] first;
    private final int rank;

    private Partition(long[] first, int rank) {
        this.first = first;
        this.rank = rank;
    }

    /** Returns the partition in which this rank owns {@code size} indices. Collective. */
    public static Partition of(Group group, int size) {
        long[][] sizes = group.gather(size);
        long[] first = new long[sizes.length + 1];
        for (int r = 0; r < sizes.length; r++) {
            first[r + 1] = first[r] + sizes[r][0];
        }
        return new Partition(first, group.rank());
    }

    /** Returns the most even partition that keeps each block of indices whole. */
    public static Partition even(Group group, long total, int block) {
        long[] first = new long[group.size() + 1];
        long blocks = total / block;
        for (int r = 0; r < first.length; r++) {
            first[r] = block * (blocks / group.size() * r + Math.min(r, blocks % group.size()));
        }
        return new Partition(first, group.rank());
    }

    /** Returns the partition of the nodes, if each rank's indices are a whole number of them. */
    public Partition ofNodes(int size) {
        return new Partition(Arrays.stream(first).map(index -> index / size).toArray(), rank);
    }

    /** Returns the partition in which neighbouring ranks leave their indices to the first of them, so that owners have about {@code fewest}. If there are fewer than {@code needed} in all, the owners are fewer in that proportion. */
    public Partition gathered(int fewest, double needed) {
        long owners = IntStream.range(0, ranks()).filter(r -> size(r) > 0).count();
        double share = needed > (double) total() ? (double) total() / needed : 1;
        long groups = Math.max(1, Math.min(total() / fewest, (long) (share * (double) owners)));
        if (owners <= groups) {
            return this;
        }
        long[] merged = first.clone();
        for (int r = ranks() - 1; r > 0; r--) {
            if (first[r] * groups / total() == first[r - 1] * groups / total()) {
                merged[r] = merged[r + 1];
            }
        }
        return new Partition(merged, rank);
    }

    public int ranks() {
        return first.length - 1;
    }

    /** Returns the rank that owns an index. */
    public int owner(long index) {
        int low = 0;
        for (int high = ranks(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (first[middle] <= index) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public long total() {
        return first[first.length - 1];
    }

    public long first() {
        return first[rank];
    }

    /** Returns a rank's first index, or the total for the rank after the last. */
    public long first(int of) {
        return first[of];
    }

    public int size() {
        return size(rank);
    }

    public int size(int of) {
        return Math.toIntExact(first[of + 1] - first[of]);
    }

    public boolean owns(long index) {
        return index >= first[rank] && index < first[rank + 1];
    }

    /** Returns where each rank's indices start in an ascending array, and then its length. */
    public int[] cut(long[] ascending) {
        int[] start = new int[first.length];
        for (int r = 1, k = 0; r < first.length; r++) {
            while (k < ascending.length && ascending[k] < first[r]) {
                k++;
            }
            start[r] = k;
        }
        return start;
    }
}
