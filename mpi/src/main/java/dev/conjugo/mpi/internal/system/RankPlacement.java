package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.system.Placement;
import dev.conjugo.internal.linear.system.Rows;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.DistributedAlgebra;
import dev.conjugo.mpi.internal.matrix.Halo;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The place of a row block, and of any other entries on its columns. */
record RankPlacement(Group group, RowBlock block, Halo halo) implements Placement {
    /** Collective. */
    static Rows rowsOf(Group group, RowBlock block) {
        return new Rows(block.csr(), new RankPlacement(group, block, new Halo(group, block)));
    }

    @Override
    public long firstRow() {
        return block.rows().first();
    }

    @Override
    public int diagonalOffset() {
        return block.below();
    }

    @Override
    public double[] withGhosts(double[] v) {
        return halo.extend(v);
    }

    @Override
    public Rows transpose(Csr a, Executor executor) {
        return rowsOf(group, DistributedAlgebra.transpose(group, block.with(a)));
    }
}
