package dev.conjugo.sparse.internal.generator;

import dev.conjugo.sparse.internal.csr.Csr;

/**
 * An irregular triangulation of a square. Each inner node lies anywhere in its own cell of a grid, and a regular frame
 * of boundary nodes surrounds them. Lawson's edge flips make it Delaunay wherever that leaves every inner node with 4
 * to 10 neighbours. Nodes are numbered row by row, the frame included.
 */
final class Triangulation {
    static final int MIN_DEGREE = 4;
    static final int MAX_DEGREE = 10;

    /** The share of its cell's width over which a node may lie. The rest keeps two nodes from coinciding. */
    private static final double JITTER = 0.98;

    /** A flip must gain this much in cotangents, which have no units, so that rounding cannot flip an edge for ever. */
    private static final double FLIP_MARGIN = 1e-9;

    private final int width;
    private final double[] xy;

    /** The neighbours of each inner node, anticlockwise. */
    private final int[] ring;

    /** The length of each ring, and 0 on the frame. */
    private final byte[] degree;

    Triangulation(int size, Noise noise) {
        width = size + 2;
        ring = new int[Csr.checkedSize(MAX_DEGREE * (size + 2L) * (size + 2L), "the mesh's neighbour slots")];
        degree = new byte[width * width];
        xy = new double[2 * degree.length];
        for (int y = 0, node = 0; y < width; y++) {
            for (int x = 0; x < width; x++, node++) {
                double jitter = x > 0 && x <= size && y > 0 && y <= size ? JITTER : 0;
                xy[2 * node] = x + jitter * (noise.uniform(2L * node) - 0.5);
                xy[2 * node + 1] = y + jitter * (noise.uniform(2L * node + 1) - 0.5);
            }
        }
        splitCells();
        flipEdges();
    }

    int degree(int node) {
        return degree[node];
    }

    /** Returns neighbour k of an inner node, where k may be one step outside the ring. */
    int neighbour(int node, int k) {
        int wrapped = k < 0 ? degree[node] - 1 : k == degree[node] ? 0 : k;
        return ring[MAX_DEGREE * node + wrapped];
    }

    /** Returns the sum of the cotangents of the two angles that face an edge: the same bits from either end. */
    double cotangents(int node, int k) {
        int other = neighbour(node, k);
        return cotangent(neighbour(node, k - 1), node, other) + cotangent(neighbour(node, k + 1), node, other);
    }

    private double cotangent(int apex, int a, int b) {
        double dot = (xy[2 * a] - xy[2 * apex]) * (xy[2 * b] - xy[2 * apex])
                + (xy[2 * a + 1] - xy[2 * apex + 1]) * (xy[2 * b + 1] - xy[2 * apex + 1]);
        return dot / Math.abs(cross(apex, a, b));
    }

    /** Twice the signed area of a triangle. */
    private double cross(int apex, int a, int b) {
        return (xy[2 * a] - xy[2 * apex]) * (xy[2 * b + 1] - xy[2 * apex + 1])
                - (xy[2 * a + 1] - xy[2 * apex + 1]) * (xy[2 * b] - xy[2 * apex]);
    }

    /**
     * Splits each quadrilateral of neighbouring nodes by the diagonal whose smaller triangle is larger. The
     * quadrilateral is simple, so that diagonal lies inside it.
     */
    private void splitCells() {
        boolean[] rising = new boolean[degree.length];
        for (int y = 0; y < width - 1; y++) {
            for (int a = y * width; a < (y + 1) * width - 1; a++) {
                int b = a + 1;
                int c = b + width;
                int d = a + width;
                rising[a] = Math.min(cross(a, b, c), cross(a, c, d)) > Math.min(cross(a, b, d), cross(b, c, d));
            }
        }
        for (int y = 1; y < width - 1; y++) {
            for (int node = y * width + 1; node < (y + 1) * width - 1; node++) {
                append(node, 1, width + 1, rising[node]);
                append(node, width, width - 1, !rising[node - 1]);
                append(node, -1, -width - 1, rising[node - width - 1]);
                append(node, -width, -width + 1, !rising[node - width]);
            }
        }
    }

    private void append(int node, int side, int corner, boolean hasCorner) {
        ring[MAX_DEGREE * node + degree[node]++] = node + side;
        if (hasCorner) {
            ring[MAX_DEGREE * node + degree[node]++] = node + corner;
        }
    }

    /** Flips edges until none can be. A node with a non-Delaunay edge is revisited, as a flip nearby may unblock it. */
    private void flipEdges() {
        boolean[] settled = new boolean[degree.length];
        boolean flipped = true;
        while (flipped) {
            flipped = false;
            for (int node = 0; node < degree.length; node++) {
                if (settled[node]) {
                    continue;
                }
                settled[node] = true;
                for (int k = 0; k < degree[node]; k++) {
                    if (cotangents(node, k) < -FLIP_MARGIN) {
                        settled[node] = false;
                        flipped |= flip(node, k, settled);
                    }
                }
            }
        }
    }

    private boolean flip(int node, int k, boolean[] settled) {
        int other = neighbour(node, k);
        int left = neighbour(node, k + 1);
        int right = neighbour(node, k - 1);
        if (degree[node] == MIN_DEGREE
                || degree[other] == MIN_DEGREE
                || degree[left] == MAX_DEGREE
                || degree[right] == MAX_DEGREE) {
            return false;
        }
        remove(node, other);
        remove(other, node);
        insertAfter(left, node, right);
        insertAfter(right, other, left);
        settled[other] = false;
        settled[left] = false;
        settled[right] = false;
        return true;
    }

    private void remove(int node, int neighbour) {
        if (degree[node] > 0) {
            int slot = slot(node, neighbour);
            degree[node]--;
            System.arraycopy(ring, slot + 1, ring, slot, MAX_DEGREE * node + degree[node] - slot);
        }
    }

    private void insertAfter(int node, int previous, int neighbour) {
        if (degree[node] > 0) {
            int slot = slot(node, previous) + 1;
            System.arraycopy(ring, slot, ring, slot + 1, MAX_DEGREE * node + degree[node] - slot);
            ring[slot] = neighbour;
            degree[node]++;
        }
    }

    private int slot(int node, int neighbour) {
        int slot = MAX_DEGREE * node;
        while (ring[slot] != neighbour) {
            slot++;
        }
        return slot;
    }
}
