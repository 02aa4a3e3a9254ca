package dev.conjugo.sparse.io;

/** How a table of plain text or CSV holds a matrix. Later versions may add constants. */
public enum TableFormat {
    /** Each line is a row of the matrix. */
    DENSE,
    /** Each line has a row, a column and a value, and indices count from 0. */
    TRIPLETS_FROM_0,
    /** The same, with indices that count from 1. */
    TRIPLETS_FROM_1
}
