package dev.conjugo.internal.linear;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import java.util.Locale;

/** Puts a result into words, with what to try after a failure. */
final class Verdict {
    private Verdict() {}

    static String of(Result result) {
        String where = String.format(
                Locale.ROOT,
                " after %d iteration%s, with a true relative residual of %.2e.",
                result.iterations(),
                result.iterations() == 1 ? "" : "s",
                result.relativeResidual());
        return switch (result.status()) {
            case CONVERGED -> "Converged" + where;
            case ERROR_ESTIMATE_MET -> "The estimated error met the energy tolerance" + where;
            case CANCELLED -> "Cancelled" + where;
            case ITERATION_LIMIT ->
                "Reached the iteration limit" + where + " Raise the limit"
                        + alternative(result)
                        + ". If the matrix is singular, declare its null space.";
            case STAGNATED ->
                "Stagnated" + where + " If that is small, rounding allows no better: loosen the tolerance. If not, the"
                        + " matrix may be singular, and its null space should be declared"
                        + (result.method() == Method.GMRES ? ", or GMRES needs a longer restart." : ".");
            case NOT_POSITIVE_DEFINITE ->
                "Stopped" + where + " "
                        + (result.indefiniteness() != null
                                ? result.indefiniteness()
                                : "The matrix is not positive definite: use the method minres if it is indefinite, or"
                                        + " declare its null space if it is singular.");
            case PRECONDITIONER_NOT_POSITIVE_DEFINITE ->
                "Stopped" + where + " The preconditioner is not positive definite, which may be because the matrix is"
                        + " not: try the preconditioner jacobi, or the method minres or gmres.";
            case BREAKDOWN ->
                "The method broke down" + where + " The matrix may be singular. Try another preconditioner"
                        + (result.method() == Method.GMRES ? "." : ", or the method gmres.");
            case NON_FINITE ->
                "Met a NaN or an infinity" + where + " Check any operator or preconditioner of your own, and that the"
                        + " solution and the starting guess are within the range of a double in b's units.";
        };
    }

    /** The strong preconditioners that MINRES could take need a definite matrix, and GMRES with ILU does not. */
    private static String alternative(Result result) {
        if (result.method() == Method.MINRES) {
            return " or try the method gmres";
        }
        return result.preconditioner() == Preconditioning.AMG ? "" : " or try a stronger preconditioner";
    }
}
