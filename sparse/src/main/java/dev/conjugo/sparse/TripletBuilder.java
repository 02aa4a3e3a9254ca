package dev.conjugo.sparse;

import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/** Collects entries in any order and builds a matrix. Duplicates add in the order given. Not thread-safe. */
public final class TripletBuilder {
    private final int rows;
    private final int columns;
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] valueOf = new double[16];
    private int count;

    /** Starts a matrix of this shape with no entries. */
    public TripletBuilder(int rows, int columns) {
        this.rows = Csr.checkedSize(rows, "rows");
        this.columns = Csr.checkedSize(columns, "columns");
    }

    /**
     * Adds {@code value} to an entry.
     *
     * @throws IllegalArgumentException if the position is outside the matrix or the value is not finite
     */
    public TripletBuilder add(int row, int column, double value) {
        Arguments.requireInside(row, column, rows, columns);
        Arguments.requireFinite(value, row, column);
        if (count == valueOf.length) {
            grow();
        }
        rowOf[count] = row;
        columnOf[count] = column;
        valueOf[count++] = value;
        return this;
    }

    /**
     * Returns the matrix of the entries so far. The builder stays usable.
     *
     * @throws IllegalArgumentException if a sum of duplicates overflows
     */
    public CsrMatrix build() {
        Csr arrays = Compression.fromTriplets(rows, columns, rowOf, columnOf, valueOf, count);
        return new CsrMatrix(Arguments.requireFinite(arrays));
    }

    private void grow() {
        int needed = Csr.checkedSize(count + 1L, "entries");
        int capacity = (int) Math.min(Csr.MAX_SIZE, needed * 3L / 2);
        rowOf = Arrays.copyOf(rowOf, capacity);
        columnOf = Arrays.copyOf(columnOf, capacity);
        valueOf = Arrays.copyOf(valueOf, capacity);
    }
}
