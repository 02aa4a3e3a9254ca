package dev.conjugo.mpi.internal.group;

import dev.conjugo.mpi.internal.group.RankFailureException.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns what went wrong on some ranks into one exception for all. A report is a digit for its kind, then a message. */
@SuppressWarnings("EnumOrdinal") // Every rank runs the same classes.
final class Failures {

    static final String CLOSED =
            Kind.OTHER.ordinal() + "it closed its communicator while other ranks were still at work";

    private Failures() {}

    /** Returns a rank's report, which is empty if it has not failed. */
    static String report(@Nullable Throwable failure) {
        if (failure == null) {
            return "";
        }
        Kind kind = Kind.of(failure);
        return kind.ordinal() + (kind == Kind.MISUSE ? String.valueOf(failure.getMessage()) : failure.toString());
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
        Kind kind = Kind.values()[report.charAt(0) - '0'];
        return kind == Kind.MISUSE
                ? new IllegalArgumentException(message, own)
                : new RankFailureException(message, kind, unanimous ? -1 : rank, own);
    }
}
