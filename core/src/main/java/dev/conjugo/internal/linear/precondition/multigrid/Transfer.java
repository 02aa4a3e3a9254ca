package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.simd.internal.layout.PlainCsr;
import dev.conjugo.simd.internal.layout.TransposedBlocks;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/** The way between two levels: P and R = Pᵀ, ready to multiply, and the plan of the product R A P. */
final class Transfer {
    /** What is copied to a layout, which multiplies faster and takes time and memory. */
    enum Copied {
        NEITHER,
        /** P, if it is scalar. Its rows are then so short that most of a plain product is their mispredicted ends. */
        SCALAR_P,
        /** P, and R if it is scalar. That pays where the level's own products are so fast that the transfers show beside them. */
        BOTH
    }

    final Layout prolongation;
    final ParallelMatrix restriction;

    /** The coarse nodes that the columns of P stand for. */
    final NodeMap coarseNodes;

    final Galerkin galerkin;

    /** The pattern of this rank's terms of R A P, once it is known. */
    private @Nullable BlockCsr pattern;

    Transfer(Galerkin galerkin, NodeMap coarseNodes, Copied copied, Engine engine) {
        Executor executor = engine.executor();
        BlockCsr r = galerkin.byColumns.transpose();
        Layout transposed =
                r.isScalar() ? layOut(r, copied == Copied.BOTH, executor) : new TransposedBlocks(galerkin.byColumns);
        this.galerkin = galerkin;
        this.coarseNodes = coarseNodes;
        this.restriction = new ParallelMatrix(r, transposed, false, engine.sizedFor(ParallelMatrix.work(r)));
        boolean copiesP = copied == Copied.BOTH || (copied == Copied.SCALAR_P && r.isScalar());
        this.prolongation = layOut(galerkin.p.firstRows(r.columns()), copiesP, executor);
    }

    private static Layout layOut(BlockCsr a, boolean copied, Executor executor) {
        return copied ? Layouts.choose(a.toCsr(executor), false, executor) : new PlainCsr(a);
    }

    /** Returns this rank's rows of R A P. Each A must have the pattern of the first. */
    NodeMap.Mapped galerkinProduct(BlockCsr a, Executor executor) {
        BlockCsr terms =
                pattern == null ? galerkin.product(a, executor) : galerkin.numericProduct(pattern, a, executor);
        pattern = terms.withValues(new double[0]);
        return coarseNodes.assemble(terms, executor);
    }

    /** Returns this rank's part of the diagonal of R diag(d) P. */
    double[] diagonalProduct(double[] d, Executor executor) {
        return coarseNodes.accumulate(galerkin.diagonalProduct(d, executor), galerkin.p.width());
    }
}
