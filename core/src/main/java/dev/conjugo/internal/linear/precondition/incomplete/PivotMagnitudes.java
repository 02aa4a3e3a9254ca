package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The magnitudes that the rows and columns of an unsymmetric matrix lead one to expect on its diagonal. */
final class PivotMagnitudes {
    /** The share of its expected magnitude below which a diagonal entry is as good as missing. */
    private static final double WEAK = 1e-8;

    /** The share of its diagonal entry below which a pivot is mostly rounding error. */
    private static final double LEAST_PIVOT = 0x1p-46;

    final Csr a;
    final Executor executor;

    /** The largest magnitude in each row, and in each column once the rows have been divided by theirs. */
    private final double[] rowMax;

    private final double[] columnMax;

    /** What stands in for the magnitude of an empty row. */
    private final double largest;

    private final double[] diagonal;

    PivotMagnitudes(Csr a, double[] diagonal, Executor executor) {
        this.a = a;
        this.executor = executor;
        this.diagonal = diagonal;
        this.rowMax = new double[a.rows()];
        this.columnMax = new double[a.rows()];
        int[] start = a.start();
        for (int i = 0; i < a.rows(); i++) {
            double max = Norms.maxAbs(a.value(), start[i], start[i + 1]);
            rowMax[i] = max >= Double.MIN_NORMAL ? max : 0;
            for (int k = start[i]; k < start[i + 1] && rowMax[i] > 0; k++) {
                double share = Math.abs(a.value()[k]) / max;
                if (share > columnMax[a.column()[k]]) {
                    columnMax[a.column()[k]] = share;
                }
            }
        }
        double max = Norms.maxAbs(rowMax, 0, rowMax.length);
        this.largest = max > 0 ? max : 1;
    }

    /** Returns whether some row that is not empty has next to nothing on the diagonal. */
    boolean hasWeakDiagonal() {
        for (int i = 0; i < rowMax.length; i++) {
            if (rowMax[i] > 0 && isWeak(i)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the positive magnitude that row i's pivot is judged by: that of its diagonal entry, unless it is weak. */
    double reference(int i) {
        return isWeak(i) ? expected(i) : Math.abs(diagonal[i]);
    }

    /** Returns diagonal entry i, moved away from zero by {@code shift} times its reference. An empty row gets its own. */
    double shifted(int i, double shift) {
        return rowMax[i] == 0 ? largest : diagonal[i] + (diagonal[i] < 0 ? -shift : shift) * reference(i);
    }

    /** Returns the reciprocal of row i's pivot. If that vanishes, a singular matrix gets a stand-in, and any other NaN. */
    double reciprocal(int i, double pivot, boolean singular) {
        double reference = reference(i);
        double share = Math.abs(pivot) / reference;
        if (singular && share < UnitDiagonal.NULL_PIVOT) {
            return 1 / reference;
        }
        return share > LEAST_PIVOT ? 1 / pivot : Double.NaN;
    }

    /** Returns each row's magnitude, relative to the largest. */
    double[] rowUnits() {
        double[] units = new double[rowMax.length];
        for (int i = 0; i < units.length; i++) {
            units[i] = rowMax[i] > 0 ? rowMax[i] / largest : 1;
        }
        return units;
    }

    private boolean isWeak(int i) {
        return Math.abs(diagonal[i]) <= WEAK * expected(i);
    }

    private double expected(int i) {
        return (rowMax[i] > 0 ? rowMax[i] : largest) * (columnMax[i] > 0 ? columnMax[i] : 1);
    }
}
