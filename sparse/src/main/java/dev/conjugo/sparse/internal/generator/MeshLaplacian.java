package dev.conjugo.sparse.internal.generator;

import dev.conjugo.sparse.internal.csr.Compression;
import java.util.Arrays;

/**
 * The stiffness matrix of linear elements on a {@link Triangulation} whose frame is held at zero. An edge contributes
 * -(cot α + cot β) / 2, for the two angles that face it. The whole mesh is held, about 65 bytes a node, whichever rows
 * are asked for: a flip may depend on flips any distance away.
 */
final class MeshLaplacian extends Generator {
    private final Triangulation mesh;
    private final int[] nodeOf;

    /** The row of each node, and -1 on the frame. */
    private final int[] rowOf;

    private final int[] narrow = new int[Triangulation.MAX_DEGREE + 1];
    private final double[] entry = new double[Triangulation.MAX_DEGREE + 1];

    MeshLaplacian(int size, Noise noise, boolean shuffled) {
        mesh = new Triangulation(size, noise);
        nodeOf = new int[size * size];
        Arrays.setAll(nodeOf, row -> (row / size + 1) * (size + 2) + row % size + 1);
        if (shuffled) {
            shuffle(nodeOf);
        }
        rowOf = new int[(size + 2) * (size + 2)];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < nodeOf.length; row++) {
            rowOf[nodeOf[row]] = row;
        }
    }

    /** Shuffles by the Fisher-Yates method, with the length as the seed. */
    private static void shuffle(int[] items) {
        Noise noise = new Noise(items.length);
        for (int i = items.length - 1; i > 0; i--) {
            int j = (int) (noise.uniform(i) * (i + 1));
            int item = items[i];
            items[i] = items[j];
            items[j] = item;
        }
    }

    @Override
    public long rows() {
        return nodeOf.length;
    }

    @Override
    int length(long row) {
        int node = nodeOf[(int) row];
        int length = 1;
        for (int k = 0; k < mesh.degree(node); k++) {
            length += rowOf[mesh.neighbour(node, k)] >= 0 ? 1 : 0;
        }
        return length;
    }

    @Override
    void fill(long row, long[] column, double[] value, int at) {
        int node = nodeOf[(int) row];
        double diagonal = 0;
        int count = 0;
        for (int k = 0; k < mesh.degree(node); k++) {
            double weight = mesh.cotangents(node, k) / 2;
            diagonal += weight;
            int other = rowOf[mesh.neighbour(node, k)];
            if (other >= 0) {
                narrow[count] = other;
                entry[count++] = -weight;
            }
        }
        narrow[count] = (int) row;
        entry[count++] = diagonal;
        Compression.sortRow(narrow, entry, 0, count);
        for (int k = 0; k < count; k++) {
            column[k] = narrow[k];
            value[at + k] = entry[k];
        }
    }
}
