package dev.conjugo.mpi.internal.binding;

import org.jspecify.annotations.Nullable;

/** No MPI is installed, or the one that was found is unknown or not the launcher's. */
public final class NoMpiException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final String problem;

    NoMpiException(String problem, @Nullable Throwable cause) {
        super(advised(problem, "-D"), cause);
        this.problem = problem;
    }

    /** Returns the message for a program that takes its system properties after this prefix. */
    public String message(String prefix) {
        return advised(problem, prefix);
    }

    private static String advised(String problem, String prefix) {
        return problem
                + ": install Open MPI or MPICH (on Debian or Ubuntu, apt install openmpi-bin), or name its libmpi with "
                + prefix + MpiLibrary.PROPERTY + "=FILE";
    }
}
