package dev.conjugo.sparse.internal.assembly;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.Objects;

/** The nodes of each element of a mesh, checked, and the matrix pattern that follows from them. */
public final class Connectivity {
    private final int nodes;

    /** Element e has the nodes {@code node[k]} for {@code start[e] <= k < start[e + 1]}. */
    private final int[] start;

    private final int[] node;

    private Connectivity(int nodes, int[] start, int[] node) {
        this.nodes = Csr.checkedSize(nodes, "nodes");
        this.start = start;
        this.node = node;
        for (int e = 0; e < start.length - 1; e++) {
            for (int k = start[e]; k < start[e + 1]; k++) {
                if (node[k] < 0 || node[k] >= nodes) {
                    throw new IllegalArgumentException(
                            "element " + e + " has node " + node[k] + ", but the " + nodes + " nodes count from 0");
                }
            }
        }
    }

    public static Connectivity of(int nodes, int[][] elements) {
        int[] start = new int[Objects.requireNonNull(elements, "elements").length + 1];
        for (int e = 0; e < elements.length; e++) {
            if (elements[e] == null) {
                throw new NullPointerException("elements[" + e + "]");
            }
            start[e + 1] = elements[e].length;
        }
        int[] node = new int[Csr.accumulate(start)];
        for (int e = 0; e < elements.length; e++) {
            System.arraycopy(elements[e], 0, node, start[e], elements[e].length);
        }
        return new Connectivity(nodes, start, node);
    }

    public static Connectivity of(int nodes, int[] connectivity, int nodesPerElement) {
        int length = Objects.requireNonNull(connectivity, "connectivity").length;
        if (nodesPerElement < 1 || length % nodesPerElement != 0) {
            throw new IllegalArgumentException("nodesPerElement must be positive and divide the " + length
                    + " entries of connectivity, but is " + nodesPerElement);
        }
        int[] start = new int[length / nodesPerElement + 1];
        Arrays.setAll(start, e -> e * nodesPerElement);
        return new Connectivity(nodes, start, connectivity);
    }

    /** Returns zeros in a full block for each node, and for each pair of nodes that share an element. */
    public Csr pattern(int unknownsPerNode) {
        if (unknownsPerNode < 1) {
            throw new IllegalArgumentException("unknownsPerNode must be at least 1, but is " + unknownsPerNode);
        }
        int d = unknownsPerNode;
        int n = Csr.checkedSize((long) nodes * d, "rows");
        Neighbours neighbours = new Neighbours();
        int[] rowStart = new int[n + 1];
        for (int p = 0; p < nodes; p++) {
            Arrays.fill(rowStart, p * d + 1, (p + 1) * d + 1, neighbours.collect(p) * d);
        }
        int[] column = new int[Csr.accumulate(rowStart)];
        for (int p = 0, at = 0; p < nodes; p++) {
            int count = neighbours.collect(p);
            Arrays.sort(neighbours.found, 0, count);
            for (int row = 0; row < d; row++) {
                for (int q = 0; q < count; q++) {
                    for (int c = 0; c < d; c++) {
                        column[at++] = neighbours.found[q] * d + c;
                    }
                }
            }
        }
        return new Csr(n, n, rowStart, column, new double[column.length]);
    }

    /** Finds a node's neighbours through the elements around it. */
    private final class Neighbours {
        final int[] found = new int[nodes];
        private final boolean[] listed = new boolean[nodes];
        private final int[] first = Compression.pointers(nodes, node, node.length);
        private final int[] element = new int[node.length];

        Neighbours() {
            int[] next = first.clone();
            for (int e = 0; e < start.length - 1; e++) {
                for (int k = start[e]; k < start[e + 1]; k++) {
                    element[next[node[k]]++] = e;
                }
            }
        }

        /** Lists node p and its neighbours in {@link #found}, and returns how many they are. */
        int collect(int p) {
            found[0] = p;
            listed[p] = true;
            int count = 1;
            for (int m = first[p]; m < first[p + 1]; m++) {
                for (int k = start[element[m]]; k < start[element[m] + 1]; k++) {
                    if (!listed[node[k]]) {
                        listed[node[k]] = true;
                        found[count++] = node[k];
                    }
                }
            }
            for (int q = 0; q < count; q++) {
                listed[found[q]] = false;
            }
            return count;
        }
    }
}
