/** Krylov solvers, preconditioners and minimisers on SIMD kernels and ForkJoin threads. */
@SuppressWarnings("module") // The friend named below is compiled after this module.
module dev.conjugo.core {
    requires transitive dev.conjugo.simd;

    exports dev.conjugo;
    exports dev.conjugo.linear;
    exports dev.conjugo.minimize;
    exports dev.conjugo.internal.krylov to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.multigrid to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.precondition to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.solve to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.space to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.parallel to
            dev.conjugo.mpi;
}
