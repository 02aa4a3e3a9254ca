package dev.conjugo.internal.operator;

import dev.conjugo.internal.parallel.VectorSpace;

/** A square linear map on the vectors of one {@link VectorSpace}. Input and output are different arrays. */
public interface Operator {
    /** y = A x. */
    void apply(double[] x, double[] y);

    /** y = A x; returns x·y. */
    double applyAndDot(double[] x, double[] y);

    /** y = A x and x·y for the first {@code count} pairs, with the same bits, in one pass over the matrix if it can. */
    default void applyAndDot(double[][] x, double[][] y, int count, double[] dots) {
        for (int c = 0; c < count; c++) {
            dots[c] = applyAndDot(x[c], y[c]);
        }
    }
}
