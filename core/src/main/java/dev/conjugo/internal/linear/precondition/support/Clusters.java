package dev.conjugo.internal.linear.precondition.support;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.graph.UnionFind;
import java.util.Arrays;

/**
 * The pieces that form when each node takes its heaviest link: one round of Borůvka's algorithm. Each has at least two nodes.
 *
 * @param of the cluster of each node, which is {@code count} for a node whose piece holds the ground
 * @param first where each cluster starts in {@code members}, and then where the last ends
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
record Clusters(int count, int[] of, int[] first, int[] members) {
    static final int GROUND = -1;

    static Clusters along(int[] heaviest) {
        int n = heaviest.length;
        UnionFind pieces = new UnionFind(n + 1); // The ground is 0, and node i is i + 1.
        for (int i = 0; i < n; i++) {
            pieces.unite(i + 1, heaviest[i] + 1);
        }
        int[] root = pieces.roots();
        int[] number = new int[n + 1];
        int count = 0;
        for (int i = 1; i <= n; i++) {
            number[i] = count;
            count += root[i] == i ? 1 : 0;
        }
        number[0] = count;
        int[] of = new int[n];
        Arrays.setAll(of, i -> number[root[i + 1]]);
        int[] first = Compression.pointers(count + 1, of, n);
        int[] next = first.clone();
        int[] members = new int[n];
        for (int i = 0; i < n; i++) {
            members[next[of[i]]++] = i;
        }
        return new Clusters(count, of, first, members);
    }
}
