package dev.conjugo.sparse.internal.algebra;

import java.util.Arrays;

/**
 * A {@link SparseAccumulator} whose entries are dense blocks. The blocks lie side by side in the order of their first
 * use.
 */
public final class BlockAccumulator {
    private final int slots;

    /** One more than the rank of each key's block, or 0. */
    private int[] rankOf = new int[0];

    public int[] key = new int[16];
    public double[] value;
    public int count;

    public BlockAccumulator(int slots) {
        this.slots = slots;
        this.value = new double[slots * key.length];
    }

    /** Empties the row, and admits keys below {@code keys}. */
    public void clear(int keys) {
        for (int rank = 0; rank < count; rank++) {
            rankOf[key[rank]] = 0;
        }
        Arrays.fill(value, 0, slots * count, 0);
        count = 0;
        if (keys > rankOf.length) {
            rankOf = new int[keys + keys / 4];
        }
    }

    /** Returns where the block of this key begins in {@link #value}, which may be replaced to make room. */
    public int at(int wanted) {
        int rank = rankOf[wanted];
        return slots * ((rank > 0 ? rank : add(wanted)) - 1);
    }

    private int add(int wanted) {
        if (count == key.length) {
            key = Arrays.copyOf(key, 2 * count);
            value = Arrays.copyOf(value, Math.multiplyExact(slots, key.length));
        }
        key[count] = wanted;
        rankOf[wanted] = ++count;
        return count;
    }
}
