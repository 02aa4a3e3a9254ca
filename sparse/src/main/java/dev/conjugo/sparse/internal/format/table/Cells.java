package dev.conjugo.sparse.internal.format.table;

import dev.conjugo.sparse.internal.format.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Takes a line of a table apart. */
final class Cells {
    /** The delimiter that stands for any run of blanks. */
    static final char BLANKS = ' ';

    /** A spreadsheet's error values, such as #N/A and #DIV/0!, start like comments but stand for a number. */
    private static final Pattern ERROR_VALUE =
            Pattern.compile("#(N/[ADB]|NV|\\p{Punct}?[¡¿]?[\\p{Lu}/0]+[!?]|#{2,})\\s*([,;|\\t].*)?");

    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)[+-]?(nan|inf|infinity|∞|na|<na>|n/a|null|none|missing|undefined|true|false|err:\\d+|\\*+)");
    private static final Pattern FRACTION = Pattern.compile("\\.\\d");

    private Cells() {}

    /** Returns whether a cell is a placeholder for a number, such as NaN or NA. */
    static boolean isNoValue(String cell) {
        return NO_VALUE.matcher(cell).matches();
    }

    static boolean hasFraction(String text) {
        return FRACTION.matcher(text).find();
    }

    /** Returns whether a cell is text that cannot have been meant as a number. */
    static boolean isWords(String cell) {
        return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && !isNoValue(cell) && !hasFraction(cell);
    }

    /** Drops a comment: a line that starts with % or //, or what follows a # at the start or after a blank. */
    static String withoutComment(String line) {
        String text = Lines.strip(line);
        if (text.startsWith("%") || text.startsWith("//")) {
            return "";
        }
        int hash = line.indexOf('#');
        if (hash < 0 || (hash > 0 && !Lines.isBlank(line.charAt(hash - 1))) || isErrorValue(line.substring(hash))) {
            return line;
        }
        return line.substring(0, hash);
    }

    /**
     * Returns whether text starts with a spreadsheet's error value. ### is one beside other cells, but alone on its
     * line it is a comment.
     */
    static boolean isErrorValue(String text) {
        return ERROR_VALUE.matcher(text).matches() && !text.strip().matches("#+");
    }

    /** Returns whether a row has no content. A lone pair of quotes has: it is how pandas writes a missing value. */
    static boolean isEmptyRow(String line) {
        for (int at = 0; at < line.length(); at++) {
            if (",;|\"".indexOf(line.charAt(at)) < 0 && !Lines.isBlank(line.charAt(at))) {
                return false;
            }
        }
        return !Lines.strip(line).equals("\"\"");
    }

    /** Splits at the delimiters outside quotes, and drops the quotes and blanks around each cell. */
    static List<String> split(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at < line.length() && line.charAt(at) == '"') {
                quoted = !quoted;
            } else if (at == line.length() || (!quoted && separates(line, at, delimiter))) {
                if (delimiter != BLANKS || at > start) {
                    cells.add(unquote(Lines.strip(line.substring(start, at))));
                }
                start = at + 1;
            }
        }
        return cells;
    }

    private static boolean separates(String line, int at, char delimiter) {
        char c = line.charAt(at);
        if (delimiter != BLANKS) {
            return c == delimiter;
        }
        // A no-break or thin space between digits groups them.
        return Lines.isBlank(c)
                && !(c > 127 && isDigit(line, at - 1) && isDigit(line, at + 1) && isDigit(line, at + 3));
    }

    static boolean isDigit(String text, int at) {
        return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private static String unquote(String cell) {
        int last = cell.length() - 1;
        boolean quoted = last > 0 && cell.charAt(0) == cell.charAt(last) && "\"'".indexOf(cell.charAt(0)) >= 0;
        return quoted ? Lines.strip(cell.substring(1, last)) : cell;
    }
}
