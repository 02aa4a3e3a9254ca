package dev.conjugo.sparse.internal.format.table;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table as it reads with one delimiter and one decimal mark. The first row settles which cells hold numbers. */
final class Interpretation {
    private final char delimiter;
    private final Notation notation;
    private final BitSet filled = new BitSet();
    private final BitSet blank = new BitSet();
    private final boolean notes;
    private double[] value = new double[256];
    private int size;
    private int rows;
    private long firstLine;
    private boolean sawFractionDigits;
    private @Nullable Malformed guess;

    /** If the table has a header and its delimiter is not blanks, a column may hold notes in words. */
    Interpretation(char delimiter, char mark, boolean underHeader) {
        this.notes = underHeader && delimiter != Cells.BLANKS;
        this.delimiter = delimiter;
        this.notation = new Notation(mark);
    }

    /** Adds a row, or throws if the row rules this interpretation out. */
    void add(String line, long number) throws Malformed {
        List<String> cells = Cells.split(line, delimiter);
        if (rows++ == 0) {
            firstLine = number;
            for (int j = 0; j < cells.size(); j++) {
                filled.set(j, !cells.get(j).isEmpty() && !isNote(cells.get(j)));
                blank.set(j, cells.get(j).isEmpty());
            }
            filled.set(0, filled.get(0) || filled.isEmpty());
        }
        for (int j = 0; j < Math.max(cells.size(), filled.length()); j++) {
            String cell = j < cells.size() ? cells.get(j) : "";
            if (filled.get(j)) {
                append(number(cell, j, number));
            } else if (isNote(cell)) {
                blank.clear(j);
            } else if (!cell.isEmpty() && blank.get(j) && rows == 2) {
                throw Malformed.expected(
                        firstLine, "a number in column " + (j + 1) + ", as line " + number + " has one", "");
            } else if (!cell.isEmpty()) {
                throw Malformed.expected(
                        number, "no number in column " + (j + 1) + ", as line " + firstLine + " has none", cell);
            }
        }
    }

    private boolean isNote(String cell) {
        return notes && Cells.isWords(cell);
    }

    private double number(String cell, int j, long line) throws Malformed {
        double number = notation.parse(cell);
        if (!Double.isFinite(number)) {
            String kind = Double.isNaN(number) ? "a finite number" : "a number that fits a double";
            String mark = notation.mark() == '.' ? " with a decimal point" : " with a decimal comma";
            boolean otherMark = cell.indexOf(notation.mark() == '.' ? ',' : '.') >= 0 && notation.sawMark();
            throw Malformed.expected(
                    line, kind + (otherMark ? mark + ", like those before it," : "") + " in column " + (j + 1), cell);
        }
        boolean padded = j > 0 && cell.startsWith("0") && Cells.isDigit(cell, 1);
        if (padded && delimiter == Cells.BLANKS && Cells.isDigit(cell, 2) && !Cells.isDigit(cell, 3)) {
            throw new Malformed(
                    line,
                    "the space before " + Malformed.quote(cell)
                            + " may separate columns or thousands; write numbers without separators or leading zeros");
        }
        sawFractionDigits |= padded || (j == 0 && cell.equals("-0"));
        if (notation.guessed() && guess == null) {
            guess = new Malformed(
                    line,
                    Malformed.quote(cell) + " is ambiguous: its mark may start decimals or separate thousands; write "
                            + "numbers without thousands separators, or with other than three decimals");
        }
        return number;
    }

    private void append(double number) throws Malformed {
        if (size == value.length) {
            Limits.size(size + 1L, "values", 0);
            value = Arrays.copyOf(value, (int) Math.min(2L * size, Csr.MAX_SIZE));
        }
        value[size++] = number;
    }

    char delimiter() {
        return delimiter;
    }

    Notation notation() {
        return notation;
    }

    int columns() {
        return filled.cardinality();
    }

    /** Returns which cells of each row hold numbers. */
    BitSet filled() {
        return filled;
    }

    /** Tells whether the rows have a cell at this place, and it is empty in all of them. */
    boolean isBlank(int j) {
        return blank.get(j);
    }

    /** Tells whether cells such as 05 or -0 turned up, which are halves of fractions rather than numbers. */
    boolean sawFractionDigits() {
        return sawFractionDigits;
    }

    /**
     * Returns the error for the first cell whose mark was guessed to group thousands, unless another cell proved it.
     */
    @Nullable
    Malformed guess() {
        return notation.sawGroups() ? null : guess;
    }

    boolean agreesWith(Interpretation other) {
        return rows == other.rows && Arrays.equals(value, 0, size, other.value, 0, other.size);
    }

    /** Tells whether the first column counts the rows, from 0 or 1. */
    boolean startsWithRowNumbers() {
        int columns = columns();
        for (int i = 0; i < rows; i++) {
            if (value[i * columns] != (value[0] == 0 ? i : i + 1)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the numbers without this many columns on the left. No other method may be called afterwards. */
    Grid.Dense toGrid(int dropped) {
        int columns = columns();
        int kept = columns - dropped;
        for (int i = 0; dropped > 0 && i < rows; i++) {
            System.arraycopy(value, i * columns + dropped, value, i * kept, kept);
        }
        return new Grid.Dense(rows, kept, value, false);
    }
}
