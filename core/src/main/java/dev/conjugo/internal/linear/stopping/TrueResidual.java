package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.RowSummary;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;

/** Computes b − Ax from x itself, which is the only residual that can meet the stopping rule. */
final class TrueResidual {
    /** Keeps the leading 26 bits of a double, whose products are exact. Masking, unlike Dekker's split, cannot overflow. */
    private static final long LEADING_BITS = -1L << 27;

    private TrueResidual() {}

    /**
     * Sets r = b − Ax and returns its 2-norm. Where rounding could change the verdict, the residual of a stored matrix
     * is also computed in twice the precision, and the larger norm counts. So the verdict holds both in exact
     * arithmetic and for a caller who checks it in doubles. An operator can offer no more than its own product.
     *
     * @param largest the largest magnitude in x
     */
    static double compute(LinearSystem system, double[] b, double[] x, double largest, double[] r, double tolerance) {
        VectorSpace space = system.space();
        Formulation form = system.formulation();
        if (form == null || system.multipliesAsGiven()) {
            system.operator().apply(x, r);
        } else {
            form.given().multiply(x, r, space);
        }
        space.waxpby(1, b, -1, r, r);
        double plain = space.norm(r);
        if (form == null || !(Math.abs(plain - tolerance) <= roundingBound(system.givenSummary(), largest))) {
            return plain;
        }
        double[] extended = form.given().placement().withGhosts(x);
        space.sweep((kernels, from, to, lanes) -> compensated(form.given().csr(), b, extended, r, from, to));
        return Math.max(plain, space.norm(r));
    }

    /** Returns a bound on the 2-norm of the rounding error in a plain residual, summed in any order. */
    private static double roundingBound(RowSummary rows, double largest) {
        return (rows.longestRow() + 2.0) * 0x1p-52 * (rows.absoluteNorm() * largest);
    }

    /** Sets r = b − Ax on the rows {@code from <= i < to}, in twice the precision (Ogita, Rump and Oishi, 2005). */
    private static void compensated(Csr a, double[] b, double[] x, double[] r, int from, int to) {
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
