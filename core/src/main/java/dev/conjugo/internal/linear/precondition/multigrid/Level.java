package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.simd.internal.layout.UpperTriangle;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One rank's rows of one level's matrix, with all that follows from their values alone.
 *
 * @param blocks the rows, whose own columns come before the ghosts
 * @param bandwidth the largest distance, in nodes, of a block in an own column from the diagonal
 * @param product the own columns, on their layout
 * @param uncancelled what each diagonal entry would be if nothing had cancelled in it
 * @param summary the rows and entries of all ranks
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record Level(
        BlockCsr blocks,
        NodeMap nodes,
        int bandwidth,
        ParallelMatrix product,
        VectorSpace space,
        double[] uncancelled,
        Scaling scaling,
        L1Weights weights,
        LevelSummary summary) {
    /** Makes the level of the caller's matrix, in blocks of this size unless they would be nearly empty. */
    static Level finest(LinearSystem system, int size) {
        BlockCsr blocks = BlockCsr.of(system.csr(), system.sparsity().nodes(size), size, system.executor());
        if (system.space().ranks().any(blocks.height() != size)) {
            blocks = BlockCsr.of(system.csr());
        }
        int bandwidth = blocks.columns() == blocks.rows()
                ? system.sparsity().bandwidth(blocks.height())
                : blocks.squareBandwidth(system.executor());
        NodeMap nodes =
                Objects.requireNonNull(system.stored()).rows().placement().nodes(blocks.height());
        return finest(blocks, nodes, bandwidth, system);
    }

    /** Returns this finest level with new values. */
    Level withValuesOf(LinearSystem system) {
        return finest(blocks.withValuesOf(system.csr(), system.executor()), nodes, bandwidth, system);
    }

    private static Level finest(BlockCsr blocks, NodeMap nodes, int bandwidth, LinearSystem system) {
        return of(
                new NodeMap.Mapped(blocks, nodes),
                bandwidth,
                system.product(),
                system.space(),
                system.diagonal(),
                true);
    }

    /** The idle unknowns of the finest level get a weight too, or the cycle would be singular. */
    private static Level of(
            NodeMap.Mapped a,
            int bandwidth,
            ParallelMatrix product,
            VectorSpace space,
            double[] uncancelled,
            boolean finest) {
        Executor executor = space.engine().executor();
        BlockCsr blocks = a.blocks();
        double[] all = a.columns().extend(uncancelled, blocks.height());
        Scaling scaling = Scaling.of(
                finest ? all : a.columns().extend(blocks.diagonal(executor), blocks.height()), all, executor);
        L1Weights weights = new L1Weights(blocks, space, scaling, finest ? scaling.unit() : 0);
        double[] counts = {space.size(), blocks.value().length};
        space.ranks().sum(counts, counts.length);
        return new Level(
                blocks,
                a.columns(),
                bandwidth,
                product,
                space,
                uncancelled,
                scaling,
                weights,
                new LevelSummary((long) counts[0], (long) counts[1], product.layoutName()));
    }

    /** Returns the half that Gauss-Seidel sweeps. On any other layout products are so fast that Chebyshev wins, and this is null. */
    @Nullable
    UpperTriangle triangle() {
        return product.layout() instanceof UpperTriangle half ? half : null;
    }

    /** Returns the level below this one, whose matrix is R A P. It is smoothed as this one is. */
    Level coarsened(Transfer transfer, Engine engine) {
        Executor executor = engine.executor();
        NodeMap.Mapped rap = transfer.galerkinProduct(blocks, executor);
        BlockCsr own = rap.blocks().square(executor);
        int width = own.bandwidth(executor);
        VectorSpace below =
                new VectorSpace(own.height() * own.rows(), engine.sizedFor(ParallelMatrix.work(own)), space.ranks());
        Layout layout = triangle() != null
                ? UpperTriangle.of(own, width, executor)
                : Layouts.choose(own.toCsr(executor), true, executor);
        return of(
                rap,
                width,
                new ParallelMatrix(own, layout, true, below.engine()),
                below,
                transfer.diagonalProduct(uncancelled, executor),
                false);
    }

    /** Returns whether more than one rank has rows. */
    boolean isSpread() {
        return space.ranks().max(rows()) < (double) summary.rows();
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
    Level refilled(Level above, Transfer transfer, Executor executor) {
        NodeMap.Mapped rap = transfer.galerkinProduct(above.blocks, executor);
        BlockCsr own = rap.blocks().square(executor);
        UpperTriangle triangle = triangle();
        if (triangle != null) {
            triangle.fill(own, executor);
        } else {
            product.refill(own.toCsr(executor));
        }
        return of(rap, bandwidth, product, space, transfer.diagonalProduct(above.uncancelled, executor), false);
    }

    Smoother newSmoother(boolean finest, Coupling coupling) {
        UpperTriangle triangle = triangle();
        if (triangle != null) {
            return new GaussSeidel(this, triangle, coupling);
        }
        return new ChebyshevSmoother(
                this,
                coupling,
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
