/** Single-threaded kernels on the Vector API, each with a scalar twin that gives the same bits. */
@SuppressWarnings("module") // The friends named below are compiled after this module.
module dev.conjugo.simd {
    requires transitive dev.conjugo.sparse;
    requires static java.management;

    exports dev.conjugo.simd;
    exports dev.conjugo.simd.internal.kernel to
            dev.conjugo.core;
    exports dev.conjugo.simd.internal.layout to
            dev.conjugo.core,
            dev.conjugo.mpi;
}
