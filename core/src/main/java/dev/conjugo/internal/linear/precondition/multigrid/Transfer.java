package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.sparse.internal.algebra.Galerkin;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The way between two levels: P and R = Pᵀ on their fast layouts, and the plan of the product R A P. */
record Transfer(Galerkin galerkin, Layout prolongation, ParallelMatrix restriction) {
    static Transfer of(Galerkin galerkin, Engine engine) {
        Executor executor = engine.executor();
        Layout prolongation = Layouts.choose(galerkin.p.toCsr(executor), false, executor);
        Csr r = galerkin.r.toCsr(executor);
        return new Transfer(
                galerkin, prolongation, new ParallelMatrix(r, false, engine.sizedFor(ParallelMatrix.work(r))));
    }
}
