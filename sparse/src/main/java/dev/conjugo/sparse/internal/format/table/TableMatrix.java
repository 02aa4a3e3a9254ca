package dev.conjugo.sparse.internal.format.table;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a table as a dense matrix or as triplets of row, column and value. It never guesses between two likely readings. */
public final class TableMatrix {
    private static final String DENSE_NAME = "dense table";

    /** What a header may call the three columns. */
    private static final List<String> NAMES =
            List.of("i|ii|r|rows?([ _]?ind(ex|ices)?|[ _]?idx?)?", "j|jj|c|col(umn)?s?([ _]?ind(ex|ices)?|[ _]?idx?)?");

    /** The most entries whose number the first value may equal by chance. */
    private static final int CHANCE = 100;

    private final Table table;
    private final int rows;

    /** The table's columns of row indices, of column indices and of values. */
    private final int[] place = {0, 1, 2};

    private final boolean named;

    /** The first row that is an entry. */
    private int first;

    /** The matrix's rows and columns, if the file gives them. */
    private long @Nullable [] declared;

    private final long[] greatest = {-1, -1};
    private long least = Long.MAX_VALUE;
    private final List<String> warnings = new ArrayList<>();

    private TableMatrix(Table table) {
        this.table = table;
        this.rows = table.numbers().rows();
        List<String> names = table.names();
        int[] found = NAMES.stream()
                .mapToInt(name -> IntStream.range(0, names.size())
                        .filter(j -> names.get(j).matches("(?i)" + name))
                        .findFirst()
                        .orElse(-1))
                .toArray();
        this.named = names.size() <= 3 && found[0] >= 0 && found[1] >= 0;
        if (named) {
            place[0] = found[0];
            place[1] = found[1];
            place[2] = 3 - found[0] - found[1];
        }
    }

    /** Returns whether a file's format is that of a table, which nothing in the file marks as a matrix. */
    public static boolean isTable(String format) {
        return format.equals(DENSE_NAME) || format.startsWith("triplets");
    }

    /** Reads a table whose content must say how. */
    public static Contents read(Lines lines) throws IOException {
        return new TableMatrix(TableReader.readMatrix(lines)).inferred();
    }

    public static Contents readDense(Lines lines) throws IOException {
        Table table = TableReader.readMatrix(lines);
        if (!table.sizes().isEmpty()) {
            throw new Malformed(
                    table.lines().applyAsLong(0), "expected rows of one length, but the first is shorter than this");
        }
        return Contents.of(DENSE_NAME, table.numbers());
    }

    /** Reads triplets whose indices count from {@code base}. */
    public static Contents readTriplets(Lines lines, int base) throws IOException {
        TableMatrix matrix = new TableMatrix(TableReader.readMatrix(lines));
        matrix.requireIndices(base);
        return matrix.triplets(base);
    }

    private Contents inferred() throws IOException {
        boolean told = named || !table.sizes().isEmpty();
        int columns = table.numbers().columns();
        if (!told && (columns != 3 || faultyRow(0) >= 0)) {
            refuseHeaderOfNumbers(columns > 1 && rows == columns + 1);
            return Contents.of(DENSE_NAME, table.numbers());
        }
        requireIndices(0);
        int base = least == 0 ? 0 : 1;
        if (!told && rows == 3 && declared == null && !usesEveryIndex(base)) {
            return Contents.of(DENSE_NAME, table.numbers());
        }
        double order = (double) (greatest[0] + 1 - base);
        if (!told && (rows == 3 || (declared == null && (greatest[0] != greatest[1] || rows > order * order)))) {
            throw new AmbiguousTable(
                    "the table may be a dense matrix of 3 columns, or triplets of row, column and value");
        }
        refuseHeaderOfNumbers(!told);
        if (base == 1 && declared != null && greatest[0] < declared[0] && greatest[1] < declared[1]) {
            throw new AmbiguousTable("the indices may count from 0 or from 1");
        }
        return triplets(base);
    }

    /** Pandas puts 0, 1, 2 and so on over unnamed columns. */
    private void refuseHeaderOfNumbers(boolean plausible) throws AmbiguousTable {
        if (plausible
                && table.names().isEmpty()
                && IntStream.range(0, table.numbers().columns()).allMatch(j -> table.get(0, j) == j)) {
            throw new AmbiguousTable("line " + table.lines().applyAsLong(0)
                    + " may be a header of column numbers, which must start with #, or it may be data");
        }
    }

