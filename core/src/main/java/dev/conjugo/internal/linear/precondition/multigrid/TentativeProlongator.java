package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.sparse.internal.algebra.BlockProducts;
import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * The tentative prolongator T: the modes cut into one piece for each aggregate, with B = T·B_c. Each piece is factored
 * as Q R; Q is the aggregate's block column of T, and R its rows of the coarse modes. Orthogonalising a rotation against
 * the translations centres it on the aggregate. A mode that depends on the earlier ones there leaves a column of zeros.
 */
final class TentativeProlongator {
    /** A mode is dependent when less than this share of it is left outside the span of the earlier ones. */
    private static final double DEPENDENT = 0x1p-42;

    private static final int GRAIN = 128;

    /** The aggregates of this rank's nodes and of its ghosts. */
    final Aggregates aggregates;

    final NodeMap coarseNodes;

    /** One block for each node, row by row; or nothing for the constant mode, whose every block is 1. */
    final double[] value;

    /** The modes on all those aggregates. */
    final NearNullSpace coarseNearNullSpace;

    private final double[] ownCoarseModes;

    /** Takes over this rank's aggregates. */
    TentativeProlongator(Aggregates own, Level level, NearNullSpace modes) {
        int size = level.blocks().height();
        int k = modes.count();
        double[] q = new double[modes.value().length + BlockProducts.PADDING];
        this.ownCoarseModes =
                new double[modes.isConstant() ? 0 : Csr.checkedSize((long) k * k * own.count(), "coarse modes")];
        if (!modes.isConstant()) {
            factorAll(own, size, modes, q, level.executor());
            q = level.nodes().extend(q, size * k);
            int padded = size * k * own.of().length + BlockProducts.PADDING;
            q = q.length < padded ? Arrays.copyOf(q, padded) : q;
        }
        this.value = q;
        this.coarseNodes = level.nodes().ofAggregates(own.of(), own.count());
        this.aggregates = new Aggregates(own.of(), own.count() + coarseNodes.ghosts());
        this.coarseNearNullSpace =
                modes.isConstant() ? modes : new NearNullSpace(k, false, coarseNodes.extend(ownCoarseModes, k * k));
    }

    /** Returns the modes of the next level, on the nodes that this rank owns there. */
    NearNullSpace modesOn(NodeMap next) {
        int k = coarseNearNullSpace.count();
        return coarseNearNullSpace.isConstant()
                ? coarseNearNullSpace
                : new NearNullSpace(k, false, coarseNodes.handOver(ownCoarseModes, next));
    }

    private void factorAll(Aggregates aggregates, int blockSize, NearNullSpace modes, double[] q, Executor executor) {
        int k = modes.count();
        int[] start = new int[aggregates.count() + 1];
        for (int aggregate : aggregates.of()) {
            start[aggregate + 1] += aggregate == Aggregates.NONE ? 0 : blockSize;
        }
        int[] unknowns = new int[Csr.accumulate(start)];
        int[] next = start.clone();
        for (int i = 0; i < blockSize * aggregates.of().length; i++) {
            int aggregate = aggregates.of()[i / blockSize];
            if (aggregate != Aggregates.NONE) {
                unknowns[next[aggregate]++] = i;
            }
        }
        executor.ranges(aggregates.count(), GRAIN, (from, to, worker) -> {
            for (int g = from; g < to; g++) {
                factor(modes, Arrays.copyOfRange(unknowns, start[g], start[g + 1]), q, k * k * g);
            }
        });
    }

    /** Gram-Schmidt, twice over so that Q is orthonormal however far the aggregate lies from the origin. */
    private void factor(NearNullSpace modes, int[] unknowns, double[] blocks, int at) {
        int k = modes.count();
        double[] r = ownCoarseModes;
        double[][] q = new double[k][unknowns.length];
        for (int c = 0; c < k; c++) {
            double[] v = q[c];
            load(modes.value(), k, c, unknowns, v);
            double whole = Math.sqrt(dot(v, v));
            for (int pass = 0; pass < 2; pass++) {
                for (int earlier = 0; earlier < c; earlier++) {
                    double share = dot(q[earlier], v);
                    r[at + k * earlier + c] += share;
                    subtract(share, q[earlier], v);
                }
            }
            double left = Math.sqrt(dot(v, v));
            boolean independent = left > DEPENDENT * whole;
            r[at + k * c + c] = independent ? left : 0;
            store(independent ? 1 / left : 0, v, unknowns, blocks, k, c);
        }
    }

    private static void load(double[] rows, int width, int c, int[] unknowns, double[] v) {
        for (int u = 0; u < v.length; u++) {
            v[u] = rows[width * unknowns[u] + c];
        }
    }

    /** Scales v, and writes it to column c of these unknowns' rows. */
    private static void store(double factor, double[] v, int[] unknowns, double[] rows, int width, int c) {
        for (int u = 0; u < v.length; u++) {
            v[u] *= factor;
            rows[width * unknowns[u] + c] = v[u];
        }
    }

    private static void subtract(double share, double[] q, double[] v) {
        for (int u = 0; u < v.length; u++) {
            v[u] -= share * q[u];
        }
    }

    private static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }

    /** Returns this rank's rows of T. */
    BlockCsr matrix(Level level) {
        int blockSize = level.blocks().height();
        int slots = blockSize * coarseNearNullSpace.count();
        RowBuffer.RowWriter rows = (i, out) -> {
            out.reserve(1);
            out.column[out.used] = aggregates.of()[i];
            for (int s = 0; s < slots; s++) {
                out.value[slots * out.used + s] = coarseNearNullSpace.isConstant() ? 1 : value[slots * i + s];
            }
            return aggregates.of()[i] == Aggregates.NONE ? 0 : 1;
        };
        return RowBuffer.collect(
                level.blocks().rows(),
                aggregates.count(),
                blockSize,
                coarseNearNullSpace.count(),
                64 * GRAIN,
                level.executor(),
                () -> rows);
    }
}
