package dev.conjugo.internal.linear.leastsquares;

import dev.conjugo.internal.linear.SolveMessages;
import dev.conjugo.linear.LeastSquaresResult;
import dev.conjugo.linear.SolveStatus;
import java.util.Locale;

/**
 * The outcome of a least-squares solve.
 *
 * @param byRounding whether it converged only because rounding allows no better
 */
@SuppressWarnings("ArrayRecordComponent") // x is the caller's own array.
public record LeastSquaresOutcome(
        SolveStatus status,
        double[] x,
        long iterations,
        double residualNorm,
        double relativeResidual,
        double normalResidual,
        boolean byRounding,
        boolean scalesColumns,
        String layout,
        int threads,
        double setupSeconds,
        double solveSeconds)
        implements LeastSquaresResult {
    @Override
    public String message() {
        return String.format(
                Locale.ROOT,
                "%s after %d iteration%s, with a true relative residual of %.2e, and %.2e in the normal equations.%s",
                SolveMessages.opening(status),
                iterations,
                iterations == 1 ? "" : "s",
                relativeResidual,
                normalResidual,
                switch (status) {
                    case CONVERGED -> byRounding ? " Rounding allows no better." : "";
                    case ITERATION_LIMIT -> " Allow more iterations, or damp the problem.";
                    case STAGNATED -> " Loosen the tolerance, or damp the problem.";
                    case NON_FINITE ->
                        " Check that the solution and the starting guess are within the range of a double.";
                    default -> "";
                });
    }

    @Override
    public String toString() {
        return message();
    }
}
