package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.multigrid.NearNullSpace;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each rank's preconditioner of its own block, perhaps plus a coarse correction with one constant for each rank
 * (Nicolaides, 1987). It hides the kind of the inner one, on which a method might branch differently from rank to rank.
 */
public final class AdditiveSchwarz implements PreparedPreconditioner {
    private final PreparedPreconditioner own;
    private final VectorSpace space;
    private final double shift;
    private final long factorNonzeros;
    private final @Nullable PreparedPreconditioner coarse;
    private final double[] correction;

    /** Collective. The correction is for positive definite matrices. */
    public AdditiveSchwarz(Group group, RowBlock a, PreparedPreconditioner own, boolean corrected, VectorSpace space) {
        this.own = own;
        this.space = space;
        this.shift = group.max(own.shift());
        this.factorNonzeros = (long) group.sum((double) own.factorNonzeros());
        this.correction = new double[corrected ? space.size() : 0];
        this.coarse = corrected
                ? new CoarseCorrection(
                        group,
                        a,
                        RowBlock.diagonalBlock(group, a.rows(), ones(space.size())),
                        space.engine(),
                        small -> new ReplicatedMultigrid(group, small, 1, NearNullSpace.CONSTANT, space.engine()))
                : null;
    }

    private static Csr ones(int rows) {
        double[] value = new double[rows];
        Arrays.fill(value, 1);
        return new Csr(rows, Math.min(1, rows), IntStream.rangeClosed(0, rows).toArray(), new int[rows], value);
    }

    @Override
    public void apply(double[] r, double[] z) {
        own.apply(r, z);
        if (coarse != null) {
            coarse.apply(r, correction);
            space.axpy(1, correction, z);
        }
    }

    @Override
    public double shift() {
        return shift;
    }

    @Override
    public long factorNonzeros() {
        return factorNonzeros;
    }
}
