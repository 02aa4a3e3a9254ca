package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Partition;
import java.util.Arrays;

/** A set of indices that other ranks own, each with a number: a hash table with open addressing. */
final class Ghosts {
    private static final long VACANT = -1;

    private long[] keys = vacant(16);
    private int[] numbers = new int[keys.length];
    private int count;

    private static long[] vacant(int length) {
        long[] keys = new long[length];
        Arrays.fill(keys, VACANT);
        return keys;
    }

    /** Adds those of the indices from {@code from} on that this rank does not own. */
    Ghosts addAll(long[] indices, int from, Partition owners) {
        long first = owners.first();
        long end = first + owners.size();
        for (int k = from; k < indices.length; k++) {
            if (indices[k] < first || indices[k] >= end) {
                add(indices[k]);
            }
        }
        return this;
    }

    void add(long index) {
        int slot = slot(index);
        if (keys[slot] == VACANT) {
            keys[slot] = index;
            if (++count > keys.length / 2) {
                grow();
            }
        }
    }

    private void grow() {
        long[] old = keys;
        keys = vacant(Math.multiplyExact(2, old.length));
        for (long index : old) {
            if (index != VACANT) {
                keys[slot(index)] = index;
            }
        }
    }

    private int slot(long index) {
        int slot = (int) ((index * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (keys.length - 1);
        while (keys[slot] != index && keys[slot] != VACANT) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    /** Numbers the indices in ascending order, and returns them so. None may be added later. */
    long[] sort() {
        long[] ascending = Arrays.stream(keys).filter(index -> index != VACANT).toArray();
        Arrays.sort(ascending);
        numbers = new int[keys.length];
        for (int g = 0; g < ascending.length; g++) {
            numbers[slot(ascending[g])] = g;
        }
        return ascending;
    }

    /** Returns the number of an index in the set. */
    int number(long index) {
        return numbers[slot(index)];
    }
}
