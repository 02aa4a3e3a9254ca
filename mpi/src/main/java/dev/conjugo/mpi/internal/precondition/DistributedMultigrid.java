package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.multigrid.LevelSummary;
import dev.conjugo.internal.linear.precondition.multigrid.NearNullSpace;
import dev.conjugo.internal.linear.precondition.relaxation.Chebyshev;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.precondition.relaxation.SpectralBounds;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.DistributedOperator;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A V-cycle of smoothed aggregation across ranks, from one level down. The Chebyshev smoother and the coarse matrices
 * are those of the whole system, so only the shapes of the aggregates depend on the partition.
 */
public final class DistributedMultigrid implements PreparedPreconditioner {
    /** A level of at most this many rows is replicated on every rank. */
    private static final int FEW_ROWS = 2000;

    /** A level of at most this many rows a rank is replicated too, since its aggregates would have no room. */
    private static final int FEW_ROWS_A_RANK = 64;

    /** The smoothing steps on the finest level. Coarser levels are cheaper, and take more. */
    private static final int FINEST_DEGREE = 2;

    private static final int COARSE_DEGREE = 3;
    /** The share of the spectrum, from below, that the smoother leaves to the next level. */
    private static final double LOWER_END = 0.1;

    private static final int ESTIMATE_STEPS = 16;

    private final DistributedOperator product;
    private final VectorSpace space;
    private final Chebyshev smoother;
    private final @Nullable PreparedPreconditioner correction;
    private final double[] residual;
    private final MultigridLevel summary;

    private DistributedMultigrid(
            Group group,
            RowBlock a,
            DistributedOperator product,
            int blockSize,
            NearNullSpace modes,
            boolean finest,
            Engine engine) {
        this.product = product;
        this.space = new VectorSpace(a.rows().size(), engine.sizedFor(ParallelMatrix.work(a.csr())), group);
        this.residual = space.newVector();
        this.summary = new LevelSummary(
                a.rows().total(),
                (long) group.sum(a.csr().entries()),
                product.own().layoutName());
        double[] weights = new Jacobi(a.diagonal(), space).weights();
        double bound = SpectralBounds.gershgorin(a.csr(), weights, space);
        double largest = SpectralBounds.estimate(product, weights, space, ESTIMATE_STEPS, bound)
                .largest();
        int degree = finest ? FINEST_DEGREE : COARSE_DEGREE;
        this.smoother = new Chebyshev(product, weights, space, degree, LOWER_END * largest, largest);
        DistributedProlongator down = DistributedProlongator.of(
                group,
                a,
                blockSize,
                modes,
                weights,
                largest,
                finest,
                space.engine().executor());
        this.correction = down == null
                ? null
                : new CoarseCorrection(
                        group,
                        a,
                        down.p(),
                        engine,
                        coarse -> below(group, coarse, modes.count(), down.coarseNearNullSpace(), engine));
    }

    /** Sets up the cycle. Collective. */
    public static PreparedPreconditioner of(
            Group group, RowBlock a, DistributedOperator product, int blockSize, NearNullSpace modes, Engine engine) {
        return isSmall(group, a)
                ? new ReplicatedMultigrid(group, a, blockSize, modes, engine)
                : new DistributedMultigrid(group, a, product, blockSize, modes, true, engine);
    }

    private static PreparedPreconditioner below(
            Group group, RowBlock a, int blockSize, NearNullSpace modes, Engine engine) {
        return isSmall(group, a)
                ? new ReplicatedMultigrid(group, a, blockSize, modes, engine)
                : new DistributedMultigrid(
                        group, a, new DistributedOperator(group, a, engine), blockSize, modes, false, engine);
    }

    private static boolean isSmall(Group group, RowBlock a) {
        return a.rows().total() <= Math.max(FEW_ROWS, (long) FEW_ROWS_A_RANK * group.size());
    }

    @Override
    public void apply(double[] r, double[] z) {
        smoother.apply(r, z);
        if (correction != null) {
            product.apply(z, residual);
            space.waxpby(1, r, -1, residual, residual);
            correction.apply(residual, residual);
            space.axpy(1, residual, z);
        }
        smoother.smooth(r, z);
    }

    @Override
    public List<MultigridLevel> levels() {
        List<MultigridLevel> levels = new ArrayList<>(List.of(summary));
        if (correction != null) {
            levels.addAll(correction.levels());
        }
        return List.copyOf(levels);
    }
}
