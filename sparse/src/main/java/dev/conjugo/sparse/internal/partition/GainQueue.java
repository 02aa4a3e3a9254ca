package dev.conjugo.sparse.internal.partition;

/** A binary heap of vertices by gain, in which a gain can change. Of equal gains, the one set last comes first. */
final class GainQueue {
    private final int[] vertex;
    private final long[] key;
    private final int[] position;
    private int size;
    private int clock;

    GainQueue(int vertices) {
        vertex = new int[vertices];
        key = new long[vertices];
        position = new int[vertices];
    }

    void clear() {
        size = 0;
        clock = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int v, int gain) {
        siftUp(size++, v, gain);
    }

    /** Raises the gain of a vertex in the queue. */
    void raise(int v, int amount) {
        siftUp(position[v], v, (int) (key[position[v]] >> Integer.SIZE) + amount);
    }

    /** Lowers the gain of a vertex in the queue. */
    void lower(int v, int amount) {
        siftDown(position[v], v, key[position[v]] - ((long) amount << Integer.SIZE));
    }

    int removeBest() {
        int best = vertex[0];
        size--;
        siftDown(0, vertex[size], key[size]);
        return best;
    }

    private void siftDown(int from, int v, long own) {
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && key[child + 1] > key[child] ? 1 : 0;
            if (key[child] <= own) {
                break;
            }
            put(at, vertex[child], key[child]);
            at = child;
        }
        put(at, v, own);
    }

    private void siftUp(int from, int v, int gain) {
        long own = ((long) gain << Integer.SIZE) | Integer.toUnsignedLong(clock++);
        int at = from;
        while (at > 0 && key[(at - 1) >> 1] < own) {
            put(at, vertex[(at - 1) >> 1], key[(at - 1) >> 1]);
            at = (at - 1) >> 1;
        }
        put(at, v, own);
    }

    private void put(int at, int v, long itsKey) {
        vertex[at] = v;
        key[at] = itsKey;
        position[v] = at;
    }
}
