package dev.conjugo.sparse.internal.format.table;

import dev.conjugo.sparse.internal.format.Grid;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * The numbers of a table, and what stood above them.
 *
 * @param names the header's cells over those columns, or none
 * @param sizes the one or two whole numbers on a line above three columns, or none
 * @param lines the line of each row
 */
record Table(Grid.Dense numbers, List<String> names, List<Long> sizes, IntToLongFunction lines) {
    double get(int i, int j) {
        return numbers.value()[i * numbers.columns() + j];
    }
}
