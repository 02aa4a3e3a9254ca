package dev.conjugo.sparse.internal.partition;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Contracts a pattern to small breadth-first clusters in one pass, where matchings would take five. */
final class Clustering {
    private static final int FREE = -1;

    /** In a cluster of more rows than this, every other one stands for two when ties are counted. */
    private static final int SAMPLED = 12;

    private final Csr pattern;
    private final int[] clusterOf;
    private final int[] members;

    /** For each earlier cluster, its entries in the rows of the present one; and the clusters that have any. */
    private final int[] ties;

    private final int[] tied;
    private int tiedCount;
    private int[] reached = {};

    private Clustering(Csr pattern, int largest) {
        this.pattern = pattern;
        this.clusterOf = new int[pattern.rows()];
        this.members = new int[largest];
        this.ties = new int[pattern.rows()];
        this.tied = new int[pattern.rows() + 1];
        Arrays.fill(clusterOf, FREE);
    }

    /**
     * Grows clusters of at most {@code largest} rows, from seeds in this sequence. An edge counts the entries of the later cluster's rows in the earlier one's columns.
     */
    static Coarsening of(Csr pattern, int[] sequence, int largest, Executor executor) {
        Clustering clustering = new Clustering(pattern, largest);
        IntStream.Builder weights = IntStream.builder();
        IntStream.Builder edges = IntStream.builder();
        int count = 0;
        for (int seed : sequence) {
            if (clustering.clusterOf[seed] == FREE) {
                executor.checkpoint();
                weights.add(clustering.grow(seed, count));
                for (; clustering.tiedCount > 0; clustering.tiedCount--) {
                    int other = clustering.tied[clustering.tiedCount - 1];
                    edges.add(count).add(other).add(clustering.ties[other]);
                    clustering.ties[other] = 0;
                }
                count++;
            }
        }
        return clustering.graph(weights.build().toArray(), edges.build().toArray());
    }

    private int grow(int seed, int cluster) {
        int[] column = pattern.column();
        members[0] = seed;
        clusterOf[seed] = cluster;
        int size = 1;
        for (int m = 0; m < size && size < members.length; m++) {
            for (int k = pattern.start()[members[m]], end = pattern.start()[members[m] + 1];
                    k < end && size < members.length;
                    k++) {
                if (clusterOf[column[k]] == FREE) {
                    clusterOf[column[k]] = cluster;
                    members[size++] = column[k];
                }
            }
        }
        countTies(size, cluster);
        return size;
    }

    /** Each loop's loads are independent, so that their cache misses overlap. */
    private void countTies(int size, int cluster) {
        int step = size > SAMPLED ? 2 : 1;
        int count = 0;
        for (int m = 0; m < size; m += step) {
            int length = pattern.length(members[m]);
            reached = reached.length < count + length ? Arrays.copyOf(reached, 2 * (count + length)) : reached;
            System.arraycopy(pattern.column(), pattern.start()[members[m]], reached, count, length);
            count += length;
        }
        for (int k = 0; k < count; k++) {
            reached[k] = clusterOf[reached[k]];
        }
        int earlier = 0;
        for (int k = 0; k < count; k++) {
            int other = reached[k];
            reached[earlier] = other;
            earlier += (~other & (other - cluster)) >>> 31; // 0 <= other < cluster
        }
        for (int k = 0; k < earlier; k++) {
            tied[tiedCount] = reached[k];
            tiedCount += (ties[reached[k]] - 1) >>> 31;
            ties[reached[k]] += step;
        }
    }

    /** Takes each edge once, as its two ends and its weight. */
    private Coarsening graph(int[] weight, int[] edges) {
        int[] start = new int[weight.length + 1];
        for (int e = 0; e < edges.length; e += 3) {
            start[edges[e] + 1]++;
            start[edges[e + 1] + 1]++;
        }
        int[] adjacent = new int[Csr.accumulate(start)];
        int[] edgeWeight = new int[adjacent.length];
        int[] next = start.clone();
        for (int e = 0; e < edges.length; e += 3) {
            for (int end = 0; end < 2; end++) {
                int at = next[edges[e + end]]++;
                adjacent[at] = edges[e + 1 - end];
                edgeWeight[at] = edges[e + 2];
            }
        }
        return new Coarsening(new Graph(weight.length, start, adjacent, weight), edgeWeight, clusterOf);
    }
}
