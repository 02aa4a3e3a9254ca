package dev.conjugo.sparse.internal.format.table;

import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The lines above the numbers. The danger is to skip a damaged first row as a title, so doubtful lines are data. */
final class Heading {
    private static final int MOST_LINES = 100;
    private static final Pattern SEPARATOR = Pattern.compile("(?i)\"?sep=([,;|\\t ])\"?[,;\\s]*");
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)[+-]?(nan|inf|infinity|∞|na|<na>|n/a|null|none|missing|undefined|true|false|err:\\d+|\\*+)");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
    private static final Pattern TWO_WORDS = Pattern.compile("\\p{L}{3}\\P{L}++\\p{L}{3}");
    private static final Pattern FRACTION = Pattern.compile("\\.\\d");

    private char declared;
    private String header = "";
    private long headerLine;
    private String comment = "";
    private int count;
    private boolean openQuote;

    /** Notes a comment, which may name the columns, as {@code numpy.savetxt} does. */
    void comment(String line) {
        comment = Lines.strip(line).replaceFirst("^[#%/]+", "");
    }

    /** Takes a line that belongs to the heading, and leaves the first row of numbers. */
    boolean accept(String line, long number, String next) throws Malformed {
        Matcher separator = SEPARATOR.matcher(line);
        if (separator.matches()) {
            declared = separator.group(1).charAt(0);
            return true;
        }
        if (!openQuote && !isText(line) && !isPandasHeader(line, next)) {
            return false;
        }
        if (++count > MOST_LINES) {
            throw noNumbers();
        }
        header = openQuote ? header + " " + line : line;
        headerLine = number;
        // A quoted cell may run over several lines. A quote within a word is an inch mark.
        boolean odd = line.chars().filter(c -> c == '"').count() % 2 == 1;
        openQuote = odd ? !openQuote && line.matches("(.*[,;|\\t])?\"[^\"]*") : openQuote;
        return true;
    }

    private static boolean isText(String line) {
        String bare = Lines.strip(line.replaceAll("[,;|\"']", " "));
        List<String> words = Lines.words(bare);
        if (words.isEmpty() || Cells.isErrorValue(words.get(0)) || isNoValue(words)) {
            return false;
        }
        if (bare.chars().noneMatch(Character::isDigit)) {
            return bare.chars().anyMatch(Character::isLetter) || bare.matches("[-=_+:\\s]{3,}");
        }
        if (Character.isLetter(bare.charAt(0))) {
            return WORD.matcher(bare).find() || !FRACTION.matcher(bare).find();
        }
        return TWO_WORDS.matcher(bare).find();
    }

    /** Tells a row that starts with a stand-in for a number, such as NaN, and has no other words. */
    private static boolean isNoValue(List<String> words) {
        return NO_VALUE.matcher(words.get(0)).matches()
                && words.stream()
                        .allMatch(word -> NO_VALUE.matcher(word).matches() || !Character.isLetter(word.charAt(0)));
    }

    /** Pandas writes unnamed columns and their index under the header ",0,1". As a row it would lack a cell. */
    private static boolean isPandasHeader(String line, String next) {
        char delimiter = line.charAt(0);
        if (",;\t".indexOf(delimiter) < 0 || !next.startsWith("0" + delimiter)) {
            return false;
        }
        List<String> names = Cells.split(line, delimiter);
        return IntStream.range(1, names.size()).allMatch(j -> names.get(j).equals(Integer.toString(j - 1)));
    }

    /** Returns the delimiter that a {@code sep=} line declared, or 0. */
    char declared() {
        return declared;
    }

    /** Tells whether the header names the row's cells, with commas spaced alike: 'Load, kN' is one name. */
    boolean confirmsCommas(String row) {
        String names = header.isEmpty() ? comment : header;
        int width = Cells.split(names, ',').size();
        return width > 1 && width == Cells.split(row, ',').size() && (!names.contains(", ") || row.contains(", "));
    }

    /** Checks the header against the table, and returns how many columns on the left are row numbers. */
    int indexColumns(Reading reading, String firstRow) throws Malformed {
        List<String> names = Cells.split(header, reading.delimiter());
        int width = reading.filled().length();
        if (header.isEmpty() || width < 2) {
            return 0;
        }
        boolean unnamed = names.size() >= width
                && names.get(0).isEmpty()
                && reading.filled().get(0);
        // R's write.table quotes its row names, and gives them no cell in the header.
        boolean rowNames = names.size() == width - 1 && header.startsWith("\"") && firstRow.matches("\"1\"[^\"]+");
        if ((unnamed || rowNames) && reading.startsWithRowNumbers()) {
            return 1;
        }
        if (unnamed) {
            throw new Malformed(
                    headerLine, "the first column has no name and does not count the rows; name it or remove it");
        }
        Notation notation = new Notation(reading.notation().mark());
        if (names.size() == width && names.stream().anyMatch(name -> !Double.isNaN(notation.parse(name)))) {
            throw new Malformed(
                    headerLine,
                    Malformed.quote(header) + " may be a header or a row with a faulty number; "
                            + "correct it, or start the line with #");
        }
        return 0;
    }

    Malformed noNumbers() {
        return Malformed.expected(headerLine, "columns of numbers", header);
    }
}
