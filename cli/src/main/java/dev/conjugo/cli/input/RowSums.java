package dev.conjugo.cli.input;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;

/** Detects a matrix whose null space holds the constants, as that of a pure Neumann problem does. */
public final class RowSums {
    /** A row sum this small, relative to its terms, is rounding error from assembly or from a file of 13 digits. */
    private static final double NOISE = 0x1p-40;

    private RowSums() {}

    /** Tells whether there are rows, and each sums to zero but for rounding. */
    public static boolean vanish(CsrMatrix matrix) {
        return matrix.rows() > 0 && vanish(CsrBridge.arrays(matrix));
    }

    /** Tells whether each of these rows does. */
    public static boolean vanish(Csr a) {
        for (int i = 0; i < a.rows(); i++) {
            double sum = 0;
            double noise = 0;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                sum += a.value()[k];
                noise += NOISE * Math.abs(a.value()[k]);
            }
            if (Math.abs(sum) > noise) {
                return false;
            }
        }
        return true;
    }
}
