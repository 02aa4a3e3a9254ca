package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.system.GraphShape;
import dev.conjugo.internal.linear.system.Reordering;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.simd.internal.layout.Sparsity;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.Permutation;
import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import dev.conjugo.sparse.internal.partition.RecursiveBisection;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A better numbering of a distributed matrix's nodes.
 *
 * @param number the new global number of each node that this rank was given
 * @param shape that of the whole graph, or the most that one rank has seen of it
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Partitioning(long[] number, GraphShape shape) {
    /** A compact part of m nodes of a solid mesh has less than this share of its entries, over ∛m, in other parts' columns. */
    private static final double SURFACE = 6;

    /** However small the parts, a division is poor if it cuts this share of the entries that a random one would. */
    private static final double OF_RANDOM = 0.6;

    /** If no level of the search is more than this share of a part, cutting the order into slabs leaves too little for bisection to gain. */
    private static final double NARROW_LEVEL = 0.1;

    // What rank 0 holds at the most while it partitions: for each block, two copies of an int; for each node, ten ints.
    private static final double BYTES_PER_BLOCK = 8;
    private static final double BYTES_PER_NODE = 40;

    /** The share of its heap that it may take for that. */
    private static final double HEAP_SHARE = 0.5;

    /** Returns whether so many entries lie in ghost columns that the rows should move. Collective. */
    static boolean isPoor(Group group, Csr a, int nodeSize) {
        BlockCsr rows = BlockCsr.of(a);
        double[] sums = {0, a.entries(), a.rows(), (double) a.rows() * a.rows()};
        for (int i = 0; i < a.rows() && a.columns() > a.rows(); i++) {
            sums[0] += a.start()[i + 1] - rows.endOfSquare(i);
        }
        group.sum(sums, sums.length);
        double typical = sums[3] / sums[2]; // The size of the part that a random row lies in.
        return sums[0]
                > sums[1]
                        * Math.min(SURFACE / StrictMath.cbrt(typical / nodeSize), OF_RANDOM * (1 - typical / sums[2]));
    }

    /**
     * Gathers the pattern on rank 0, which divides it and orders each part by reverse Cuthill-McKee. Collective.
     *
     * @return null if it would not fit there
     */
    static @Nullable Partitioning acrossRanks(Group group, RowBlock given, Csr nodes, int size, Executor executor) {
        Partition owners = given.rows().ofNodes(size);
        double blocks = group.sum(nodes.entries());
        double bytes = BYTES_PER_BLOCK * blocks + BYTES_PER_NODE * (double) owners.total();
        if (Math.max(blocks, (double) owners.total()) > Csr.MAX_SIZE
                || group.any(group.rank() == 0
                        && bytes > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory())) {
            return null;
        }
        int[] first = IntStream.rangeClosed(0, group.size())
                .map(r -> (int) owners.first(r))
                .toArray();
        Csr whole = gather(group, given, nodes, size, first);
        Message[] numbers = group.noMessages();
        double[] shape = new double[2];
        if (group.rank() == 0) {
            ReverseCuthillMcKee.Levels levels =
                    Objects.requireNonNull(ReverseCuthillMcKee.quickly(whole, whole.rows()));
            boolean thickSlabs = levels.widest() <= NARROW_LEVEL * whole.rows() / group.size();
            int[] number = thickSlabs
                    ? Permutation.inverse(levels.order())
                    : RecursiveBisection.renumber(whole, levels.order(), first, executor);
            Arrays.setAll(numbers, r -> Message.of(number, first[r], first[r + 1]));
            shape[0] = (double) size * levels.widest();
            shape[1] = levels.depth();
        }
        int[] own = new int[nodes.rows()];
        group.exchange(numbers)[0].unpack(own, 0, own.length);
        group.sum(shape, shape.length);
        return new Partitioning(
                Arrays.stream(own).asLongStream().toArray(), new GraphShape((long) shape[0], (long) shape[1]));
    }

    /** Returns the whole pattern, with its rows unsorted, on rank 0, and an empty one elsewhere. */
    private static Csr gather(Group group, RowBlock given, Csr nodes, int size, int[] first) {
        int[] global = new int[nodes.columns()];
        Arrays.setAll(global, j -> (int) (given.columns().global(size * j) / size));
        int[] own = new int[nodes.entries()];
        for (int k = 0; k < own.length; k++) {
            own[k] = global[nodes.column()[k]];
        }
        int[] lengths = new int[nodes.rows()];
        Arrays.setAll(lengths, nodes::length);
        int n = group.rank() == 0 ? first[group.size()] : 0;
        int[] start = new int[n + 1];
        gather(group, lengths, start, r -> 1 + first[r]);
        int[] column = new int[Csr.accumulate(start)];
        gather(group, own, column, r -> start[first[r]]);
        return new Csr(n, n, start, column, new double[0]);
    }

    private static void gather(Group group, int[] own, int[] whole, IntUnaryOperator place) {
        Message[] messages = group.noMessages();
        if (group.rank() > 0) {
            messages[0] = Message.of(own, 0, own.length);
        }
        messages = group.exchange(messages);
        if (group.rank() == 0) {
            System.arraycopy(own, 0, whole, place.applyAsInt(0), own.length);
            for (int r = 1; r < messages.length; r++) {
                messages[r].unpack(whole, place.applyAsInt(r), place.applyAsInt(r + 1));
            }
        }
    }

    /** Leaves every node on its rank, and reorders those ranks' own blocks that one process would. Collective; null if none gains. */
    static @Nullable Partitioning withinRanks(Group group, RowBlock given, Sparsity own, int size, boolean wantsBand) {
        Reordering reordering = Reordering.propose(own, size, wantsBand);
        if (!group.any(reordering != null)) {
            return null;
        }
        long first = given.rows().first() / size;
        long[] number = new long[own.csr().rows() / size];
        for (int i = 0; i < number.length; i++) {
            number[reordering == null ? i : reordering.order()[size * i] / size] = first + i;
        }
        GraphShape shape = reordering == null ? new GraphShape(0, 0) : reordering.shape();
        return new Partitioning(number, new GraphShape((long) group.max((double) shape.width()), (long)
                group.max((double) shape.depth())));
    }
}
