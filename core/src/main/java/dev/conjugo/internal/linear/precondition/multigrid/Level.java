package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.simd.internal.layout.UpperTriangle;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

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
        ParallelMatrix product,
        VectorSpace space,
        double[] uncancelled,
        Scaling scaling,
        L1Weights weights) {
    /** Makes the level of the caller's matrix, in blocks of the size that was declared or that the pattern shows. */
    static Level finest(LinearSystem system) {
        int size = system.nodeSize();
        BlockCsr blocks = BlockCsr.of(system.csr(), system.sparsity().nodes(size), size, system.executor());
        return finest(blocks, system.sparsity().bandwidth(blocks.height()), system);
    }

    /** Returns this finest level with new values. */
    Level withValuesOf(LinearSystem system) {
        return finest(blocks.withValuesOf(system.csr(), system.executor()), bandwidth, system);
    }

    /** The idle unknowns of the finest level get a weight too, or the cycle would be singular. */
    private static Level finest(BlockCsr blocks, int bandwidth, LinearSystem system) {
        double[] diagonal = system.diagonal();
        VectorSpace space = system.space();
        Scaling scaling = Scaling.of(diagonal, diagonal, system.executor());
        L1Weights weights = new L1Weights(blocks, space, scaling, scaling.unit());
        return new Level(blocks, bandwidth, system.product(), space, diagonal, scaling, weights);
    }

    /** Returns the half that Gauss-Seidel sweeps. On any other layout products are so fast that Chebyshev wins, and this is null. */
    @Nullable
    UpperTriangle triangle() {
        return product.layout() instanceof UpperTriangle half ? half : null;
    }

    /** Returns the level below this one, whose matrix is R A P. It is smoothed as this one is. */
    Level coarsened(Galerkin galerkin, Engine engine) {
        Executor executor = engine.executor();
        BlockCsr rap = galerkin.product(blocks, executor);
        int width = rap.bandwidth(executor);
        VectorSpace below = new VectorSpace(rap.height() * rap.rows(), engine.sizedFor(ParallelMatrix.work(rap)));
        Layout layout = triangle() != null
                ? UpperTriangle.of(rap, width, executor)
                : Layouts.choose(rap.toCsr(executor), true, executor);
        ParallelMatrix matrix = new ParallelMatrix(rap, layout, true, below.engine());
        return coarse(rap, width, matrix, below, galerkin.diagonalProduct(uncancelled, executor));
    }

    Executor executor() {
        return space.engine().executor();
    }

    int rows() {
        return space.size();
    }

    int entries() {
        return blocks.value().length;
    }

    /** Returns this coarse level for new values on the level above. It overwrites the layout. */
    Level refilled(Level above, Galerkin galerkin, Executor executor) {
        BlockCsr rap = galerkin.numericProduct(blocks, above.blocks, executor);
        UpperTriangle triangle = triangle();
        if (triangle != null) {
            triangle.fill(rap, executor);
        } else {
            product.refill(rap.toCsr(executor));
        }
        return coarse(rap, bandwidth, product, space, galerkin.diagonalProduct(above.uncancelled, executor));
    }

    private static Level coarse(
            BlockCsr blocks, int bandwidth, ParallelMatrix product, VectorSpace space, double[] uncancelled) {
        Executor executor = space.engine().executor();
        Scaling scaling = Scaling.of(blocks.diagonal(executor), uncancelled, executor);
        L1Weights weights = new L1Weights(blocks, space, scaling, 0);
        return new Level(blocks, bandwidth, product, space, uncancelled, scaling, weights);
    }

    Smoother newSmoother(boolean finest) {
        UpperTriangle triangle = triangle();
        if (triangle != null) {
            return new GaussSeidel(this, triangle);
        }
        return new ChebyshevSmoother(
                this,
                !finest
                        ? ChebyshevSmoother.Interval.COARSE
                        : blocks.isScalar()
                                ? ChebyshevSmoother.Interval.FINEST
                                : ChebyshevSmoother.Interval.FINEST_OF_BLOCKS);
    }

    /** Returns the reciprocal of a pivot in this row. One that is rounding error or negative counts as a large one. */
    double inversePivot(int row, double pivot) {
        double safe = pivot > Scaling.NOISE * uncancelled[row] ? pivot : Math.max(uncancelled[row], -pivot);
        return safe >= Double.MIN_NORMAL ? 1 / safe : scaling.unit();
    }
}
