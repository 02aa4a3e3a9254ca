package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.internal.operator.OffDiagonalBlock;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Halo;
import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Products with a distributed matrix. The rank's own block runs on its fast layout while the halo travels, and the rows that have ghost columns then add their share.
 */
public final class DistributedOperator implements Operator {
    private final Group group;
    private final ParallelMatrix own;
    private final OffDiagonalBlock outer;
    private final @Nullable Halo halo;

    /** Takes a rank's rows, the map of their columns, and their own block on its layout. */
    public DistributedOperator(Group group, Csr rows, NodeMap columns, ParallelMatrix own, Executor executor) {
        this.group = group;
        this.own = own;
        this.outer = new OffDiagonalBlock(BlockCsr.of(rows), executor);
        this.halo = columns.halo(1);
    }

    @Override
    public void apply(double[] x, double[] y) {
        multiply(x, y, false);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        return group.sum(multiply(x, y, true));
    }

    private double multiply(double[] x, double[] y, boolean dot) {
        double sum = 0;
        double[] ghosts = x;
        if (halo != null) {
            halo.start(x);
        }
        try {
            if (dot) {
                sum = own.applyAndDot(x, y);
            } else {
                own.apply(x, y);
            }
        } finally {
            if (halo != null) {
                ghosts = halo.finish();
            }
        }
        double[] outside = outer.multiply(ghosts);
        for (int b = 0; b < outside.length; b++) {
            y[outer.boundary[b]] += outside[b];
            sum += x[outer.boundary[b]] * outside[b];
        }
        return sum;
    }
}
