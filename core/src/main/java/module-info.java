/** Krylov solvers, preconditioners and minimisers on SIMD kernels and ForkJoin threads. */
@SuppressWarnings("module") // The friend named below is compiled after this module.
module dev.conjugo.core {
    requires transitive dev.conjugo.simd;

    exports dev.conjugo;
    exports dev.conjugo.linear;
    exports dev.conjugo.minimize;
    exports dev.conjugo.internal.linear to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.linear.precondition to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.linear.precondition.multigrid to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.linear.settings to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.linear.system to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.operator to
            dev.conjugo.mpi;
    exports dev.conjugo.internal.parallel to
            dev.conjugo.mpi;
}
