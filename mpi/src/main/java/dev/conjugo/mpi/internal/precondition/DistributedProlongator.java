package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.linear.precondition.multigrid.Aggregation;
import dev.conjugo.internal.linear.precondition.multigrid.Multigrid;
import dev.conjugo.internal.linear.precondition.multigrid.NearNullSpace;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.DistributedAlgebra;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * P = (I − ω W A) T. Each rank aggregates its own unknowns for T, and the smoothing reaches across ranks (Tuminaro and
 * Tong, 2000).
 */
record DistributedProlongator(RowBlock p, NearNullSpace coarseNearNullSpace) {

    /** ω times the largest eigenvalue of W A: a little above the classical 4/3, as that estimate errs upwards. */
    private static final double DAMPING = 1.5;

    /** A coupling below this share of its row's strongest does not widen P. More keeps anisotropic levels sparser. */
    private static final double WEAK = 0.05;

    /** Returns the prolongation, or null on every rank if coarsening has stalled. */
    static @Nullable DistributedProlongator of(
            Group group,
            RowBlock a,
            int blockSize,
            NearNullSpace modes,
            double[] weights,
            double largest,
            boolean finest,
            Executor executor) {
        Aggregation own = Aggregation.of(a.ownBlock(), halfDiagonal(a), blockSize, modes, finest, executor);
        RowBlock t = RowBlock.diagonalBlock(group, a.rows(), own.tentative());
        if (t.columns().total() == 0
                || t.columns().total() > Multigrid.STALLED * a.rows().total()) {
            return null;
        }
        RowBlock smoothing = a.with(smoothing(a, weights, DAMPING / largest, modes.isConstant() ? WEAK : 0));
        return new DistributedProlongator(
                DistributedAlgebra.multiply(group, smoothing, t, executor), own.coarseNearNullSpace());
    }

    /**
     * Returns half the diagonal, against which no row looks dominant, so that none is left out of the aggregates. Rows at a
     * rank's boundary otherwise would be, since its own block lacks some of their couplings.
     */
    private static double[] halfDiagonal(RowBlock a) {
        return Arrays.stream(a.diagonal()).map(entry -> entry / 2).toArray();
    }

    /** Returns I − ω W A, with the weak couplings moved onto the diagonal so that the row sums stay. */
    private static Csr smoothing(RowBlock a, double[] weights, double omega, double weak) {
        Csr csr = a.csr();
        double[] value = csr.value();
        double[] smoothing = new double[value.length];
        for (int i = 0; i < csr.rows(); i++) {
            int diagonal = csr.find(i, a.below() + i);
            if (diagonal < 0) {
                continue;
            }
            double strongest = 0;
            for (int k = csr.start()[i]; k < csr.start()[i + 1]; k++) {
                strongest = k == diagonal ? strongest : Math.max(strongest, Math.abs(value[k]));
            }
            for (int k = csr.start()[i]; k < csr.start()[i + 1]; k++) {
                smoothing[Math.abs(value[k]) < weak * strongest ? diagonal : k] -= omega * (weights[i] * value[k]);
            }
            smoothing[diagonal] += 1;
        }
        return csr.withValues(smoothing);
    }
}
