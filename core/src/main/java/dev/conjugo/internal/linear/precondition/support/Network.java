package dev.conjugo.internal.linear.precondition.support;

import dev.conjugo.internal.linear.system.RowSummary;
import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.algebra.SparseAccumulator;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/**
 * A matrix read as a network of conductances. Each negative entry is a link, and what a diagonal entry has beyond its row's links
 * ties the node to the ground.
 */
final class Network {
    /** The bits of a conductance that rank it: the exponent and two more. */
    private static final long ROUNDED = -1L << 50;

    /** Jacobi's weight counts for this much on a cluster, whose correction overlaps those of its members. */
    private static final double SHARE = 0.75;

    /** The rows are in any order, and need no diagonal. */
    private final BlockCsr links;

    private final double[] ground;

    /** The weight of each node's residual, or 0 if it has no conductance. */
    final double[] weights;

    /** The node at the far end of each node's heaviest link, or {@link Clusters#GROUND} for a node whose ground outweighs all its links. */
    final int[] heaviest;

    /** Takes the conductances to the ground, or else the {@code diagonal} that they are to be found from. */
    private Network(BlockCsr links, double[] ground, double @Nullable [] diagonal, Executor executor) {
        this.links = links;
        this.ground = ground;
        this.weights = new double[links.rows()];
        this.heaviest = new int[links.rows()];
        executor.ranges(links.rows(), links.grain(), (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                weigh(i, diagonal);
            }
        });
    }

    static Network of(Csr a, double[] diagonal, Executor executor) {
        return new Network(BlockCsr.of(a), new double[a.rows()], diagonal, executor);
    }

    private void weigh(int i, double @Nullable [] diagonal) {
        int[] column = links.column();
        double[] value = links.value();
        double sum = 0;
        long best = 0;
        for (int k = links.start()[i], end = links.start()[i + 1]; k < end; k++) {
            double conductance = conductance(value[k]);
            long gain = rank(conductance, i, column[k]) - best;
            sum += conductance;
            best += gain & ~(gain >> 63); // The larger, without a branch that cannot be predicted.
        }
        if (diagonal != null) {
            double excess = diagonal[i] - sum;
            ground[i] = excess > 2 * RowSummary.ZERO_SUM * sum ? excess : 0;
        }
        double inverse = SHARE / (sum + ground[i]);
        weights[i] = Double.isFinite(inverse) ? inverse : 0;
        boolean grounded = ground[i] >= sum || (best & ROUNDED) == 0;
        heaviest[i] = grounded ? Clusters.GROUND : (int) best & Integer.MAX_VALUE;
    }

    /** Returns max(0, −entry), without a branch. */
    private static double conductance(double entry) {
        return 0.5 * Math.abs(entry) - 0.5 * entry;
    }

    /**
     * Orders links by their rounded conductance, and then by a hash that is the same from both ends. The low bits hold j. Without the
     * rounding, a conductance that varies smoothly would draw long paths into one cluster.
     */
    private static long rank(double conductance, int i, int j) {
        long hash = (((long) i * j + i + j) * 0x9E3779B97F4A7C15L) >>> 45;
        return (Double.doubleToRawLongBits(conductance) & ROUNDED) | (hash << 31) | j;
    }

    /** Returns the network with one node for each cluster. Its matrix is Pᵀ L P, for this network's L, summed so that nothing cancels. */
    Network contracted(Clusters clusters, Executor executor) {
        int count = clusters.count();
        double[] coarseGround = new double[count];
        int grain = (int) Math.max(1, (long) links.grain() * count / links.rows());
        BlockCsr coarse = RowBuffer.collect(count, count, 1, 1, grain, executor, () -> {
            SparseAccumulator row = new SparseAccumulator();
            return (cluster, out) -> {
                row.begin(0, count + 1);
                for (int m = clusters.first()[cluster]; m < clusters.first()[cluster + 1]; m++) {
                    coarseGround[cluster] += ground[clusters.members()[m]];
                    addLinks(clusters.members()[m], clusters.of(), row);
                }
                return writeLinks(row, cluster, coarseGround, out);
            };
        });
        return new Network(coarse, coarseGround, null, executor);
    }

    private void addLinks(int i, int[] clusterOf, SparseAccumulator row) {
        int[] column = links.column();
        double[] value = links.value();
        for (int k = links.start()[i], end = links.start()[i + 1]; k < end; k++) {
            row.add(clusterOf[column[k]], conductance(value[k]));
        }
    }

    /** Links within the cluster vanish, and those to the ground's cluster join its ground. Returns the number of the rest. */
    private static int writeLinks(SparseAccumulator row, int cluster, double[] ground, RowBuffer out) {
        out.reserve(row.size());
        int at = out.used;
        for (int t = 0; t < row.size(); t++) {
            int other = row.column(t);
            double conductance = row.take(t);
            if (other == ground.length) {
                ground[cluster] += conductance;
            } else {
                out.column[at] = other;
                out.value[at] = -conductance;
                at += other == cluster ? 0 : 1;
            }
        }
        return at - out.used;
    }
}
