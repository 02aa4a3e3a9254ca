package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.DistributedAlgebra;
import dev.conjugo.mpi.internal.matrix.DistributedOperator;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.List;
import java.util.function.Function;

/** z = P B Pᵀ r, where B is an approximate inverse of Pᵀ A P. */
final class CoarseCorrection implements PreparedPreconditioner {
    private final DistributedOperator restriction;
    private final DistributedOperator prolongation;
    private final PreparedPreconditioner below;
    private final double[] coarseR;
    private final double[] coarseZ;

    CoarseCorrection(
            Group group,
            RowBlock a,
            RowBlock p,
            Engine engine,
            Function<RowBlock, PreparedPreconditioner> coarseSolver) {
        Executor executor = engine.executor();
        RowBlock r = DistributedAlgebra.transpose(group, p);
        below = coarseSolver.apply(
                DistributedAlgebra.multiply(group, r, DistributedAlgebra.multiply(group, a, p, executor), executor));
        restriction = new DistributedOperator(group, r, engine);
        prolongation = new DistributedOperator(group, p, engine);
        coarseR = new double[r.rows().size()];
        coarseZ = new double[r.rows().size()];
    }

    /** Unlike other preconditioners, this one allows z to be r. */
    @Override
    public void apply(double[] r, double[] z) {
        restriction.apply(r, coarseR);
        below.apply(coarseR, coarseZ);
        prolongation.apply(coarseZ, z);
    }

    @Override
    public List<MultigridLevel> levels() {
        return below.levels();
    }
}
