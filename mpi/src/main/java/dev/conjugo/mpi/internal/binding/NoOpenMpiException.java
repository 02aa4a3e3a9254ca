package dev.conjugo.mpi.internal.binding;

import org.jspecify.annotations.Nullable;

/** Open MPI's library is missing, or the library that was found is another MPI's. */
public final class NoOpenMpiException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final String problem;

    NoOpenMpiException(String problem, @Nullable Throwable cause) {
        super(
                problem
                        + ": install Open MPI (on Debian or Ubuntu, apt install openmpi-bin), or name its libmpi with -D"
                        + OpenMpi.LIBRARY_PROPERTY + "=FILE",
                cause);
        this.problem = problem;
    }

    /** Returns what went wrong, without the advice. */
    public String problem() {
        return problem;
    }
}
