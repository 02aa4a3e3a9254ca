package dev.conjugo.mpi.internal.group;

import dev.conjugo.sparse.internal.executor.SetUpInterruptedException;
import org.jspecify.annotations.Nullable;

/** A failure on one or more ranks, other than misuse, as every rank throws it. */
public final class RankFailureException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    /** What went wrong on the lowest rank that failed. */
    public enum Kind {
        MISUSE,
        OUT_OF_MEMORY,
        INTERRUPTED,
        OTHER;

        static Kind of(Throwable failure) {
            if (failure instanceof IllegalArgumentException) {
                return MISUSE;
            }
            return failure instanceof OutOfMemoryError
                    ? OUT_OF_MEMORY
                    : failure instanceof SetUpInterruptedException ? INTERRUPTED : OTHER;
        }
    }

    private final Kind kind;
    private final int rank;

    RankFailureException(String message, Kind kind, int rank, @Nullable Throwable own) {
        super(message, own);
        this.kind = kind;
        this.rank = rank;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the lowest rank that failed, or -1 if all failed alike. */
    public int rank() {
        return rank;
    }

    /** Returns what a set-up in one process would have thrown, where the solver can recover from that. */
    public RuntimeException asLocalFailure() {
        if (kind == Kind.OUT_OF_MEMORY) {
            throw (OutOfMemoryError) new OutOfMemoryError(getMessage()).initCause(this);
        }
        return kind == Kind.INTERRUPTED ? new SetUpInterruptedException() : this;
    }
}
