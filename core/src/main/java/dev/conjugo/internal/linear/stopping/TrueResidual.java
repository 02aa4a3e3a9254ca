package dev.conjugo.internal.linear.stopping;

import dev.conjugo.sparse.internal.csr.Csr;

/**
 * b − Ax in twice the working precision (Ogita, Rump and Oishi, 2005), for when the rounding error of the plain
 * residual is large enough to change the verdict.
 */
public final class TrueResidual {
    /** Keeps the leading 26 bits of a double, whose products are exact. Masking, unlike Dekker's split, cannot overflow. */
    private static final long LEADING_BITS = -1L << 27;

    private TrueResidual() {}

    /**
     * Returns a bound on the 2-norm of the error of a plain residual, summed in any order.
     *
     * @param magnitude a bound on the 2-norm of |A||x|
     */
    public static double roundingBound(int longestRow, double magnitude) {
        return (longestRow + 2.0) * 0x1p-52 * magnitude;
    }

    /** Sets r = b − Ax on the rows {@code from <= i < to}. */
    public static void compute(Csr a, double[] b, double[] x, double[] r, int from, int to) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        for (int i = from; i < to; i++) {
            double sum = b[i];
            double error = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                double u = -value[k];
                double v = x[column[k]];
                double uHigh = leading(u);
                double vHigh = leading(v);
                double uLow = u - uHigh;
                double vLow = v - vHigh;
                double product = u * v;
                double productError = (uHigh * vHigh - product) + uHigh * vLow + uLow * vHigh + uLow * vLow;
                double next = sum + product;
                double taken = next - sum;
                error += ((sum - (next - taken)) + (product - taken)) + productError;
                sum = next;
            }
            r[i] = sum + error;
        }
    }

    private static double leading(double value) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & LEADING_BITS);
    }
}
