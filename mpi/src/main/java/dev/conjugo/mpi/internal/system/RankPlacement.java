package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.system.Placement;
import dev.conjugo.internal.linear.system.Rows;
import dev.conjugo.internal.parallel.Halo;
import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.ColumnMap;
import dev.conjugo.mpi.internal.matrix.RankNodes;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/** The place of any rows on these columns. */
record RankPlacement(
        Group group,
        ColumnMap columns,
        RankNodes unknowns,
        @Nullable Halo halo) implements Placement {
    /** Collective. */
    static RankPlacement of(Group group, ColumnMap columns) {
        RankNodes unknowns = new RankNodes(group, columns);
        return new RankPlacement(group, columns, unknowns, unknowns.halo(1));
    }

    @Override
    public long firstRow() {
        return columns.owners.first();
    }

    @Override
    public NodeMap nodes(int size) {
        return size == 1 ? unknowns : new RankNodes(group, columns.ofNodes(size));
    }

    @Override
    public double[] withGhosts(double[] v) {
        if (halo == null) {
            return v;
        }
        double[] all = new double[columns.size()];
        halo.extend(v, all);
        return all;
    }

    @Override
    public Rows transpose(Csr a, Executor executor) {
        RowBlock transposed = new RowBlock(columns, a).transposed(group, executor);
        return new Rows(transposed.csr(), of(group, transposed.columns()));
    }
}
