package dev.conjugo;

import dev.conjugo.sparse.CsrMatrix;
import java.math.BigDecimal;
import java.math.MathContext;

/** Dense Gaussian elimination with partial pivoting, in 120 digits, which no scaling in these tests can exhaust. */
final class PreciseSolve {
    private static final MathContext DIGITS = new MathContext(120);

    private PreciseSolve() {}

    static double[] of(CsrMatrix a, double[] b) {
        int n = b.length;
        BigDecimal[][] m = new BigDecimal[n][n + 1];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= n; j++) {
                m[i][j] = new BigDecimal(j < n ? a.get(i, j) : b[i]);
            }
        }
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                if (m[i][k].abs().compareTo(m[k][k].abs()) > 0) {
                    BigDecimal[] row = m[i];
                    m[i] = m[k];
                    m[k] = row;
                }
            }
            for (int i = k + 1; i < n; i++) {
                BigDecimal factor = m[i][k].divide(m[k][k], DIGITS);
                for (int j = k + 1; j <= n && factor.signum() != 0; j++) {
                    m[i][j] = m[k][j].signum() == 0 ? m[i][j] : m[i][j].subtract(factor.multiply(m[k][j]), DIGITS);
                }
            }
        }
        double[] x = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            BigDecimal unknown = m[i][n].divide(m[i][i], DIGITS);
            for (int above = 0; above < i; above++) {
                m[above][n] = m[above][n].subtract(m[above][i].multiply(unknown), DIGITS);
            }
            x[i] = unknown.doubleValue();
        }
        return x;
    }
}
