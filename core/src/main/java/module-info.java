/** Krylov solvers, preconditioners and minimisers on SIMD kernels and ForkJoin threads. */
@SuppressWarnings("module") // The friend named below is compiled after this module.
module dev.conjugo.core {
    requires transitive dev.conjugo.simd;

    exports dev.conjugo.internal.parallel to
            dev.conjugo.mpi;
}
