package dev.conjugo.internal.linear.system;

import java.util.function.UnaryOperator;

/**
 * Where one rank's rows lie in the whole matrix.
 *
 * @param firstRow the number of the first of them in the whole matrix
 * @param diagonalOffset row i has its diagonal entry in column i plus this
 * @param withGhosts returns a vector's values at all the columns that the rows use. Every rank calls it together
 */
public record Placement(long firstRow, int diagonalOffset, UnaryOperator<double[]> withGhosts) {
    static final Placement WHOLE = new Placement(0, 0, UnaryOperator.identity());
}
