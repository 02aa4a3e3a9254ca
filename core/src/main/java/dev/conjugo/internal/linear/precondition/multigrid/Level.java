package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.multigrid.Smoother.Interval;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * One level's matrix, with all that follows from its values alone.
 *
 * @param bandwidth the largest distance, in nodes, of a block from the diagonal
 * @param uncancelled what each diagonal entry would be if nothing had cancelled in it
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Level(
        BlockCsr blocks,
        int bandwidth,
        Csr csr,
        ParallelMatrix product,
        VectorSpace space,
        double[] uncancelled,
        Scaling scaling,
        Smoother smoother) {

    /** Makes the level of the caller's matrix, in blocks of the size that was declared or that the pattern shows. */
    static Level finest(LinearSystem system) {
        int declared = system.unknowns().blockSize();
        BlockCsr blocks = BlockCsr.of(
                system.csr(), declared > 0 ? declared : BlockPattern.blockSize(system.csr()), system.executor());
        return finest(blocks, blocks.bandwidth(system.executor()), system);
    }

    /** Returns this finest level with new values. */
    Level withValuesOf(LinearSystem system) {
        return finest(blocks.withValuesOf(system.csr(), system.executor()), bandwidth, system);
    }

    /** The idle unknowns of the finest level get a weight too, or the cycle would be singular. */
    private static Level finest(BlockCsr blocks, int bandwidth, LinearSystem system) {
        Csr csr = system.csr();
        double[] diagonal = system.diagonal();
        ParallelMatrix product = system.product();
        VectorSpace space = system.space();
        Scaling scaling = Scaling.of(diagonal, diagonal, space.engine().executor());
        Interval interval = blocks.isScalar() ? Interval.FINEST : Interval.FINEST_OF_BLOCKS;
        Smoother smoother = new Smoother(csr, space, scaling, scaling.unit(), interval);
        return new Level(blocks, bandwidth, csr, product, space, diagonal, scaling, smoother);
    }

    /** Returns the level below this one, whose matrix is R A P. */
    Level coarsened(Galerkin galerkin, Engine engine) {
        Executor executor = engine.executor();
        BlockCsr rap = galerkin.product(blocks, executor);
        Csr a = rap.toCsr(executor);
        VectorSpace below = new VectorSpace(a.rows(), engine.sizedFor(ParallelMatrix.work(a)));
        return coarse(
                rap,
                rap.bandwidth(executor),
                a,
                new ParallelMatrix(a, true, below.engine()),
                below,
                galerkin.diagonalProduct(uncancelled, executor));
    }

    int rows() {
        return csr.rows();
    }

    int entries() {
        return csr.entries();
    }

    /** Returns this coarse level for new values on the level above. It overwrites the layout. */
    Level refilled(Level above, Galerkin galerkin, Executor executor) {
        BlockCsr rap = galerkin.numericProduct(blocks, above.blocks, executor);
        Csr a = csr.withValues(rap.value());
        product.refill(a);
        return coarse(rap, bandwidth, a, product, space, galerkin.diagonalProduct(above.uncancelled, executor));
    }

    private static Level coarse(
            BlockCsr blocks, int bandwidth, Csr csr, ParallelMatrix product, VectorSpace space, double[] uncancelled) {
        double[] diagonal = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                diagonal[i] = csr.get(i, i);
            }
        });
        Scaling scaling = Scaling.of(diagonal, uncancelled, space.engine().executor());
        Smoother smoother = new Smoother(csr, space, scaling, 0, Interval.COARSE);
        return new Level(blocks, bandwidth, csr, product, space, uncancelled, scaling, smoother);
    }
}
