package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.multigrid.Multigrid;
import dev.conjugo.internal.linear.precondition.multigrid.NearNullSpace;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.mpi.internal.group.Gathering;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.DistributedAlgebra;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.ArrayList;
import java.util.List;

/** A small matrix that every rank holds whole and runs multigrid on, for one gathering and no scattering a cycle. */
final class ReplicatedMultigrid implements PreparedPreconditioner {
    /** Added to the diagonal, as a share of it, so that rounding in Pᵀ A P cannot make a singular matrix indefinite. */
    private static final double SHIFT = 0x1p-42;

    private final Gathering gathering;
    private final Multigrid multigrid;
    private final int first;
    private final double[] wholeR;
    private final double[] wholeZ;

    ReplicatedMultigrid(Group group, RowBlock rowBlock, int blockSize, NearNullSpace modes, Engine engine) {
        Csr a = DistributedAlgebra.replicate(group, rowBlock);
        for (int i = 0; i < a.rows(); i++) {
            if (a.find(i, i) >= 0) {
                a.value()[a.find(i, i)] *= 1 + SHIFT;
            }
        }
        VectorSpace space = new VectorSpace(a.rows(), engine.sizedFor(ParallelMatrix.work(a)));
        gathering = new Gathering(group, rowBlock.rows());
        first = (int) rowBlock.rows().first();
        wholeR = space.newVector();
        wholeZ = space.newVector();
        List<double[]> vectors = new ArrayList<>();
        for (int c = 0; c < modes.count() && !modes.isConstant(); c++) {
            vectors.add(space.newVector());
            gathering.run(modes.vector(c), vectors.get(c));
        }
        ParallelMatrix product = new ParallelMatrix(a, false, space.engine());
        multigrid = new Multigrid(LinearSystem.whole(Unknowns.of(space, blockSize, vectors, List.of()), a, product));
    }

    @Override
    public void apply(double[] r, double[] z) {
        gathering.run(r, wholeR);
        multigrid.apply(wholeR, wholeZ);
        System.arraycopy(wholeZ, first, z, 0, z.length);
    }

    @Override
    public List<MultigridLevel> levels() {
        return multigrid.levels();
    }
}
