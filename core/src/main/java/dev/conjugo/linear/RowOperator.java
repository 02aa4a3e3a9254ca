package dev.conjugo.linear;

/** A square matrix known only by its products, which the solver shares among its threads by ranges of rows. */
@FunctionalInterface
public interface RowOperator {
    /**
     * Sets {@code y[i]} to row i of A x for {@code from <= i < to}, which start at zero, and writes nothing else.
     * Several threads call it at once, for different ranges.
     */
    void apply(double[] x, double[] y, int from, int to);
}
