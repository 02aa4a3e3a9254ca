package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.stopping.Diagnosis;
import dev.conjugo.internal.linear.system.IndefiniteDiagonal;
import dev.conjugo.linear.SolveStatus;
import java.util.Locale;
import java.util.Objects;

/** Puts a result into words for a Java programmer: what happened and, after a failure, what to try. */
public final class SolveMessages {
    private SolveMessages() {}

    /** Returns the words that begin the report of a stop, before its iterations and residual. */
    public static String opening(SolveStatus status) {
        return switch (status) {
            case CONVERGED -> "Converged";
            case ERROR_ESTIMATE_MET -> "The estimated error met the energy tolerance";
            case CANCELLED -> "Cancelled";
            case ITERATION_LIMIT -> "Reached the iteration limit";
            case STAGNATED -> "Stagnated";
            case NOT_POSITIVE_DEFINITE, PRECONDITIONER_NOT_POSITIVE_DEFINITE -> "Stopped";
            case BREAKDOWN -> "The method broke down";
            case NON_FINITE -> "Met a NaN or an infinity";
        };
    }

    static String of(Result result) {
        return String.format(
                        Locale.ROOT,
                        "%s after %d iteration%s, with a true relative residual of %.2e. %s",
                        opening(result.status()),
                        result.iterations(),
                        result.iterations() == 1 ? "" : "s",
                        result.relativeResidual(),
                        advice(result.diagnosis()))
                .strip();
    }

    private static String advice(Diagnosis diagnosis) {
        String alternative = switch (diagnosis.alternative()) {
            case NONE -> "";
            case STRONGER_PRECONDITIONER -> " or try a stronger preconditioner";
            case GMRES -> " or try the method gmres";
            case LONGER_RESTART -> ", or GMRES needs a longer restart";
        };
        return switch (diagnosis.cause()) {
            case NONE -> "";
            case SLOW_CONVERGENCE ->
                "Raise the limit" + alternative + ". If the matrix is singular, declare its null space.";
            case STAGNATION ->
                "If that is small, rounding allows no better: loosen the tolerance. If not, the matrix may be"
                        + " singular, and its null space should be declared" + alternative + ".";
            case NEGATIVE_DIAGONAL ->
                "The matrix is not positive definite: its whole diagonal is negative, so it may be negative"
                        + " definite. Negate the system (both A and b), or use the method minres.";
            case INDEFINITE_DIAGONAL -> {
                IndefiniteDiagonal entry = Objects.requireNonNull(diagnosis.entry());
                yield "The matrix is not positive definite: diagonal entry " + entry.row() + ", counting from 0, is "
                        + entry.value() + ". It is indefinite, so use the method minres.";
            }
            case NONPOSITIVE_CURVATURE ->
                "The matrix is not positive definite: use the method minres if it is indefinite, or declare its"
                        + " null space if it is singular.";
            case INDEFINITE_PRECONDITIONER ->
                "The preconditioner is not positive definite, which may be because the matrix is not: try the"
                        + " preconditioner jacobi, or the method minres or gmres.";
            case BREAKDOWN -> "The matrix may be singular. Try another preconditioner" + alternative + ".";
            case NON_FINITE ->
                "Check any operator or preconditioner of your own, and that the solution and the starting guess"
                        + " are within the range of a double in b's units.";
        };
    }
}
