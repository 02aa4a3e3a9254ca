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
    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
    private static final Pattern TWO_WORDS = Pattern.compile("\\p{L}{3}\\P{L}++\\p{L}{3}");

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

    /** Records a line and returns true if it belongs to the heading. Returns false for the first row of numbers. */
    boolean accept(String line, long number, String next) throws Malformed {
        Matcher separator = SEPARATOR.matcher(line);
        if (separator.matches()) {
            declared = separator.group(1).charAt(0);
            return true;
        }
        if (!openQuote && Lines.strip(line).equals("\"\"") && isText(next)) {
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
            return WORD.matcher(bare).find() || !Cells.hasFraction(bare);
        }
        return TWO_WORDS.matcher(bare).find();
    }

    /** Returns whether a row starts with a placeholder for a number, such as NaN, and has no other words. */
    private static boolean isNoValue(List<String> words) {
        return Cells.isNoValue(words.get(0))
                && words.stream().allMatch(word -> Cells.isNoValue(word) || !Character.isLetter(word.charAt(0)));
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

    /** Returns the names over a table's columns of numbers, but for the first {@code dropped}, or none. */
    List<String> names(Interpretation candidate, int dropped) {
        List<String> cells = Cells.split(hasHeader() ? header : comment, candidate.delimiter());
        int missing = candidate.filled().length() - cells.size(); // R gives its row names no cell.
        return missing > dropped
                ? List.of()
                : candidate.filled().stream()
                        .skip(dropped)
                        .mapToObj(j -> cells.get(j - Math.max(0, missing)))
                        .toList();
    }

    boolean hasHeader() {
        return !header.isEmpty();
    }

    /** Checks the header against the table, and returns how many columns on the left are row numbers. */
    int indexColumns(Interpretation candidate, String firstRow) throws Malformed {
        if (!hasHeader()) {
            return 0;
        }
        List<String> names = Cells.split(header, candidate.delimiter());
        for (int j = 0; j < names.size(); j++) {
            if (candidate.isBlank(j) && !names.get(j).isEmpty()) {
                throw new Malformed(
                        headerLine,
                        "expected numbers under " + Malformed.quote(names.get(j)) + ", but the column is empty");
            }
        }
        int width = candidate.filled().length();
        if (candidate.columns() > 1 && candidate.filled().get(0)) {
            boolean unnamed = names.size() >= width && names.get(0).isEmpty();
            // R's write.table quotes its row names, and gives them no cell in the header.
            boolean rowNames = names.size() == width - 1 && header.startsWith("\"") && firstRow.matches("\"1\"[^\"]+");
            if ((unnamed || rowNames) && candidate.startsWithRowNumbers()) {
                return 1;
            }
            if (unnamed) {
                throw new Malformed(
                        headerLine, "the first column has no name and does not count the rows; name it or remove it");
            }
        }
        if (mayBeRow(names, width, new Notation(candidate.notation().mark()))) {
            throw new Malformed(
                    headerLine,
                    Malformed.quote(header) + " may be a header or a row with a faulty number; "
                            + "correct it, or start the line with #");
        }
        return 0;
    }

    /**
     * Returns whether the header could be a damaged row of numbers. Over a single column, 'Case 1' is a header, but
     * 'about 1.5' is doubtful, and so is 'about 1' under another header line.
     */
    private boolean mayBeRow(List<String> names, int width, Notation notation) {
        if (width > 1) {
            return names.size() == width && names.stream().anyMatch(name -> !Double.isNaN(notation.parse(name)));
        }
        List<String> words = Lines.words(header.replaceAll("[\";|]|,+$", " "));
        double last = words.size() == 2 ? notation.parse(words.get(1)) : Double.NaN;
        return !Double.isNaN(last) && (count > 1 || last < 0 || notation.sawMark());
    }

    Malformed noNumbers() {
        return Malformed.expected(headerLine, "columns of numbers", header);
    }
}
