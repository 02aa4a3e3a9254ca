/** Sparse matrices, assembly, orderings, file formats and generated problems. */
@SuppressWarnings("module") // The friends named below are compiled after this module.
module dev.conjugo.sparse {
    requires static transitive org.jspecify;

    exports dev.conjugo.sparse;
    exports dev.conjugo.sparse.io;
    exports dev.conjugo.sparse.problem;
    exports dev.conjugo.sparse.internal.algebra to
            dev.conjugo.simd,
            dev.conjugo.core,
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.assembly to
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.bridge to
            dev.conjugo.simd,
            dev.conjugo.core,
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.check to
            dev.conjugo.simd,
            dev.conjugo.core,
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.csr to
            dev.conjugo.simd,
            dev.conjugo.core,
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.executor to
            dev.conjugo.simd,
            dev.conjugo.core,
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.generator to
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.graph to
            dev.conjugo.core;
    exports dev.conjugo.sparse.internal.ordering to
            dev.conjugo.core,
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.partition to
            dev.conjugo.mpi;
    exports dev.conjugo.sparse.internal.format.market to
            dev.conjugo.mpi;
}