    private double index(int k, int axis) {
        return table.get(k, place[axis]);
    }

    /** Returns the first row whose indices are not whole numbers from {@code base} on, or −1. */
    private int faultyRow(int base) {
        for (int k = 0; k < rows; k++) {
            for (int axis = 0; axis < 2; axis++) {
                if (index(k, axis) < base
                        || index(k, axis) > Csr.MAX_SIZE
                        || index(k, axis) != Math.rint(index(k, axis))) {
                    return k;
                }
            }
        }
        return -1;
    }

    /** Checks the indices, and finds their range and any size line. */
    private void requireIndices(int base) throws Malformed {
        if (table.numbers().columns() != 3) {
            throw new Malformed(
                    table.lines().applyAsLong(0),
                    "expected a row, a column and a value, but found "
                            + table.numbers().columns() + " numbers");
        }
        int faulty = faultyRow(base);
        if (faulty >= 0) {
            throw new Malformed(
                    table.lines().applyAsLong(faulty),
                    "expected whole indices from " + base + " to " + Csr.MAX_SIZE + ", but found " + index(faulty, 0)
                            + " and " + index(faulty, 1));
        }
        include(1, rows);
        if (!table.sizes().isEmpty()) {
            declared = shape(table.sizes());
        } else if (!named
                && rows > 1
                && table.get(0, 2) == rows - 1
                && table.get(0, 0) >= greatest[0]
                && table.get(0, 1) >= greatest[1]) {
            requireSizeLine();
            declared = new long[] {(long) table.get(0, 0), (long) table.get(0, 1)};
            first = 1;
        }
        include(first, 1);
    }

    /** A first row that could be a size line is one if it cannot be an entry too, or if the count is too large for chance. */
    private void requireSizeLine() throws Malformed {
        if (least == 0
                || IntStream.range(1, rows).anyMatch(k -> index(k, 0) == index(0, 0) && index(k, 1) == index(0, 1))) {
            return;
        }
        long line = table.lines().applyAsLong(0);
        if (rows <= CHANCE) {
            throw new Malformed(
                    line,
                    "this may be a size line or an entry; put a Matrix Market banner above a size line, and 'i j value' above an entry");
        }
        warnings.add("line " + line + " was taken for a size line");
    }

    private void include(int from, int to) {
        for (int k = from; k < to; k++) {
            for (int axis = 0; axis < 2; axis++) {
                greatest[axis] = Math.max(greatest[axis], (long) index(k, axis));
                least = Math.min(least, (long) index(k, axis));
            }
        }
    }

    /** A short size line has the order, the entries, both of those, or the rows and columns. */
    private long @Nullable [] shape(List<Long> sizes) {
        long last = sizes.get(sizes.size() - 1);
        boolean counts = last == rows && (sizes.size() == 1 || greatest[1] <= sizes.get(0));
        return counts && sizes.size() == 1 ? null : new long[] {sizes.get(0), counts ? sizes.get(0) : last};
    }

    private boolean usesEveryIndex(int base) {
        return IntStream.range(0, 2)
                .allMatch(axis -> IntStream.range(0, rows)
                                .mapToDouble(k -> index(k, axis))
                                .distinct()
                                .count()
                        == greatest[axis] + 1 - base);
    }

    private Contents triplets(int base) throws Malformed {
        long[] shape = declared != null ? declared : new long[] {greatest[0] + 1 - base, greatest[1] + 1 - base};
        int[][] index = new int[2][rows - first];
        double[] value = new double[rows - first];
        for (int k = 0; k < value.length; k++) {
            for (int axis = 0; axis < 2; axis++) {
                index[axis][k] = (int) index(first + k, axis) - base;
                if (index[axis][k] >= shape[axis]) {
                    throw new Malformed(
                            table.lines().applyAsLong(first + k),
                            "expected an entry within the " + shape[0] + " x " + shape[1]
                                    + " of the size line, counting from " + base);
                }
            }
            value[k] = table.get(first + k, place[2]);
        }
        Entries entries = new Entries(
                Limits.size(shape[0], "rows", 0), Limits.size(shape[1], "columns", 0), index[0], index[1], value);
        return new Contents(
                "triplets, counted from " + base + (first > 0 || !table.sizes().isEmpty() ? ", under a size line" : ""),
                new Grid.Sparse(entries.assemble(warnings)),
                false,
                List.of(),
                List.of(),
                warnings);
    }
}
