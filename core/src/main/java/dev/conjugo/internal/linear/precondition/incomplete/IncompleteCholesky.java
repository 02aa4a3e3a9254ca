package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.Cost;
import dev.conjugo.internal.linear.precondition.MatrixClass;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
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

    /** Rows no longer than this, on average, make little fill. */
    private static final int SHORT_ROW = 8;

    final TriangularFactors factors;
    private final boolean zeroFill;
    private final double shift;

    private IncompleteCholesky(TriangularFactors factors, boolean zeroFill, double shift) {
        this.factors = factors;
        this.zeroFill = zeroFill;
        this.shift = shift;
    }

    /** IC(0): the factor has the pattern of the matrix, unless that fails. */
    public static IncompleteCholesky zeroFill(LinearSystem system) {
        return zeroFill(system, TriangularFactors.symmetric(system.csr(), system.executor()));
    }

    /** ICT: the factor has no entry below the tolerance, and at most {@code fillLimit} times the lower triangle's. */
    public static IncompleteCholesky threshold(LinearSystem system, double tolerance, double fillLimit) {
        UnitDiagonal scaled = new UnitDiagonal(system);
        return retry(system, scaled, 0, new ThresholdCholesky(scaled, tolerance, fillLimit)::factor);
    }

    private static IncompleteCholesky zeroFill(LinearSystem system, TriangularFactors factors) {
        UnitDiagonal scaled = new UnitDiagonal(system);
        if (new PatternCholesky(scaled, factors).factor(0) != null && finish(system, scaled, factors)) {
            return new IncompleteCholesky(factors, true, 0);
        }
        return retry(system, scaled, DiagonalShifts.FIRST, new ThresholdCholesky(scaled, 0, RESCUE_FILL)::factor);
    }

    private static IncompleteCholesky retry(
            LinearSystem system,
            UnitDiagonal scaled,
            double first,
            DoubleFunction<@Nullable TriangularFactors> attempt) {
        for (double shift = first; shift < DiagonalShifts.LAST; shift = DiagonalShifts.after(shift)) {
            TriangularFactors factors = attempt.apply(shift);
            if (factors != null && finish(system, scaled, factors)) {
                return new IncompleteCholesky(factors, false, shift);
            }
        }
        return new IncompleteCholesky(TriangularFactors.diagonal(system), false, DiagonalShifts.LAST);
    }

    /** Gives the factors the matrix's units, and returns whether they are stable. */
    private static boolean finish(LinearSystem system, UnitDiagonal scaled, TriangularFactors factors) {
        scaled.restore(factors);
        return hasNoPositiveCoupling(system.csr()) || Stability.holdsInEnergy(system, scaled, factors);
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

    /** Keeps the pattern, even one that was chosen by magnitude. */
    @Override
    public @Nullable PreparedPreconditioner refreshed(LinearSystem system) {
        if (shift == DiagonalShifts.LAST) {
            return null;
        }
        if (zeroFill) {
            return zeroFill(system, factors);
        }
        UnitDiagonal scaled = new UnitDiagonal(system);
        return retry(system, scaled, 0, new PatternCholesky(scaled, factors)::factor);
    }

    @Override
    public double shift() {
        return shift;
    }

    /** Describes IC(0). */
    public static final class ZeroFillFactory extends PreconditionerFactory {
        public ZeroFillFactory() {
            super(24, Requirement.ENTRIES, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return zeroFill(system);
        }

        @Override
        public AcrossRanks acrossRanks() {
            return AcrossRanks.TWO_LEVEL_SCHWARZ;
        }
    }

    /** Describes ICT. */
    public static final class ThresholdFactory extends PreconditionerFactory {
        public ThresholdFactory() {
            super(40, Requirement.ENTRIES, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return threshold(system, settings.dropTolerance, settings.fillLimit);
        }

        @Override
        public AcrossRanks acrossRanks() {
            return AcrossRanks.TWO_LEVEL_SCHWARZ;
        }

        /** On a large elliptic problem, and across ranks, its iterations grow with the size as Jacobi's do. */
        @Override
        public @Nullable Bid bid(LinearSystem system, Method method, @Nullable Outlook outlook) {

            MatrixClass type = outlook == null ? null : outlook.type();
            if (type != MatrixClass.SMALL && type != MatrixClass.GENERAL) {
                return null;
            }
            String because =
                    type == MatrixClass.SMALL ? "the matrix is small" : "the rows do not look like a diffusion's";
            if (system.entries() >= Cost.LARGE_ENTRIES) {
                return new Cost(900, 300, 4, 8, because);
            }
            return new Cost(system.entries() <= SHORT_ROW * system.unknowns().count() ? 120 : 350, 100, 4, 8, because);
        }
    }
}
