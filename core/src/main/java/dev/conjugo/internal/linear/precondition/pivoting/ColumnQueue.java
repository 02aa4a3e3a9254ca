package dev.conjugo.internal.linear.precondition.pivoting;

/** The columns that a search has reached and not yet left, in a binary heap: the nearest first, then by rank, then by number. */
final class ColumnQueue {
    private final double[] distance;
    private final double[] rank;
    private final int[] heap;

    /** Where each column is in the heap, if it is there at all. */
    private final int[] place;

    private int size;

    /** Orders by the caller's distances, each of which may fall just before its column is offered. */
    ColumnQueue(double[] distance) {
        this.distance = distance;
        this.rank = new double[distance.length];
        this.heap = new int[distance.length];
        this.place = new int[distance.length];
    }

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    double rank(int column) {
        return rank[column];
    }

    /** Adds a column, or moves it up. */
    void offer(int column, double itsRank) {
        rank[column] = itsRank;
        int at = place[column] < size && heap[place[column]] == column ? place[column] : size++;
        for (; at > 0 && precedes(column, heap[(at - 1) / 2]); at = (at - 1) / 2) {
            put(heap[(at - 1) / 2], at);
        }
        put(column, at);
    }

    int poll() {
        int first = heap[0];
        int last = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && precedes(heap[child + 1], heap[child]) ? 1 : 0;
            if (!precedes(heap[child], last)) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(last, at);
        return first;
    }

    private void put(int column, int at) {
        heap[at] = column;
        place[column] = at;
    }

    private boolean precedes(int j, int k) {
        if (distance[j] != distance[k]) {
            return distance[j] < distance[k];
        }
        return rank[j] != rank[k] ? rank[j] < rank[k] : j < k;
    }
}
