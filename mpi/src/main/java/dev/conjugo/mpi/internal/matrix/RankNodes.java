package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.internal.parallel.Halo;
import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link ColumnMap} that has told its neighbours what it sees, and so can exchange numbers and rows with them. */
public final class RankNodes implements NodeMap {
    /** Where the ghosts are more than this share of the nodes, the parts are too thin for aggregates, and fewer ranks take them. */
    private static final double GHOST_SHARE = 0.5;

    private final Group group;
    private final ColumnMap map;

    /** For each rank, which of this rank's nodes are ghosts there. */
    private final int[][] wanted;

    /** Collective. */
    public RankNodes(Group group, ColumnMap map) {
        this.group = group;
        this.map = map;
        int[] cut = map.owners.cut(map.ghosts);
        Message[] asked = new Message[group.size()];
        Arrays.setAll(asked, r -> Message.of(Arrays.copyOfRange(map.ghosts, cut[r], cut[r + 1])));
        long first = map.owners.first();
        this.wanted = Arrays.stream(group.exchange(asked))
                .map(list -> Arrays.stream(list.words())
                        .mapToInt(j -> (int) (j - first))
                        .toArray())
                .toArray(int[][]::new);
    }

    @Override
    public int ghosts() {
        return map.ghosts.length;
    }

    @Override
    public @Nullable Halo halo(int width) {
        return ghosts() == 0 && Arrays.stream(wanted).allMatch(list -> list.length == 0)
                ? null
                : new RankHalo(group, map, wanted, width);
    }

    @Override
    public double[] extend(double[] own, int width) {
        Halo halo = halo(width);
        double[] all =
                halo == null ? own : new double[Csr.checkedSize((long) width * map.size(), "the numbers on one rank")];
        if (halo != null) {
            halo.extend(own, all);
        }
        group.proceed(); // What a failed rank sent means nothing.
        return all;
    }

    @Override
    public double[] accumulate(double[] all, int width) {
        Halo halo = halo(width);
        double[] own = halo == null ? all : new double[width * map.owners.size()];
        if (halo != null) {
            halo.accumulate(all, own);
        }
        group.proceed();
        return own;
    }

    @Override
    public NodeMap ofAggregates(int[] aggregateOf, int count) {
        Partition owners = Partition.of(group, count);
        double[] own = new double[map.owners.size()];
        Arrays.setAll(own, i -> aggregateOf[i] < 0 ? -1 : (double) (owners.first() + aggregateOf[i]));
        double[] all = extend(own, 1);
        Ghosts ghosts = new Ghosts();
        for (int j = own.length; j < all.length; j++) {
            if (all[j] >= 0) {
                ghosts.add((long) all[j]);
            }
        }
        ColumnMap coarse = ColumnMap.ascending(owners, ghosts);
        Arrays.setAll(aggregateOf, j -> all[j] < 0 ? -1 : coarse.local((long) all[j]));
        return new RankNodes(group, coarse);
    }

    @Override
    public Mapped withGhostRows(BlockCsr p, NodeMap columns, int fewest, Executor executor) {
        ColumnMap given = ((RankNodes) columns).map;
        long[] global = given.globals();
        Message[] packets = new Message[group.size()];
        Arrays.setAll(packets, r -> Packets.pack(p, wanted[r], k -> k, global, executor));
        packets = group.exchange(packets);
        int[] cut = map.owners.cut(map.ghosts);
        for (int r = 0; r < packets.length; r++) {
            Packets.shiftTargets(packets[r], p.rows() + cut[r]);
        }
        packets[group.rank()] = Packets.pack(p, IntStream.range(0, p.rows()).toArray(), k -> k, global, executor);
        Partition owners = given.owners.gathered(fewest, group.sum(given.ghosts.length) / GHOST_SHARE);
        ColumnMap reached = ColumnMap.ascending(owners, Packets.ghosts(packets, owners));
        return new Mapped(
                RowAssembly.of(packets, map.size(), reached, p.height(), p.width(), executor),
                new RankNodes(group, reached));
    }

    @Override
    public double[] handOver(double[] own, NodeMap next) {
        Message[] messages = group.noMessages();
        if (own.length > 0) {
            messages[((RankNodes) next).map.owners.owner(map.owners.first())] = Message.of(own);
        }
        return Distribution.concatenate(group.exchange(messages));
    }

    @Override
    public Mapped assemble(BlockCsr terms, Executor executor) {
        int size = terms.height();
        Message[] packets = group.exchange(Packets.forOwners(terms, map, map.globals(), executor));
        ColumnMap columns = ColumnMap.ownFirst(map.owners, Packets.ghosts(packets, map.owners));
        return new Mapped(
                RowAssembly.of(packets, map.owners.size(), columns, size, size, executor),
                new RankNodes(group, columns));
    }
}
