/** The linear solvers across processes, over the system's MPI. */
module dev.conjugo.mpi {
    requires transitive dev.conjugo.core;
    requires com.sun.jna;

    exports dev.conjugo.mpi;
}
