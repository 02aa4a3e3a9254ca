package dev.conjugo.internal.eigen;

import dev.conjugo.internal.linear.SolveMessages;
import dev.conjugo.linear.EigenResult;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import java.util.Arrays;
import java.util.Locale;

/**
 * The outcome of a search for eigenpairs.
 */
public record EigenOutcome(
        SolveStatus status,
        Eigenpairs pairs,
        long iterations,
        double rtol,
        Preconditioning preconditioner,
        double setupSeconds,
        double solveSeconds)
        implements EigenResult {
    @Override
    public double[] eigenvalues() {
        return pairs.values();
    }

    @Override
    public double[][] eigenvectors() {
        return pairs.vectors();
    }

    @Override
    public double[] residuals() {
        return pairs.residuals();
    }

    @Override
    public String message() {
        double worst = Arrays.stream(pairs.residuals()).max().orElse(Double.NaN);
        String text = SolveMessages.opening(status) + " after " + iterations
                + (iterations == 1 ? " iteration" : " iterations")
                + (Double.isNaN(worst)
                        ? "."
                        : String.format(Locale.ROOT, ", with true relative residuals of at most %.2e.", worst));
        if (pairs.zeros() > 0) {
            text += " " + pairs.zeros() + (pairs.zeros() == 1 ? " eigenvalue is" : " eigenvalues are")
                    + " zero but for rounding.";
        }
        return text
                + switch (status) {
                    case CONVERGED -> worst > rtol ? " Rounding allows no better." : "";
                    case ITERATION_LIMIT -> " Allow more iterations, or give a stronger preconditioner.";
                    case STAGNATED ->
                        " The matrices may not be symmetric to this accuracy: loosen the tolerance, or give a stronger preconditioner.";
                    case NOT_POSITIVE_DEFINITE -> " The mass matrix is indefinite, or its rank is less than the count.";
                    default -> "";
                };
    }

    @Override
    public String toString() {
        return message();
    }
}
