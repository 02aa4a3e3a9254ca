package dev.conjugo.sparse.internal.format.boeing;

import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.text.DecimalScanner;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A known count of numbers in one Fortran format, starting on a new line. Fields left over at its end are ignored. */
final class FortranArray {
    private final DecimalScanner scanner = new DecimalScanner();
    private final Lines lines;
    private final FortranFormat format;
    private final String name;
    private final int count;
    private long[] lineNumbers = new long[16];
    private int linesRead;
    private List<String> fields = List.of();
    private int nextField;
    private int done;

    /** A line may end early after a multiple of this many numbers. */
    private int run;

    FortranArray(Lines lines, FortranFormat format, String name, int count) {
        this.lines = lines;
        this.format = format;
        this.name = name;
        this.count = count;
        this.run = count;
    }

    /** Reads the start of each column and the end of the last, and returns them counted from 0. */
    int[] pointers(int entries) throws IOException {
        int[] start = {};
        for (int j = 0; j < count; j++) {
            int least = j == count - 1 ? entries + 1 : j == 0 ? 1 : start[j - 1] + 1;
            int most = j == 0 ? 1 : entries + 1;
            start = j < start.length ? start : Arrays.copyOf(start, Limits.capacity(j + 1, count, Integer.BYTES));
            start[j] = integer(least, most) - 1;
        }
        return start;
    }

    /** Reads indices and returns them counted from 0. */
    int[] indices(int size) throws IOException {
        int[] index = {};
        for (int k = 0; k < count; k++) {
            index = k < index.length ? index : Arrays.copyOf(index, Limits.capacity(k + 1, count, Integer.BYTES));
            index[k] = integer(1, size) - 1;
        }
        return index;
    }

    /** Reads vectors of this length, which may each start on a new line. */
    double[] vectors(int length) throws IOException {
        run = length;
        return values();
    }

    double[] values() throws IOException {
        double[] value = {};
        for (int k = 0; k < count; k++) {
            value = k < value.length ? value : Arrays.copyOf(value, Limits.capacity(k + 1, count, Double.BYTES));
            value[k] = real(next());
        }
        return value;
    }

    /** Returns the line of a number already read. */
    long lineOf(int k) {
        return lineNumbers[k / format.perLine()];
    }

    private int integer(int least, int most) throws IOException {
        String field = next();
        double value = field.indexOf('.') < 0 ? scanner.parse(field) : Double.NaN;
        if (value >= least && value <= most && value == Math.rint(value)) {
            return (int) value;
        }
        String range = least == most ? Integer.toString(least) : "from " + least + " to " + most;
        throw fault(range + (value == 0 ? " (the format counts from 1)" : ""), field);
    }

    private double real(String field) throws Malformed {
        String number = withExponentLetter(field);
        double value = scanner.parse(number);
        if (!Double.isFinite(value)) {
            throw fault("a finite number", field);
        }
        if (value == 0 || format.kind() == 'I') {
            return value;
        }
        // Fortran shifts a field with no point by the format's decimals, and one with no exponent by the scale factor.
        int letter = exponentLetter(number);
        int shift = (number.indexOf('.') < 0 ? format.decimals() : 0) + (letter < 0 ? format.scale() : 0);
        if (shift == 0) {
            return value;
        }
        // Only F fields are written that way. Elsewhere the writer was not Fortran, and may not mean the shift.
        if (format.kind() != 'F' || letter >= 0) {
            throw fault(
                    "a number with a point and an exponent, without which Fortran and C read it differently,", field);
        }
        double shifted = scanner.parse(number + "e" + -shift);
        if (!Double.isFinite(shifted)) {
            throw fault("a finite number", field);
        }
        return shifted;
    }

    /** Fortran drops the letter of an exponent that has three digits, and reads Q as it does E and D. */
    private static String withExponentLetter(String field) {
        int sign = Math.max(field.lastIndexOf('+'), field.lastIndexOf('-'));
        String number = field.replace('Q', 'E');
        return sign > 0 && exponentLetter(number) < 0 ? field.substring(0, sign) + "e" + field.substring(sign) : number;
    }

    private static int exponentLetter(String number) {
        int at = number.length() - 1;
        while (at >= 0 && number.charAt(at) < 'A') {
            at--;
        }
        return at;
    }

    private String next() throws IOException {
        if (nextField == fields.size()) {
            readLine();
        }
        done++;
        return fields.get(nextField++);
    }

    private void readLine() throws IOException {
        String line;
        do {
            line = lines.next();
            if (line == null) {
                throw new Malformed(
                        lines.number(), "expected " + count + " " + name + ", but the file ends after " + done);
            }
        } while (Lines.strip(line).isEmpty());
        if (linesRead == lineNumbers.length) {
            lineNumbers = Arrays.copyOf(lineNumbers, 2 * linesRead);
        }
        lineNumbers[linesRead++] = lines.number();
        int wanted = Math.min(format.perLine(), count - done);
        fields = separated(line, wanted);
        if (fields.isEmpty()) {
            fields = fixed(line, wanted);
        }
        if (!lines.wasTerminated() && isCutShort(line)) {
            throw new Malformed(
                    lines.number(), "expected full fields of " + format.text() + ", but the file is cut short");
        }
        nextField = 0;
        lines.credit(fields.size());
    }

    /**
     * Returns whether a last line with no line end is truncated. Fields are right-aligned, so a whole line fills the
     * declared width, or SciPy's, which is one less.
     */
    private boolean isCutShort(String line) {
        boolean narrow = line.length() == fields.size() * (format.width() - 1) && line.matches(".*E[+-]\\d\\d");
        return line.length() < format.start(fields.size()) - format.gapAfter() && !narrow;
    }

    /**
     * Splits a line at blanks, since some writers, SciPy among them, miss their declared width. Returns nothing if that
     * is unsafe: touching fields make a word too wide, and a blank in an exponent ends one in a letter.
     */
    private List<String> separated(String line, int wanted) {
        List<String> words = Lines.words(line);
        for (String word : words) {
            if (word.length() > format.width() || word.charAt(word.length() - 1) > '9') {
                return List.of();
            }
        }
        boolean leftovers = words.size() > wanted && words.size() <= format.perLine();
        return words.size() == wanted || leftovers ? words.subList(0, wanted) : List.of();
    }

    private List<String> fixed(String line, int wanted) throws Malformed {
        List<String> cut = new ArrayList<>(wanted);
        while (cut.size() < wanted) {
            int from = format.start(cut.size());
            int to = Math.min(from + format.width(), line.length());
            if (!cut.isEmpty()
                    && (done + cut.size()) % run == 0
                    && line.substring(Math.min(from, to)).isBlank()) {
                break;
            }
            cut.add(from < to ? Lines.strip(line.substring(from, to)) : "");
        }
        // Columns 73 to 80 of a card may hold a label. Anything else past the fields means they are not where we think.
        int end = format.start(format.perLine()) - format.gapAfter();
        if (line.length() > end && !Lines.isBlank(line.charAt(end)) && end != 72 && line.charAt(end) <= '9') {
            throw Malformed.expected(lines.number(), "the " + name + " in the format " + format.text(), line);
        }
        return cut;
    }

    private Malformed fault(String wanted, String field) {
        return Malformed.expected(
                lines.number(), wanted + " in field " + nextField + " of the " + name + " " + format.text(), field);
    }
}
