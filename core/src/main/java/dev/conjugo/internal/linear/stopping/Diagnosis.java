package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.IndefiniteDiagonal;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.SolveStatus;
import org.jspecify.annotations.Nullable;

/**
 * Why a solve failed and what else could be tried, as data. The library and the command line each put it into words.
 *
 * @param entry the proof of {@link Cause#INDEFINITE_DIAGONAL}, and otherwise null
 */
public record Diagnosis(
        Cause cause, Alternative alternative, @Nullable IndefiniteDiagonal entry) {
    public enum Cause {
        /** The solve met a tolerance, or was cancelled. */
        NONE,
        /** The iterations ran out. */
        SLOW_CONVERGENCE,
        /** The true residual stopped falling, because of rounding or because the matrix is singular. */
        STAGNATION,
        /** The whole diagonal is negative. */
        NEGATIVE_DIAGONAL,
        /** Some of the diagonal is not positive. */
        INDEFINITE_DIAGONAL,
        /** The method met a direction p with p·Ap ≤ 0. */
        NONPOSITIVE_CURVATURE,
        /** The method met a residual r with r·M⁻¹r ≤ 0. */
        INDEFINITE_PRECONDITIONER,
        BREAKDOWN,
        NON_FINITE
    }

    /** A change of method or preconditioner that may help, and is not in use already. */
    public enum Alternative {
        NONE,
        STRONGER_PRECONDITIONER,
        GMRES,
        LONGER_RESTART
    }

    /** Diagnoses a solve. {@code scalable} says that its preconditioner was already of the strongest kind. */
    public static Diagnosis of(
            SolveStatus status, Method method, boolean scalable, @Nullable IndefiniteDiagonal entry) {
        boolean gmres = method == Method.GMRES;
        return switch (status) {
            case CONVERGED, ERROR_ESTIMATE_MET, CANCELLED -> of(Cause.NONE, Alternative.NONE);
            // The strong preconditioners that MINRES could take need a definite matrix, and GMRES with ILU does not.
            case ITERATION_LIMIT ->
                of(
                        Cause.SLOW_CONVERGENCE,
                        method == Method.MINRES
                                ? Alternative.GMRES
                                : scalable ? Alternative.NONE : Alternative.STRONGER_PRECONDITIONER);
            case STAGNATED -> of(Cause.STAGNATION, gmres ? Alternative.LONGER_RESTART : Alternative.NONE);
            case NOT_POSITIVE_DEFINITE ->
                entry == null || entry.allNegative()
                        ? of(entry == null ? Cause.NONPOSITIVE_CURVATURE : Cause.NEGATIVE_DIAGONAL, Alternative.NONE)
                        : new Diagnosis(Cause.INDEFINITE_DIAGONAL, Alternative.NONE, entry);
            case PRECONDITIONER_NOT_POSITIVE_DEFINITE -> of(Cause.INDEFINITE_PRECONDITIONER, Alternative.NONE);
            case BREAKDOWN -> of(Cause.BREAKDOWN, gmres ? Alternative.NONE : Alternative.GMRES);
            case NON_FINITE -> of(Cause.NON_FINITE, Alternative.NONE);
        };
    }

    private static Diagnosis of(Cause cause, Alternative alternative) {
        return new Diagnosis(cause, alternative, null);
    }
}
