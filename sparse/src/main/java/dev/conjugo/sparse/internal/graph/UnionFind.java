package dev.conjugo.sparse.internal.graph;

/** Disjoint sets, with path halving. Each set is named by its lowest member. */
public final class UnionFind {
    private final int[] parent;

    public UnionFind(int size) {
        parent = new int[size];
        for (int i = 0; i < size; i++) {
            parent[i] = i;
        }
    }

    public void unite(int i, int j) {
        int one = find(i);
        int other = find(j);
        parent[Math.max(one, other)] = Math.min(one, other);
    }

    private int find(int start) {
        int i = start;
        while (parent[i] != i) {
            parent[i] = parent[parent[i]];
            i = parent[i];
        }
        return i;
    }

    /** Returns the name of each member's set. The array is this object's own. */
    public int[] roots() {
        for (int i = 0; i < parent.length; i++) {
            parent[i] = parent[parent[i]];
        }
        return parent;
    }
}
