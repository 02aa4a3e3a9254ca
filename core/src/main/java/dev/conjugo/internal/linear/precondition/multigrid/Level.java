package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.internal.linear.precondition.multigrid.Smoother.Polynomial;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * One level's matrix, with all that follows from its values alone.
 *
 * @param bandwidth the largest distance, in nodes, of a block from the diagonal
 * @param gross what each diagonal entry would be if nothing had cancelled in it
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Level(
        BlockCsr nodes,
        int bandwidth,
        Csr csr,
        ParallelMatrix product,
        VectorSpace space,
        double[] gross,
        Scaling scaling,
        Smoother smoother) {

    /** Makes the level of the caller's matrix. Its idle unknowns get a weight too, or the cycle would be singular. */
    static Level finest(BlockCsr nodes, int bandwidth, StoredMatrix matrix) {
        Csr csr = matrix.csr();
        double[] diagonal = matrix.diagonal();
        ParallelMatrix product = matrix.product();
        VectorSpace space = matrix.space();
        Scaling scaling = Scaling.of(diagonal, diagonal, space.engine().executor());
        Polynomial polynomial = nodes.isScalar() ? Polynomial.FINEST : Polynomial.FINEST_OF_BLOCKS;
        Smoother smoother = new Smoother(csr, space, scaling, scaling.unit(), polynomial);
        return new Level(nodes, bandwidth, csr, product, space, diagonal, scaling, smoother);
    }

    static Level coarse(BlockCsr nodes, double[] gross, Engine engine) {
        Csr csr = nodes.toCsr(engine.executor());
        VectorSpace space = new VectorSpace(csr.rows(), engine.sizedFor(ParallelMatrix.work(csr)));
        return coarse(
                nodes,
                nodes.bandwidth(engine.executor()),
                csr,
                new ParallelMatrix(csr, true, space.engine()),
                space,
                gross);
    }

    int rows() {
        return csr.rows();
    }

    int entries() {
        return csr.entries();
    }

    /** Returns this coarse level with new values, in the same layout. */
    Level refilled(BlockCsr values, double[] newGross) {
        Csr refilled = csr.withValues(values.value());
        product.refill(refilled);
        return coarse(values, bandwidth, refilled, product, space, newGross);
    }

    private static Level coarse(
            BlockCsr nodes, int bandwidth, Csr csr, ParallelMatrix product, VectorSpace space, double[] gross) {
        double[] diagonal = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                diagonal[i] = csr.get(i, i);
            }
        });
        Scaling scaling = Scaling.of(diagonal, gross, space.engine().executor());
        Smoother smoother = new Smoother(csr, space, scaling, 0, Polynomial.COARSE);
        return new Level(nodes, bandwidth, csr, product, space, gross, scaling, smoother);
    }
}
