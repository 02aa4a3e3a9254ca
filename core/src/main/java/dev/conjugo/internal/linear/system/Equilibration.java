package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The units of a system's equations and unknowns, as its matrix shows them. Scaling the whole matrix by a power of two
 * changes only the exponents of the norm and the magnitudes.
 *
 * @param norm ‖A‖∞, or an estimate of it for an operator
 * @param magnitudes for each row, the magnitude of its diagonal entry or of what stands in for that; the signs are of no
 *     account, and an empty row may have 0
 * @param scales null if the equations are all of much the same size
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record Equilibration(
        double norm, double[] magnitudes, @Nullable Scales scales) {
    /** Equations whose sizes are within this factor count as being in the same units. */
    public static final double SAME_UNITS = 32;

    /** The like factor for sizes that random products gave, which scatter widely by themselves. */
    private static final double SAME_UNITS_BY_PROBING = 0x1p12;

    /** From this ratio between magnitudes, rounding hides the small equations from a method that does not scale them. */
    private static final double EXTREME = 0x1p40;

    /** The like ratio between a fixed row and the largest free one, which only a penalty reaches. */
    private static final double EXTREME_PENALTY = 0x1p20;

    /** A row is fixed if its other entries sum to at most this share of its diagonal, both as given and balanced. */
    private static final double FIXED = 1.0 / 32;

    /**
     * The weights of a badly scaled system, both for the matrix times {@code unit}.
     *
     * @param byRow weights that give every row the same size, and leave the unknowns as they are
     * @param balanced the row weights R for which, with the unknowns scaled too, R A C has entries of at most about 1. For
     *     a positive diagonal D they are D^(−1/2)
     * @param fixedRows this rank's rows that all but fix their own unknowns, as those of boundary values do
     * @param hasFixedRows whether any rank has one
     * @param extreme whether even a method without a preconditioner must scale the equations to get anywhere
     */
    @SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
    public record Scales(
            double unit, double[] byRow, double[] balanced, int[] fixedRows, boolean hasFixedRows, boolean extreme) {}

    static Equilibration of(LinearSystem system, double[] rowSizes) {
        StoredRows stored = system.stored();
        return stored == null ? ofOperator(system) : ofStored(system, stored, rowSizes);
    }

    /** Returns whether the units of a system can be had without calling the user's operator. */
    public static boolean isFree(LinearSystem system) {
        if (system.stored() != null || !system.hasDiagonal()) {
            return system.stored() != null;
        }
        boolean holes = false;
        for (double entry : system.diagonal()) {
            holes |= entry == 0;
        }
        return !holes;
    }

    private static Equilibration ofOperator(LinearSystem system) {
        VectorSpace space = system.space();
        boolean free = isFree(system);
        double[] sizes = free ? system.diagonal() : OperatorProbes.rowSizes(system.operator(), space, null);
        double largest = space.maxAbs(sizes);
        double spread = spread(sizes, space);
        if (!(spread > (free ? SAME_UNITS : SAME_UNITS_BY_PROBING) && Double.isFinite(largest))) {
            return new Equilibration(Double.isFinite(largest) ? largest : 0, sizes, null);
        }
        double unit = Norms.unitScale(largest);
        double[] byRow = reciprocals(sizes, unit, space);
        double[] magnitudes =
                free || !system.isSymmetric() ? sizes : OperatorProbes.balance(system.operator(), sizes, space);
        double[] balanced = system.isSymmetric() ? roots(reciprocals(magnitudes, unit, space), space) : byRow;
        boolean extreme = spread(magnitudes, space) > EXTREME;
        return new Equilibration(largest, magnitudes, new Scales(unit, byRow, balanced, new int[0], false, extreme));
    }

    private static Equilibration ofStored(LinearSystem system, StoredRows stored, double[] sizes) {
        VectorSpace space = system.space();
        RowSummary summary = stored.summary();
        Rows rows = stored.rows();
        double norm = summary.largestRow();
        boolean sameRows = !(norm / summary.smallestRow() > SAME_UNITS);
        boolean saddle = system.isSymmetric() && summary.indefiniteDiagonal() != null;
        double[] magnitudes =
                saddle ? SaddlePointScaling.magnitudes(rows, system.diagonal(), space) : system.diagonal();
        if (!Double.isFinite(norm)
                || (sameRows && (!system.isSymmetric() || spread(magnitudes, space) <= SAME_UNITS * SAME_UNITS))) {
            return new Equilibration(norm, magnitudes, null);
        }
        double unit = Norms.unitScale(norm);

        double[] byRow = reciprocals(sizes, unit, space);
        double[] balanced;
        if (system.isSymmetric()) {
            balanced = roots(reciprocals(magnitudes, unit, space), space);
        } else {
            TwoSidedScaling scaling = TwoSidedScaling.of(rows, system.diagonal(), unit, byRow, space);
            balanced = scaling.rows();
            magnitudes = scaling.magnitudes();
        }
        int[] fixed = fixedRows(system, rows, sizes, balanced, unit);
        boolean extreme = spread(magnitudes, space) > EXTREME || hasPenalty(magnitudes, fixed, space);
        return new Equilibration(
                norm,
                magnitudes,
                new Scales(unit, byRow, balanced, fixed, space.ranks().any(fixed.length > 0), extreme));
    }

    private static int[] fixedRows(LinearSystem system, Rows rows, double[] sizes, double[] balanced, double unit) {
        Csr a = rows.csr();
        double[] diagonal = system.diagonal();
        double[] columns = rows.placement().withGhosts(balanced);
        int[] fixed = new int[a.rows()];
        int count = 0;
        for (int i = 0; i < a.rows(); i++) {
            if (diagonal[i] != 0 && sizes[i] <= (1 + FIXED) * Math.abs(diagonal[i])) {
                double sum = 0;
                for (int k = a.start()[i]; k < a.start()[i + 1] && system.isSymmetric(); k++) {
                    sum += Math.abs(unit * a.value()[k]) * columns[a.column()[k]];
                }
                if (sum <= (1 + FIXED) * Math.abs(unit * diagonal[i]) * balanced[i]) {
                    fixed[count++] = i;
                }
            }
        }
        return Arrays.copyOf(fixed, count);
    }

    private static boolean hasPenalty(double[] magnitudes, int[] fixed, VectorSpace space) {
        double[] free = magnitudes.clone();
        for (int i : fixed) {
            free[i] = 0;
        }
        double largestFree = space.maxAbs(free);
        return largestFree > 0 && space.maxAbs(magnitudes) / largestFree > EXTREME_PENALTY;
    }

    /** Returns the ratio of the largest magnitude to the smallest that is not zero, or 0 if all are. */
    private static double spread(double[] v, VectorSpace space) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double entry : v) {
            smallest = entry != 0 && Math.abs(entry) < smallest ? Math.abs(entry) : smallest;
        }
        return space.maxAbs(v) / -space.ranks().max(-smallest);
    }

    /** Returns 1 / |unit·v|, and 1 for an empty row, which thereby counts as one of the largest. */
    public static double[] reciprocals(double[] v, double unit, VectorSpace space) {
        double[] result = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                double size = Math.abs(unit * v[i]);
                result[i] = v[i] == 0
                        ? 1
                        : 1 / (size > Double.MIN_NORMAL ? Math.min(size, 1 / Double.MIN_NORMAL) : Double.MIN_NORMAL);
            }
        });
        return result;
    }

    public static double[] roots(double[] v, VectorSpace space) {
        double[] result = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                result[i] = Math.sqrt(v[i]);
            }
        });
        return result;
    }
}
