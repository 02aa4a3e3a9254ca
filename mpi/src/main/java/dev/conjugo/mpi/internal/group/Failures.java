package dev.conjugo.mpi.internal.group;

import dev.conjugo.internal.parallel.SetUpInterruptedException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns what went wrong on some ranks into one exception for all. A report is a letter for its kind, then a message. */
final class Failures {
    private static final char MISUSE = 'a';
    private static final char OUT_OF_MEMORY = 'm';
    private static final char INTERRUPTED = 'i';
    private static final char OTHER = 's';

    static final String CLOSED = OTHER + "it closed its communicator while other ranks were still at work";

    private Failures() {}

    /** Returns a rank's report, which is empty if it has not failed. */
    static String report(@Nullable Throwable failure) {
        if (failure == null) {
            return "";
        }
        if (failure instanceof IllegalArgumentException) {
            return MISUSE + String.valueOf(failure.getMessage());
        }
        char kind = failure instanceof OutOfMemoryError
                ? OUT_OF_MEMORY
                : failure instanceof SetUpInterruptedException ? INTERRUPTED : OTHER;
        return kind + failure.toString();
    }

    /** Returns the exception of the lowest rank that failed. Misuse that all ranks report alike is thrown as it was. */
    static RuntimeException verdict(String[] reports, @Nullable Throwable own) {
        int rank = 0;
        while (reports[rank].isEmpty()) {
            rank++;
        }
        String report = reports[rank];
        boolean unanimous = Arrays.stream(reports).allMatch(report::equals);
        if (unanimous && own instanceof IllegalArgumentException misuse) {
            return misuse;
        }
        String message = (unanimous ? "" : "rank " + rank + ": ") + report.substring(1);
        if (report.charAt(0) == MISUSE) {
            return new IllegalArgumentException(message, own);
        }
        RankFailureException.Kind kind = switch (report.charAt(0)) {
            case OUT_OF_MEMORY -> RankFailureException.Kind.OUT_OF_MEMORY;
            case INTERRUPTED -> RankFailureException.Kind.INTERRUPTED;
            default -> RankFailureException.Kind.OTHER;
        };
        return new RankFailureException(message, kind, unanimous ? -1 : rank, own);
    }
}
