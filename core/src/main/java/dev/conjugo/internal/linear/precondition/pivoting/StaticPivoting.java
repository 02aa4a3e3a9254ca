package dev.conjugo.internal.linear.precondition.pivoting;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.function.Function;

/**
 * A preconditioner M of B = P R A C, applied as one of A: z = C M⁻¹ P R r. The weights R and C are powers of two that bring
 * each row's sum and then each column's largest magnitude near 1. Sums keep a dense row small, so that what elimination
 * adds up in it does not outweigh the pivots. If the diagonal is weak, P and the weights come from a {@link Matching}.
 */
public final class StaticPivoting implements PreparedPreconditioner {
    /** The slack with which any diagonal will do. */
    public static final double NO_MATCHING = Double.POSITIVE_INFINITY;

    /** A diagonal entry is weak below this share of its column's largest. A matching spoils a symmetric pattern. */
    private static final double WEAK = 0x1p-7;

    /** The exponents of the weights are kept within this, so that the product of two is finite. */
    private static final int MAX_EXPONENT = 500;

    /** The power of two that takes out the units of the whole matrix. The weights are for the matrix times this. */
    private final double unit;

    private final double[] rowWeights;
    private final double[] columnWeights;

    /** Row i of B comes from row {@code rows[i]} of A. */
    private final int[] rows;

    private final double[] scaled;
    private final PreparedPreconditioner inner;

    /** Hands B to {@code factor}, which returns M. The slack is that of the matching. */
    public StaticPivoting(LinearSystem system, double slack, Function<Csr, PreparedPreconditioner> factor) {
        Csr a = system.csr();
        Executor executor = system.executor();
        int n = a.rows();
        this.unit = Norms.unitScale(Norms.maxAbs(a.value(), 0, a.entries()));
        this.rowWeights = new double[n];
        this.columnWeights = new double[n];
        this.rows = new int[n];
        this.scaled = new double[n];
        Equilibration.Scales scales = system.equilibration().scales();
        for (int i = 0; i < n; i++) {
            rowWeights[i] = scales == null ? 1 : reciprocal(1 / scales.balanced()[i]);
            rows[i] = i;
        }
        weighColumns(a, executor);
        Csr b = equilibrate(a, executor);
        if (slack != NO_MATCHING && hasWeakDiagonal(b)) {
            Matching matching = Matching.of(b, slack, executor);
            System.arraycopy(matching.rowOrder(), 0, rows, 0, n);
            for (int j = 0; j < n; j++) {
                columnWeights[j] =
                        power((int) Math.rint(Math.getExponent(columnWeights[j]) + matching.columnExponent(j)));
            }
            b = Matching.reorder(equilibrate(a, executor), rows);
        }
        this.inner = factor.apply(b);
    }

    private static boolean hasWeakDiagonal(Csr b) {
        for (int i = 0; i < b.rows(); i++) {
            if (Math.abs(b.get(i, i)) < WEAK) {
                return true;
            }
        }
        return false;
    }

    /** Weighs the rows for the present weights of the columns, then the columns again, and returns R A C. */
    private Csr equilibrate(Csr a, Executor executor) {
        executor.checkpoint();
        int[] start = a.start();
        int[] column = a.column();
        for (int i = 0; i < a.rows(); i++) {
            double sum = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                sum += Math.abs(unit * a.value()[k]) * columnWeights[column[k]];
            }
            rowWeights[i] = reciprocal(sum);
        }
        weighColumns(a, executor);
        double[] value = new double[a.entries()];
        for (int i = 0; i < a.rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                value[k] = unit * a.value()[k] * (rowWeights[i] * columnWeights[column[k]]);
            }
        }
        return a.withValues(value);
    }

    private void weighColumns(Csr a, Executor executor) {
        executor.checkpoint();
        double[] largest = new double[a.rows()];
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                int j = a.column()[k];
                double size = Math.abs(unit * a.value()[k]) * rowWeights[i];
                largest[j] = size > largest[j] ? size : largest[j];
            }
        }
        for (int j = 0; j < largest.length; j++) {
            columnWeights[j] = reciprocal(largest[j]);
        }
    }

    /** Returns the power of two that brings a size to between 1 and 2, or 1 for the size of an empty row or column. */
    private static double reciprocal(double size) {
        return size == 0 ? 1 : power(-Math.getExponent(size));
    }

    private static double power(int exponent) {
        long biased = (long) Double.MAX_EXPONENT + Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent));
        return Double.longBitsToDouble(biased << 52);
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int i = 0; i < rows.length; i++) {
            scaled[i] = rowWeights[rows[i]] * r[rows[i]];
        }
        inner.apply(scaled, z);
        for (int j = 0; j < rows.length; j++) {
            z[j] = z[j] * columnWeights[j] * unit;
        }
    }

    @Override
    public double shift() {
        return inner.shift();
    }
}
