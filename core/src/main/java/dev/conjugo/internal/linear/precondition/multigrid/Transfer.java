package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.simd.internal.layout.PlainCsr;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The way between two levels: P and R = Pᵀ, ready to multiply, and the plan of the product R A P. */
record Transfer(Galerkin galerkin, Layout prolongation, ParallelMatrix restriction) {
    /** A copy to a layout pays where the level's own products are fast, so that the transfers would show beside them. */
    static Transfer of(Galerkin galerkin, boolean copied, Engine engine) {
        Executor executor = engine.executor();
        BlockCsr r = galerkin.r;
        Layout down = layOut(r, copied, executor);
        return new Transfer(
                galerkin,
                layOut(galerkin.p, copied, executor),
                new ParallelMatrix(r, down, false, engine.sizedFor(ParallelMatrix.work(r))));
    }

    private static Layout layOut(BlockCsr a, boolean copied, Executor executor) {
        return copied ? Layouts.choose(a.toCsr(executor), false, executor) : new PlainCsr(a);
    }
}
