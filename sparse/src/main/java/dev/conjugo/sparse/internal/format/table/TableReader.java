package dev.conjugo.sparse.internal.format.table;

import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads columns of numbers without being told the delimiter or the decimal mark. Every interpretation that fits the
 * first row is kept until a row contradicts it. If those that remain disagree, the file is refused as ambiguous.
 */
public final class TableReader {
    private record Row(String text, long line) {}

    private static final Pattern SIZES = Pattern.compile("\\s*(\\d{1,10})(?:[\\s,;]+(\\d{1,10}))?\\s*");

    private final Lines lines;
    private final Heading heading = new Heading();
    private final List<Interpretation> candidates = new ArrayList<>();

    private final boolean forMatrix;

    /** The line of each row that does not follow the one before. */
    private final NavigableMap<Integer, Long> jumps = new TreeMap<>();

    private int rows;
    private long lastLine = -1;

    private TableReader(Lines lines, boolean forMatrix) {
        this.lines = lines;
        this.forMatrix = forMatrix;
    }

    public static Contents read(Lines lines) throws IOException {
        return Contents.of("text", new TableReader(lines, false).read().numbers());
    }

    /** Reads a table that is expected to have several columns, and may begin with a size line. */
    static Table readMatrix(Lines lines) throws IOException {
        return new TableReader(lines, true).read();
    }

    private Table read() throws IOException {
        Row first = nextRow(true);
        Row next = nextRow(false);
        while (first != null && heading.accept(first.text(), first.line(), next == null ? "" : next.text())) {
            first = next;
            next = nextRow(false);
        }
        if (first == null) {
            throw heading.noNumbers();
        }
        List<Long> sizes = forMatrix && next != null ? sizes(first.text(), next.text()) : List.of();
        if (next != null && !sizes.isEmpty()) {
            first = next;
            next = nextRow(false);
        }
        for (char delimiter : delimiters(first.text()).toCharArray()) {
            candidates.add(new Interpretation(delimiter, '.', heading.hasHeader()));
            candidates.add(new Interpretation(delimiter, ',', heading.hasHeader()));
        }
        add(first);
        if (candidates.get(0).delimiter() == '\t') {
            candidates.removeIf(candidate -> candidate.delimiter() != '\t'); // Only tabs show where a cell is empty.
        }
        for (; next != null; next = nextRow(false)) {
            add(next);
        }
        Interpretation candidate = choose(first);
        int dropped = heading.indexColumns(candidate, first.text());
        return new Table(candidate.toGrid(dropped), heading.names(candidate, dropped), sizes, this::lineOf);
    }

    /** Returns the one or two whole numbers of a line above one of three cells, and otherwise none. */
    private static List<Long> sizes(String line, String next) {
        boolean threeCells = " ,;"
                .chars()
                .anyMatch(delimiter -> Cells.split(next, (char) delimiter).size() == 3);
        Matcher sizes = SIZES.matcher(line);
        if (!threeCells || !sizes.matches()) {
            return List.of();
        }
        return Stream.of(sizes.group(1), sizes.group(2))
                .filter(Objects::nonNull)
                .map(Long::valueOf)
                .toList();
    }

    private long lineOf(int row) {
        Map.Entry<Integer, Long> jump = Objects.requireNonNull(jumps.floorEntry(row));
        return jump.getValue() + row - jump.getKey();
    }

    private @Nullable Row nextRow(boolean atTop) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            String text = Cells.withoutComment(line);
            if (!Cells.isEmptyRow(text)) {
                return new Row(text, lines.number());
            }
            if (atTop && text.length() < line.length()) {
                heading.comment(line);
            }
        }
        return null;
    }

    /** Returns the delimiters worth trying, the likeliest first. */
    private String delimiters(String row) {
        if (heading.declared() != 0) {
            return String.valueOf(heading.declared());
        }
        if (splits(row, ';') || splits(row, '|')) {
            return splits(row, ';') ? ";" : "|";
        }
        String commas = splits(row, ',') ? "," : "";
        if (!commas.isEmpty() && heading.confirmsCommas(row)) {
            return commas;
        }
        return (splits(row, '\t') ? "\t" : "") + commas + Cells.BLANKS;
    }

    private static boolean splits(String row, char delimiter) {
        return Cells.split(row, delimiter).size() > 1;
    }

    /** Drops the interpretations that this row contradicts. If none remains, throws the error of the likeliest. */
    private void add(Row row) throws Malformed {
        if (row.line() != lastLine + 1) {
            jumps.put(rows, row.line());
        }
        lastLine = row.line();
        rows++;
        Malformed fault = null;
        for (Iterator<Interpretation> each = candidates.iterator(); each.hasNext(); ) {
            try {
                each.next().add(row.text(), row.line());
            } catch (Malformed e) {
                fault = fault == null ? e : fault;
                each.remove();
            }
        }
        if (fault != null && candidates.isEmpty()) {
            throw fault;
        }
        lines.credit(candidates.get(0).columns());
    }

    private Interpretation choose(Row first) throws Malformed {
        // 1.234 is a fraction unless semicolons suggest a decimal comma; between semicolons, so is 1,234.
        discard(candidate -> candidate.guess() != null
                && !candidate.notation().sawMark()
                && (candidate.delimiter() == ';') == (candidate.notation().mark() == '.'));
        discard(candidate -> candidate.delimiter() == ',' && candidate.sawFractionDigits());
        discard(candidate -> forMatrix && candidate.columns() == 1);
        Interpretation likeliest = candidates.get(0);
        for (Interpretation other : candidates) {
            if (other.columns() != likeliest.columns()) {
                throw new Malformed(
                        first.line(),
                        Malformed.quote(first.text()) + " is ambiguous: the comma may separate columns or be part of a "
                                + "number; add a first line 'sep=,' for columns, or 'sep=;' for decimal commas");
            }
        }
        for (Interpretation candidate : candidates) {
            Malformed guess = candidate.guess();
            // Between commas, only a spreadsheet puts a comma in a number, and it keeps to one notation.
            boolean settled = candidates.size() == 1
                    && candidate.delimiter() == ','
                    && candidate.notation().sawMark();
            if (guess != null && !settled) {
                throw guess;
            }
            if (!candidate.agreesWith(likeliest) && likeliest.guess() == null) {
                throw Malformed.expected(first.line(), "numbers that can be read in one way only", first.text());
            }
        }
        return likeliest;
    }

    /** Drops the unlikely interpretations, unless there are no others. */
    private void discard(Predicate<Interpretation> unlikely) {
        if (!candidates.stream().allMatch(unlikely)) {
            candidates.removeIf(unlikely);
        }
    }
}
