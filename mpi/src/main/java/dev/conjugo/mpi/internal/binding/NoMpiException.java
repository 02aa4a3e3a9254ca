package dev.conjugo.mpi.internal.binding;

import org.jspecify.annotations.Nullable;

/** No MPI is installed, or the one that was found is unknown or not the launcher's. */
public final class NoMpiException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final String problem;

    NoMpiException(String problem, @Nullable Throwable cause) {
        super(
                problem
                        + ": install Open MPI or MPICH (on Debian or Ubuntu, apt install openmpi-bin), or name its libmpi with -D"
                        + MpiLibrary.PROPERTY + "=FILE",
                cause);
        this.problem = problem;
    }

    /** Returns what went wrong, without the advice. */
    public String problem() {
        return problem;
    }
}
