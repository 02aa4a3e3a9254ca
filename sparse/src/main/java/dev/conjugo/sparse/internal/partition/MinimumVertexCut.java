package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;

/**
 * The lightest set of vertices that meets every path from some sources to some sinks, found from a maximum flow by Dinic's method.
 * A vertex v is two states: its entry 2v and its exit 2v + 1. Flow between them is bounded by its weight, and flow from an exit to
 * a neighbour's entry is not.
 */
final class MinimumVertexCut {
    private static final int NONE = -1;

    private final Graph graph;
    private final boolean[] isSource;
    private final boolean[] isSink;

    /** The flow through each vertex. */
    private final int[] through;

    private final EdgeFlows edges;

    /** The distance of each state from the sources in the residual network, or {@link #NONE}. */
    private final int[] level;

    /** Where each state's search for a predecessor goes on: at an arc for an entry, and at an edge's flow for an exit. */
    private final int[] cursor;

    /** The queue of a search, and then the path back from a sink. */
    private final int[] states;

    private MinimumVertexCut(Graph graph, boolean[] isSource, boolean[] isSink) {
        this.graph = graph;
        this.isSource = isSource;
        this.isSink = isSink;
        this.through = new int[graph.size()];
        this.edges = new EdgeFlows(graph.size());
        this.level = new int[2 * graph.size()];
        this.cursor = new int[level.length];
        this.states = new int[level.length];
    }

    /**
     * Returns the side of each vertex under the lightest cut that is nearest to the sources, whose side is 0. The cut may hold
     * sources and sinks.
     */
    static byte[] of(Graph graph, boolean[] isSource, boolean[] isSink, Executor executor) {
        MinimumVertexCut cut = new MinimumVertexCut(graph, isSource, isSink);
        do {
            executor.checkpoint();
            cut.search();
        } while (cut.block());
        byte[] side = new byte[graph.size()];
        for (int v = 0; v < side.length; v++) {
            side[v] = cut.level[2 * v + 1] != NONE ? 0 : cut.level[2 * v] != NONE ? VertexSeparator.SEPARATOR : 1;
        }
        return side;
    }

    private void search() {
        Arrays.fill(level, NONE);
        int tail = 0;
        for (int v = 0; v < isSource.length; v++) {
            tail = isSource[v] ? reach(2 * v, 0, tail) : tail;
        }
        for (int head = 0; head < tail; head++) {
            int state = states[head];
            tail = isExit(state) ? leaveExit(state >> 1, tail) : leaveEntry(state >> 1, tail);
        }
    }

    private int leaveEntry(int v, int first) {
        int next = level[2 * v] + 1;
        int tail = through[v] < graph.weight()[v] ? reach(2 * v + 1, next, first) : first;
        cursor[2 * v] = graph.start()[v];
        for (int f = edges.firstInto(v); f != EdgeFlows.END; f = edges.nextInto(f)) {
            tail = edges.amount(f) > 0 ? reach(2 * edges.from(f) + 1, next, tail) : tail;
        }
        return tail;
    }

    private int leaveExit(int v, int first) {
        cursor[2 * v + 1] = edges.firstOutOf(v);
        if (isSink[v]) {
            return first;
        }
        int next = level[2 * v + 1] + 1;
        int tail = through[v] > 0 ? reach(2 * v, next, first) : first;
        int[] adjacent = graph.adjacent();
        for (int k = graph.start()[v], end = graph.start()[v + 1]; k != end; k++) {
            tail = reach(2 * adjacent[k], next, tail);
        }
        return tail;
    }

    private int reach(int state, int distance, int tail) {
        if (level[state] != NONE) {
            return tail;
        }
        level[state] = distance;
        states[tail] = state;
        return tail + 1;
    }

    /** Adds a blocking flow, and returns whether any sink was reached. Paths are traced backwards, where few end blindly. */
    private boolean block() {
        boolean reached = false;
        for (int v = 0; v < isSink.length; v++) {
            if (isSink[v] && level[2 * v + 1] != NONE) {
                reached = true;
                saturate(2 * v + 1);
            }
        }
        return reached;
    }

    private void saturate(int sink) {
        states[0] = sink;
        for (int last = 0; last >= 0; ) {
            int state = states[last];
            if (level[state] == 0) {
                augment(last);
                last = 0;
                continue;
            }
            int before = isExit(state) ? beforeExit(state >> 1) : beforeEntry(state >> 1);
            if (before == NONE) {
                level[state] = NONE;
                last--;
            } else {
                states[++last] = before;
            }
        }
    }

    private int beforeEntry(int v) {
        int wanted = level[2 * v] - 1;
        if (through[v] > 0 && level[2 * v + 1] == wanted) {
            return 2 * v + 1;
        }
        int[] adjacent = graph.adjacent();
        for (int k = cursor[2 * v], end = graph.start()[v + 1]; k != end; k++) {
            if (level[2 * adjacent[k] + 1] == wanted) {
                cursor[2 * v] = k;
                return 2 * adjacent[k] + 1;
            }
        }
        return NONE;
    }

    private int beforeExit(int v) {
        int wanted = level[2 * v + 1] - 1;
        if (through[v] < graph.weight()[v] && level[2 * v] == wanted) {
            return 2 * v;
        }
        for (int f = cursor[2 * v + 1]; f != EdgeFlows.END; f = edges.nextOutOf(f)) {
            if (edges.amount(f) > 0 && level[2 * edges.to(f)] == wanted) {
                cursor[2 * v + 1] = f;
                return 2 * edges.to(f);
            }
        }
        return NONE;
    }

    /** Sends all that it can along the path from {@code states[last]} to {@code states[0]}. */
    private void augment(int last) {
        int amount = Integer.MAX_VALUE;
        for (int k = 0; k < last; k++) {
            amount = Math.min(amount, residual(states[k + 1], states[k]));
        }
        for (int k = 0; k < last; k++) {
            send(states[k + 1], states[k], amount);
        }
    }

    private int residual(int from, int to) {
        int v = to >> 1;
        if (from >> 1 == v) {
            return isExit(to) ? graph.weight()[v] - through[v] : through[v];
        }
        return isExit(to) ? edges.amount(cursor[to]) : Integer.MAX_VALUE;
    }

    private void send(int from, int to, int amount) {
        if (from >> 1 == to >> 1) {
            through[to >> 1] += isExit(to) ? amount : -amount;
        } else if (isExit(to)) {
            edges.reduce(cursor[to], amount);
        } else {
            edges.add(from >> 1, to >> 1, amount);
        }
    }

    private static boolean isExit(int state) {
        return (state & 1) != 0;
    }
}
