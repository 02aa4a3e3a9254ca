package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.internal.parallel.Halo;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A new numbering of a distributed matrix's nodes, under which each rank has as many as before. Every call is collective. */
public final class Redistribution {
    private final Group group;
    private final Partition rows;

    /** The unknowns that travel as one block: a node's if its blocks are nearly full, and otherwise one. */
    private final int unit;

    /** The pattern of those blocks in the caller's rows. */
    private final Csr pattern;

    /** The new global number of each block column of the caller's rows. */
    private final long[] number;

    /** Where each of the caller's own blocks lies in {@link #travelling}. */
    private final int[] place;

    /** The new nodes that this rank owns, and those that its caller's became. */
    private final double[] travelling;

    private final @Nullable Halo halo;

    /**
     * Takes the caller's rows in whole nodes, and the new global number of each node that this rank was given.
     *
     * @param nodes the pattern of the nodes
     */
    public Redistribution(Group group, RowBlock given, Csr nodes, int size, long[] newNumber) {
        this.group = group;
        this.rows = given.rows();
        this.unit = group.any(!BlockPattern.areNearlyFull(nodes, size, given.csr())) ? 1 : size;
        this.pattern = (unit == size ? nodes : given.csr()).withValues(new double[0]);
        int parts = size / unit;
        double[] all = new RankNodes(group, given.columns().ofNodes(size))
                .extend(Arrays.stream(newNumber).asDoubleStream().toArray(), 1);
        this.number = new long[parts * all.length];
        Arrays.setAll(number, j -> parts * (long) all[j / parts] + j % parts);
        long[] own = Arrays.copyOf(number, pattern.rows());
        Partition owners = rows.ofNodes(unit);
        ColumnMap destinations = ColumnMap.ownFirst(owners, new Ghosts().addAll(own, 0, owners));
        this.place = Arrays.stream(own).mapToInt(destinations::local).toArray();
        this.travelling = new double[unit * destinations.size()];
        this.halo = new RankNodes(group, destinations).halo(unit);
    }

    /** Returns this rank's new rows of a matrix with the pattern that this was made for. Blocks are filled with zeros. */
    public RowBlock apply(Csr a, Executor executor) {
        BlockCsr blocks = new BlockCsr(
                        pattern.rows(), pattern.columns(), unit, unit, pattern.start(), pattern.column(), a.value())
                .withValuesOf(a, executor);
        Partition owners = rows.ofNodes(unit);
        Message[] packets = group.exchange(Packets.forOwners(blocks, number, owners, number, executor));
        ColumnMap columns = ColumnMap.ownFirst(owners, Packets.ghosts(packets, owners));
        return new RowBlock(
                columns.ofUnknowns(unit, rows),
                RowAssembly.of(packets, owners.size(), columns, unit, unit, executor)
                        .toCsr(executor));
    }

    public void toInternal(double[] callers, double[] internal) {
        double[] all = halo == null ? internal : travelling;
        Arrays.fill(all, 0);
        for (int c = 0; c < unit; c++) {
            for (int i = 0; i < place.length; i++) {
                all[unit * place[i] + c] = callers[unit * i + c];
            }
        }
        if (halo != null) {
            halo.accumulate(all, internal);
        }
    }

    public void toCallers(double[] internal, double[] callers) {
        double[] all = halo == null ? internal : travelling;
        if (halo != null) {
            halo.extend(internal, all);
        }
        group.proceed(); // What a failed rank sent must not reach the caller.
        for (int c = 0; c < unit; c++) {
            for (int i = 0; i < place.length; i++) {
                callers[unit * i + c] = all[unit * place[i] + c];
            }
        }
    }
}
