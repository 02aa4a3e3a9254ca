package dev.conjugo.sparse.internal.partition;

import java.util.Arrays;

/** The flows along a graph's edges, listed at both ends. Few edges carry any, and one edge may have several entries. */
final class EdgeFlows {
    /** What follows the last flow of a list. */
    static final int END = 0;

    // A flow is named by where its fields begin.
    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int AMOUNT = 2;
    private static final int NEXT_INTO = 3;
    private static final int NEXT_OUT_OF = 4;
    private static final int FIELDS = 5;

    private final int[] firstInto;
    private final int[] firstOutOf;
    private int[] fields;
    private int used = FIELDS;

    EdgeFlows(int vertices) {
        this.firstInto = new int[vertices];
        this.firstOutOf = new int[vertices];
        this.fields = new int[FIELDS + vertices];
    }

    void add(int from, int to, int amount) {
        if (used + FIELDS > fields.length) {
            fields = Arrays.copyOf(fields, Math.multiplyExact(2, fields.length));
        }
        fields[used + FROM] = from;
        fields[used + TO] = to;
        fields[used + AMOUNT] = amount;
        fields[used + NEXT_INTO] = firstInto[to];
        fields[used + NEXT_OUT_OF] = firstOutOf[from];
        firstInto[to] = used;
        firstOutOf[from] = used;
        used += FIELDS;
    }

    void reduce(int flow, int amount) {
        fields[flow + AMOUNT] -= amount;
    }

    int firstInto(int v) {
        return firstInto[v];
    }

    int nextInto(int flow) {
        return fields[flow + NEXT_INTO];
    }

    int firstOutOf(int v) {
        return firstOutOf[v];
    }

    int nextOutOf(int flow) {
        return fields[flow + NEXT_OUT_OF];
    }

    int from(int flow) {
        return fields[flow + FROM];
    }

    int to(int flow) {
        return fields[flow + TO];
    }

    int amount(int flow) {
        return fields[flow + AMOUNT];
    }
}
