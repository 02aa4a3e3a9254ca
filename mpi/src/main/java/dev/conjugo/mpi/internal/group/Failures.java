package dev.conjugo.mpi.internal.group;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns what went wrong on some ranks into one exception for all. A report is a letter for its kind, then a message. */
final class Failures {
    private static final char MISUSE = 'a';
    private static final char OTHER = 's';

    static final String CLOSED = OTHER + "it closed its communicator while other ranks were still at work";

    private Failures() {}

    /** Returns a rank's report, which is empty if it has not failed. */
    static String report(@Nullable Throwable failure) {
        if (failure == null) {
            return "";
        }
        return failure instanceof IllegalArgumentException
                ? MISUSE + String.valueOf(failure.getMessage())
                : OTHER + failure.toString();
    }

    /** Speaks for the lowest rank that failed. Misuse that all ranks report alike is thrown as it was. */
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
        return report.charAt(0) == MISUSE
                ? new IllegalArgumentException(message, own)
                : new IllegalStateException(message, own);
    }
}
