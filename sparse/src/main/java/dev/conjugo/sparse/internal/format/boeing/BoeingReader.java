package dev.conjugo.sparse.internal.format.boeing;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.SymmetryType;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads assembled real matrices in the Harwell-Boeing format (Duff, Grimes and Lewis, 1992) and its successor,
 * Rutherford-Boeing (1997), which has no right-hand sides. Both store compressed columns after four header lines.
 */
public final class BoeingReader {
    private static final Pattern TYPE_LINE = Pattern.compile("(?i)\\s*[rcpiq][suhzr][ae]\\s+-?\\d+\\s+-?\\d+\\s.*");

    private final Lines lines;
    private final List<String> warnings = new ArrayList<>();
    private List<String> formats = List.of();
    private long formatLine;

    private BoeingReader(Lines lines) {
        this.lines = lines;
    }

    public static boolean recognises(List<String> firstLines) {
        return titleLine(firstLines) >= 0;
    }

    /** The title can be blank, so it is found from the type line two below it. Comments may precede it. */
    private static int titleLine(List<String> firstLines) {
        for (int at = 0; at + 2 < firstLines.size(); at++) {
            if (TYPE_LINE.matcher(firstLines.get(at + 2)).matches()) {
                return at;
            }
            if (!firstLines.get(at).matches("\\s*([#%].*)?")) {
                break;
            }
        }
        return -1;
    }

    /** Reads a file whose first lines passed {@link #recognises}. */
    public static Contents read(Lines lines, List<String> firstLines) throws IOException {
        for (int above = titleLine(firstLines); above > 0; above--) {
            lines.next();
        }
        return new BoeingReader(lines).read();
    }

    private Contents read() throws IOException {
        String title = Malformed.printable(String.join(" ", Lines.words(line("a title"))));
        int[] cards = counts(line("the line counts"), 0, 4, 5, "4 or 5 line counts");
        String typeLine = line("the matrix type").strip();
        String type = typeLine.substring(0, 3).toLowerCase(Locale.ROOT);
        int[] sizes = counts(typeLine, 1, 3, 4, "the type, rows, columns and entries");
        int rows = sizes[0];
        int columns = sizes[1];
        int entries = sizes[2];
        SymmetryType symmetry = symmetry(type);
        symmetry.requireShape(rows, columns, lines.number());
        Limits.requireBacked(rows, "rows", entries, lines.number());
        boolean pattern = type.charAt(0) == 'p' || type.charAt(0) == 'q';
        formats = FortranFormat.split(line("the Fortran formats"));
        formatLine = lines.number();
        boolean hasSides = cards.length == 5 && cards[4] > 0;
        String sideLine = hasSides ? line("the type of the right-hand sides") : "";

        int[] start = array(0, "column pointers", columns + 1).pointers(entries);
        FortranArray indices = array(1, "row indices", entries);
        int[] row = indices.indices(rows);
        double[] value = pattern ? ones(entries) : array(2, "values", entries).values();
        List<double[]> sides = hasSides ? rightHandSides(sideLine, rows, pattern) : List.of();
        skipRest(sideLine.toUpperCase(Locale.ROOT).matches("\\s*[FM](G|.X).*"));

        Csr matrix = new Entries(rows, columns, row, Compression.expand(start), value)
                .assemble(symmetry, indices::lineOf, warnings);
        return new Contents(
                cards.length == 5 || Character.isUpperCase(typeLine.charAt(0)) ? "Harwell-Boeing" : "Rutherford-Boeing",
                new Grid.Sparse(pattern ? Entries.asPattern(matrix) : matrix),
                pattern,
                sides,
                title.isEmpty() ? List.of() : List.of(title),
                warnings);
    }

    private SymmetryType symmetry(String type) throws Malformed {
        if (type.charAt(0) == 'c') {
            throw Malformed.complex(lines.number());
        }
        if (type.charAt(2) == 'e') {
            throw new Malformed(
                    lines.number(), "expected an assembled matrix, but the file is elemental, which is not supported");
        }
        return switch (type.charAt(1)) {
            case 's', 'h' -> SymmetryType.SYMMETRIC;
            case 'z' -> SymmetryType.SKEW;
            default -> SymmetryType.GENERAL;
        };
    }

    /** Reads the right-hand sides: full vectors for type F, and compressed columns like the matrix's for type M. */
    private List<double[]> rightHandSides(String sideLine, int rows, boolean pattern) throws IOException {
        long at = formatLine + 1;
        String type = sideLine.strip().toUpperCase(Locale.ROOT);
        if (!type.startsWith("F") && !type.startsWith("M")) {
            throw Malformed.expected(at, "right-hand sides of type F or M", sideLine);
        }
        boolean full = type.startsWith("F");
        int[] sizes =
                counts(type.replaceFirst("^[A-Z ]+", ""), 0, full ? 1 : 2, 2, "the count of right-hand sides", at);
        int count = sizes[0];
        int format = pattern && formats.size() == 3 ? 2 : 3;
        Grid sides;
        if (full) {
            int total = Limits.size((long) rows * count, "right-hand side values", at);
            sides = new Grid.Dense(
                    rows, count, array(format, "right-hand side values", total).vectors(rows), true);
        } else {
            int[] start = array(0, "right-hand side pointers", count + 1).pointers(sizes[1]);
            int[] row = array(1, "right-hand side indices", sizes[1]).indices(rows);
            double[] value = array(format, "right-hand side values", sizes[1]).values();
            sides = new Grid.Sparse(new Entries(rows, count, row, Compression.expand(start), value).assemble(warnings));
        }
        return List.of(sides.toColumns());
    }

    /**
     * Reads to the end, so that gzip verifies its checksum. Further text draws a warning, unless the header announced
     * starting guesses or exact solutions.
     */
    private void skipRest(boolean announced) throws IOException {
        boolean known = announced;
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (announced) {
                lines.credit(line.isBlank() ? 0 : 1);
            }
            if (!known && !Lines.strip(line).isEmpty()) {
                warnings.add("the matrix ends before line " + lines.number() + "; the rest of the file was ignored");
                known = true;
            }
        }
    }

    private FortranArray array(int format, String name, int count) throws Malformed {
        if (format >= formats.size()) {
            throw Malformed.expected(formatLine, "a Fortran format for the " + name, String.join(" ", formats));
        }
        return new FortranArray(lines, FortranFormat.parse(formats.get(format), formatLine), name, count);
    }

    private String line(String wanted) throws IOException {
        String line = lines.next();
        if (line == null) {
            throw lines.endedBefore(wanted);
        }
        return line;
    }

    private int[] counts(String line, int skip, int least, int most, String wanted) throws Malformed {
        return counts(line, skip, least, most, wanted, lines.number());
    }

    private static int[] counts(String line, int skip, int least, int most, String wanted, long at) throws Malformed {
        List<String> words = Lines.words(line);
        if (words.size() - skip < least) {
            throw Malformed.expected(at, wanted, line);
        }
        int[] counts = new int[Math.min(words.size() - skip, most)];
        for (int i = 0; i < counts.length; i++) {
            String word = words.get(skip + i);
            if (!word.matches("\\d{1,10}") || Long.parseLong(word) > Csr.MAX_SIZE) {
                throw Malformed.expected(at, wanted + ", from 0 to " + Csr.MAX_SIZE, word);
            }
            counts[i] = Integer.parseInt(word);
        }
        return counts;
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
