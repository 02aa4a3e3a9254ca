package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Incomplete Cholesky of the matrix scaled to a unit diagonal. An attempt fails if a pivot is not positive or the factor
 * is unstable, and the next one adds a larger multiple of the diagonal (Manteuffel, 1980).
 *
 * <p>A failure with zero fill shows that the matrix's own pattern leaves out entries that matter, and a shift alone can
 * then end up weaker than Jacobi. So those retries also choose their entries by magnitude, with a little more room.
 */
public final class IncompleteCholesky implements PreparedPreconditioner {
    /** The fill limit after zero fill has failed. More saves iterations, and costs memory that nobody asked for. */
    private static final double RESCUE_FILL = 1.5;

    private final TriangularFactors factors;
    private final boolean zeroFill;
    private final double shift;

    private IncompleteCholesky(TriangularFactors factors, boolean zeroFill, double shift) {
        this.factors = factors;
        this.zeroFill = zeroFill;
        this.shift = shift;
    }

    /** IC(0): the factor has the pattern of the matrix, unless that fails. */
    public static IncompleteCholesky zeroFill(StoredMatrix matrix) {
        return zeroFill(
                matrix,
                TriangularFactors.symmetric(matrix.csr(), matrix.engine().executor()));
    }

    /** ICT: the factor has no entry below the tolerance, and at most {@code fillLimit} times the lower triangle's. */
    public static IncompleteCholesky threshold(StoredMatrix matrix, double tolerance, double fillLimit) {
        UnitDiagonal scaled = new UnitDiagonal(matrix);
        return retry(matrix, scaled, 0, new ThresholdCholesky(scaled, tolerance, fillLimit)::factor);
    }

    private static IncompleteCholesky zeroFill(StoredMatrix matrix, TriangularFactors factors) {
        UnitDiagonal scaled = new UnitDiagonal(matrix);
        if (new PatternCholesky(scaled, factors).factor(0) != null && finish(matrix, scaled, factors)) {
            return new IncompleteCholesky(factors, true, 0);
        }
        return retry(matrix, scaled, DiagonalShifts.FIRST, new ThresholdCholesky(scaled, 0, RESCUE_FILL)::factor);
    }

    private static IncompleteCholesky retry(
            StoredMatrix matrix,
            UnitDiagonal scaled,
            double first,
            DoubleFunction<@Nullable TriangularFactors> attempt) {
        for (double shift = first; shift < DiagonalShifts.LAST; shift = DiagonalShifts.after(shift)) {
            TriangularFactors factors = attempt.apply(shift);
            if (factors != null && finish(matrix, scaled, factors)) {
                return new IncompleteCholesky(factors, false, shift);
            }
        }
        return new IncompleteCholesky(TriangularFactors.diagonal(matrix), false, DiagonalShifts.LAST);
    }

    /** Gives the factors the matrix's units, and returns whether they are stable. */
    private static boolean finish(StoredMatrix matrix, UnitDiagonal scaled, TriangularFactors factors) {
        scaled.restore(factors);
        return hasNoPositiveCoupling(matrix.csr()) || Stability.holdsInEnergy(matrix, scaled, factors);
    }

    /** With these signs the factor is a regular splitting, which keeps the spectrum below 2. */
    private static boolean hasNoPositiveCoupling(Csr a) {
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1] && a.column()[k] < i; k++) {
                if (a.value()[k] > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void apply(double[] r, double[] z) {
        factors.solve(r, z);
    }

    /** Keeps the pattern, even one that was chosen by magnitude. This object is used up. */
    @Override
    public @Nullable PreparedPreconditioner refreshed(StoredMatrix matrix) {
        if (shift == DiagonalShifts.LAST) {
            return null;
        }
        if (zeroFill) {
            return zeroFill(matrix, factors);
        }
        UnitDiagonal scaled = new UnitDiagonal(matrix);
        return retry(matrix, scaled, 0, new PatternCholesky(scaled, factors)::factor);
    }

    @Override
    public double shift() {
        return shift;
    }

    TriangularFactors factors() {
        return factors;
    }
}
