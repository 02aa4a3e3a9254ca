package dev.conjugo.internal.linear.system;

/**
 * A diagonal entry that is negative, or zero in a row that is not, which proves a matrix not positive definite.
 *
 * @param row the entry's row in the caller's numbering, from 0
 * @param allNegative whether the whole diagonal is negative, as that of a negative definite matrix is
 */
public record IndefiniteDiagonal(long row, double value, boolean allNegative) {}
