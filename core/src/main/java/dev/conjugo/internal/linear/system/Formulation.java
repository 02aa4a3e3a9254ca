package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Sides;
import dev.conjugo.sparse.internal.csr.Symmetry;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the caller's matrix is put to a method that needs symmetry.
 *
 * <p>Many codes impose a boundary value by replacing its row with one of the identity, and leave its column. Once those
 * unknowns are set from their own equations, a correction is zero on them, so their columns can be dropped from the matrix
 * that is iterated on. That makes it symmetric again.
 *
 * @param given the caller's matrix times {@code sign}, on which every verdict is reached
 * @param iterated the matrix that methods and preconditioners see, which is {@code given} unless rows were replaced
 * @param sign −1 if the system was negated to make its diagonal positive, and otherwise 1
 * @param replacedRows this rank's rows whose columns were dropped; null on every rank if there was no need
 * @param symmetric whether {@code iterated} is symmetric but for rounding
 * @param agreement that of the triangles of this rank's own block of it
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record Formulation(
        Rows given,
        Rows iterated,
        double sign,
        int @Nullable [] replacedRows,
        boolean symmetric,
        Symmetry.Agreement agreement) {
    /** What a solver asks of the matrix. */
    public enum Demand {
        /** Any square matrix will do, as it is. */
        NOTHING(false, false),
        /** It must be symmetric. */
        SYMMETRY(true, false),
        /** It is to be brought to a symmetric form with a positive diagonal, if it has one. */
        BEST_FORM(false, true),
        /** It must be symmetric, and is to be given a positive diagonal if it can have one. */
        BEST_SYMMETRIC_FORM(true, true);

        private final boolean symmetry;
        private final boolean mayNegate;

        Demand(boolean symmetry, boolean mayNegate) {
            this.symmetry = symmetry;
            this.mayNegate = mayNegate;
        }
    }

    // How a row is marked, as a double so that marks can travel between ranks.
    private static final double COUPLED = 0;
    private static final double KEEPS_ITS_ZEROS = 1;
    private static final double HAS_ONE_ENTRY = 2;

    /** Takes a symmetric matrix that Conjugo itself made. */
    static Formulation ofSymmetric(Rows a) {
        return new Formulation(a, a, 1, null, true, Symmetry.Agreement.NONE);
    }

    /** Examines the caller's matrix, and refuses it if it does not meet the demand. Every rank calls this together. */
    public static Formulation of(Rows a, Demand demand, Unknowns unknowns, Asymmetry.Search search) {
        Asymmetry.Finding found = search.in(a.csr());
        Asymmetry fault = found.first();
        Formulation asGiven = new Formulation(a, a, 1, null, fault == null, found.agreement());
        if (demand == Demand.NOTHING || (fault == null && !demand.mayNegate)) {
            return asGiven;
        }
        // A triangular matrix is far more often half of a symmetric one than one with replaced rows.
        if (fault != null && isTriangular(a, unknowns)) {
            return orRefuse(asGiven, demand, fault.refusal(1, true));
        }
        Ranks ranks = unknowns.space().ranks();
        Signs signs = Signs.of(a, ranks);
        double sign = demand.mayNegate && signs.areNegative() ? -1 : 1;
        Rows given = sign < 0 ? a.with(negated(a.csr())) : a;
        if (fault == null && !signs.uncoupledRowsDiffer()) {
            return new Formulation(given, given, sign, null, true, found.agreement());
        }
        double[] marks = marks(given);
        Rows iterated = a.with(withoutColumns(given, a.placement().withGhosts(marks)));
        Asymmetry.Finding left = search.in(iterated.csr());
        if (left.first() != null) {
            return orRefuse(asGiven, demand, left.first().refusal(sign, false));
        }
        int[] replaced = IntStream.range(0, marks.length)
                .filter(i -> marks[i] != COUPLED)
                .toArray();
        return new Formulation(given, iterated, sign, replaced, true, left.agreement());
    }

    private static Formulation orRefuse(Formulation asGiven, Demand demand, IllegalArgumentException refusal) {
        if (demand.symmetry) {
            throw refusal;
        }
        return asGiven;
    }

    /** Returns whether one side of the diagonal holds nothing but zeros, in the caller's numbering. */
    private static boolean isTriangular(Rows a, Unknowns unknowns) {
        Sides sides = Sides.of(a.csr(), unknowns.numbering()::toCallers);
        Ranks ranks = unknowns.space().ranks();
        return new Sides(ranks.any(sides.lower()), ranks.any(sides.upper())).isOneTriangle();
    }

    private static Csr negated(Csr a) {
        double[] value = new double[a.entries()];
        for (int k = 0; k < value.length; k++) {
            value[k] = -a.value()[k];
        }
        return a.withValues(value);
    }

    private static double[] marks(Rows a) {
        double[] marks = new double[a.count()];
        int[] start = a.csr().start();
        for (int i = 0; i < marks.length; i++) {
            if (a.isUncoupled(i) && a.diagonal(i) != 0) {
                marks[i] = start[i + 1] - start[i] == 1 ? HAS_ONE_ENTRY : KEEPS_ITS_ZEROS;
            }
        }
        return marks;
    }

    /** Makes each marked column like its row, so that the pattern is symmetric too, and its diagonal entry positive. */
    private static Csr withoutColumns(Rows rows, double[] marks) {
        Csr a = rows.csr();
        int[] start = new int[a.rows() + 1];
        int[] column = new int[a.entries()];
        double[] value = new double[a.entries()];
        int kept = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                int j = a.column()[k];
                if (j == i || (marks[j] != HAS_ONE_ENTRY)) {
                    column[kept] = j;
                    boolean coupled = marks[j] == COUPLED && marks[i] == COUPLED;
                    value[kept++] = coupled ? a.value()[k] : j == i ? Math.abs(a.value()[k]) : 0;
                }
            }
            start[i + 1] = kept;
        }
        return new Csr(a.rows(), a.columns(), start, Arrays.copyOf(column, kept), Arrays.copyOf(value, kept));
    }

    /** The signs on the diagonal, of the rows that have other entries and of those that have none. */
    private record Signs(
            boolean coupledPositive, boolean coupledNegative, boolean uncoupledPositive, boolean uncoupledNegative) {
        static Signs of(Rows a, Ranks ranks) {
            double[] counts = new double[4];
            for (int i = 0; i < a.count(); i++) {
                double diagonal = a.diagonal(i);
                boolean uncoupled = a.isUncoupled(i);
                // A zero in a coupled row rules out definiteness of either sign.
                counts[uncoupled ? 2 : 0] += diagonal > 0 || (diagonal == 0 && !uncoupled) ? 1 : 0;
                counts[uncoupled ? 3 : 1] += diagonal < 0 || (diagonal == 0 && !uncoupled) ? 1 : 0;
            }
            ranks.sum(counts, counts.length);
            return new Signs(counts[0] > 0, counts[1] > 0, counts[2] > 0, counts[3] > 0);
        }

        boolean areNegative() {
            return !coupledPositive && (coupledNegative || (uncoupledNegative && !uncoupledPositive));
        }

        /** Returns whether only rows without couplings keep the diagonal from having one sign. */
        boolean uncoupledRowsDiffer() {
            return coupledPositive != coupledNegative && (coupledPositive ? uncoupledNegative : uncoupledPositive);
        }
    }
}
