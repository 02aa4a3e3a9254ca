package dev.conjugo.sparse.internal.format.table;

import dev.conjugo.sparse.internal.format.text.DecimalScanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses cells under one assumed decimal mark, and records the evidence that they give for that mark. */
final class Notation {
    private static final char MINUS_SIGN = 0x2212;
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'’\\p{Zs}])\\d{3}((?:\\1\\d{3}){0,8})([.,]\\d*)?");

    private final DecimalScanner scanner = new DecimalScanner();
    private final char mark;
    private final char otherMark;
    private boolean sawMark;
    private boolean sawGroups;
    private boolean guessed;

    Notation(char mark) {
        this.mark = mark;
        this.otherMark = mark == '.' ? ',' : '.';
    }

    /** Returns a cell's value, or NaN. */
    double parse(String cell) {
        String text = cell.replace(MINUS_SIGN, '-');
        guessed = false;
        int comma = text.indexOf(',');
        if (comma >= 0 && !(Cells.isDigit(text, comma - 1) && Cells.isDigit(text, comma + 1))) {
            return Double.NaN; // More likely a delimiter beside an empty cell.
        }
        double value = text.indexOf(otherMark) < 0 ? scanner.parse(text.replace(',', '.')) : Double.NaN;
        if (Double.isNaN(value)) {
            value = grouped(text);
        }
        sawMark |= !Double.isNaN(value) && text.indexOf(mark) >= 0;
        return value;
    }

    private double grouped(String text) {
        Matcher parts = GROUPED.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        char separator = parts.group(1).charAt(0);
        String fraction = parts.group(3);
        if (separator == mark || (fraction != null && fraction.charAt(0) != mark)) {
            return Double.NaN;
        }
        if (separator == otherMark) {
            guessed = fraction == null && parts.group(2).isEmpty();
            sawGroups |= !guessed;
        }
        return scanner.parse(text.replace(parts.group(1), "").replace(',', '.'));
    }

    char mark() {
        return mark;
    }

    /** Tells whether the last cell, such as 1,234, was taken for thousands though it could be a fraction. */
    boolean guessed() {
        return guessed;
    }

    boolean sawMark() {
        return sawMark;
    }

    /** Tells whether a cell such as 1,234.5 proved that the other mark groups thousands. */
    boolean sawGroups() {
        return sawGroups;
    }
}
