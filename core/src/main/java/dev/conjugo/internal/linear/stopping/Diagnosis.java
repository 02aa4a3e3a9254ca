package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.IndefiniteDiagonal;
import dev.conjugo.linear.SolveStatus;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Why a solve failed, as data.
 *
 * @param entry the proof of {@link Cause#INDEFINITE_DIAGONAL}, and otherwise null
 * @param figure for {@link Cause#ROUNDING}, an rtol that can be met; for an inconsistent b, the share of its norm that no x
 *     can reach; for {@link Cause#NEGATIVE_PIVOT}, its row; and otherwise NaN
 * @param equilibratedResidual the relative residual in equilibrated terms if the plain rule was met, and otherwise NaN
 * @param floatingPieces whether the null vectors found include the constants on unconnected pieces
 */
public record Diagnosis(
        Cause cause,
        @Nullable IndefiniteDiagonal entry,
        double figure,
        double equilibratedResidual,
        boolean floatingPieces) {
    public enum Cause {
        /** The solve met a tolerance, or was cancelled. */
        NONE,
        /** The iterations ran out. */
        SLOW_CONVERGENCE,
        /** The residual is no larger than rounding x would leave. */
        ROUNDING,
        /** The matrix is singular and b is inconsistent. x is a least-squares solution. */
        INCONSISTENT,
        /** The same, but the search for null vectors ended early, so more of b may be out of reach. */
        INCONSISTENT_AT_LEAST,
        /** The true residual stopped falling, for a reason that is not known. */
        STAGNATION,
        /** The same, on a matrix that its rows, or the size of x, prove singular to working precision. */
        SINGULAR,
        /** The whole diagonal is negative. */
        NEGATIVE_DIAGONAL,
        /** Some of the diagonal is not positive. */
        INDEFINITE_DIAGONAL,
        /** A Cholesky factorisation met a negative pivot. */
        NEGATIVE_PIVOT,
        /** The method met a direction p with p·Ap ≤ 0 that is no null vector. */
        NONPOSITIVE_CURVATURE,
        /** The method met a residual r with r·M⁻¹r ≤ 0. */
        INDEFINITE_PRECONDITIONER,
        BREAKDOWN,
        NON_FINITE
    }

    static final Diagnosis NONE = new Diagnosis(Cause.NONE, null, Double.NaN, Double.NaN, false);

    /** A solve that ran out of iterations is put down to rounding only if the tolerance is this far below its level. */
    private static final double OUT_OF_REACH = 64;

    /** If rounding x leaves more than this share of b, x has not one correct digit. */
    private static final double HOPELESS = 0.05;

    /** Diagnoses a solve that ended at this approximation. It may cost a product. */
    static Diagnosis of(SolveStatus status, Approximation at) {
        IndefiniteDiagonal entry = at.rhs.system.indefiniteDiagonal();
        return switch (status) {
            case CONVERGED, ERROR_ESTIMATE_MET, CANCELLED -> NONE;
            case ITERATION_LIMIT -> ofStall(Cause.SLOW_CONVERGENCE, at);
            case STAGNATED -> ofStall(Cause.STAGNATION, at);
            case BREAKDOWN -> ofStall(Cause.BREAKDOWN, at);
            case NOT_POSITIVE_DEFINITE ->
                entry == null || entry.allNegative()
                        ? of(entry == null ? Cause.NONPOSITIVE_CURVATURE : Cause.NEGATIVE_DIAGONAL)
                        : new Diagnosis(Cause.INDEFINITE_DIAGONAL, entry, Double.NaN, Double.NaN, false);
            case PRECONDITIONER_NOT_POSITIVE_DEFINITE -> of(Cause.INDEFINITE_PRECONDITIONER);
            case NON_FINITE -> of(Cause.NON_FINITE);
        };
    }

    private static Diagnosis of(Cause cause) {
        return new Diagnosis(cause, null, Double.NaN, Double.NaN, false);
    }

    static Diagnosis ofNegativePivot(int row) {
        return new Diagnosis(Cause.NEGATIVE_PIVOT, null, row, Double.NaN, false);
    }

    private static Diagnosis ofStall(Cause otherwise, Approximation at) {
        Assessment present = at.present();
        double bNorm = at.rhs.criterion.bNorm();
        double tolerance = at.rhs.criterion.tolerance();
        double rounding = RoundingError.norm(at.rhs.system, at.v.b, at.v.x);
        boolean plainMet = present.norm() <= tolerance;
        if (present.unreachable() > 0 && (plainMet ? at.rhs.deflation.hasPieces() : present.unreachable() > rounding)) {
            Cause cause = present.leastSquares() ? Cause.INCONSISTENT : Cause.INCONSISTENT_AT_LEAST;
            return new Diagnosis(
                    cause,
                    null,
                    present.unreachable() / bNorm,
                    plainMet ? present.equilibrated() : Double.NaN,
                    at.rhs.deflation.hasPieces());
        }
        boolean rounded = !plainMet && present.norm() <= rounding;
        if (rounded && present.norm() > HOPELESS * bNorm) {
            return of(Cause.SINGULAR);
        }
        if (rounded && (otherwise != Cause.SLOW_CONVERGENCE || OUT_OF_REACH * tolerance < rounding)) {
            return new Diagnosis(Cause.ROUNDING, null, roundedUp(2 * present.norm() / bNorm), Double.NaN, false);
        }
        boolean singular = otherwise != Cause.SLOW_CONVERGENCE
                && at.rhs.system.isKnownSingular()
                && at.rhs.system.nullSpace().isEmpty()
                && !at.rhs.deflation.isEnlarged();
        return new Diagnosis(
                singular ? Cause.SINGULAR : otherwise,
                null,
                Double.NaN,
                plainMet ? present.equilibrated() : Double.NaN,
                false);
    }

    /** Rounds up to one decimal digit, so that it can be typed. */
    private static double roundedUp(double value) {
        return new BigDecimal(value)
                .round(new MathContext(1, RoundingMode.CEILING))
                .doubleValue();
    }

    /** Returns whether the method failed in a way that a stronger preconditioner might cure. */
    public boolean isUnexplained() {
        return cause == Cause.STAGNATION
                || cause == Cause.BREAKDOWN
                || cause == Cause.SINGULAR
                || cause == Cause.NON_FINITE;
    }

    public boolean isInconsistent() {
        return cause == Cause.INCONSISTENT || cause == Cause.INCONSISTENT_AT_LEAST;
    }
}
