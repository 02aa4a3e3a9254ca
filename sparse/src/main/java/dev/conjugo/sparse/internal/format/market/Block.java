package dev.conjugo.sparse.internal.format.market;

import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.text.DecimalScanner;
import dev.conjugo.sparse.internal.format.text.Encodings;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Consecutive whole lines and the entries in them. Blocks parse independently, and their buffers are reused. */
final class Block implements Runnable {
    private static final int CAPACITY = Limits.LINE_BYTES + 1;

    private final Header header;
    private final byte[] text = new byte[CAPACITY + DecimalScanner.PADDING];
    private final DecimalScanner scanner = new DecimalScanner(text);
    private final DecimalScanner tokens = new DecimalScanner();
    private int cursor;

    int length;
    int[] row = new int[1024];
    int[] column = new int[row.length];
    double[] value = new double[row.length];
    int count;
    int lines;

    /** The lines that hold no entry, counted from 0. */
    final BitSet skipped = new BitSet();

    /** What stopped the parse, with its line counted from the start of the block. */
    @Nullable
    Malformed fault;

    Block(Header header) {
        this.header = header;
    }

    /** Takes the next lines, and tells whether there were any. */
    boolean fill(Lines source) throws IOException {
        length = source.nextBlock(text, CAPACITY);
        return length != 0;
    }

    @Override
    public void run() {
        count = 0;
        lines = 0;
        skipped.clear();
        fault = length < 0 ? Limits.longLine(1) : null;
        text[Math.max(length, 0)] = '\n';
        try {
            for (int at = 0; at < length; lines++) {
                if (count == value.length) {
                    grow();
                }
                int next = plainLine(at);
                at = next >= 0 ? next : otherLine(at);
            }
        } catch (Malformed e) {
            fault = e;
        }
    }

    /** Reads a line that is a valid entry and nothing more, and returns where the next starts; else returns -1. */
    private int plainLine(int from) {
        cursor = from;
        int i = header.indices() > 0 ? index(header.rows()) : 0;
        int j = header.indices() > 1 ? index(header.columns()) : 0;
        int at = cursor;
        double v = 1;
        if (!header.pattern()) {
            v = scanner.scan(skipBlanks(at));
            at = scanner.end();
        }
        at = skipBlanks(at);
        if ((i | j) < 0 || !Double.isFinite(v) || !isLineEnd(text[at])) {
            return -1;
        }
        add(i, j, v);
        return pastLineEnd(at);
    }

    /** Reads an index at the cursor and returns it counted from 0, or a negative number. */
    private int index(int size) {
        int from = skipBlanks(cursor);
        int at = from;
        long index = 0;
        for (; text[at] >= '0' && text[at] <= '9'; at++) {
            index = 10 * index + (text[at] - '0');
        }
        cursor = at;
        return at - from <= 10 && index <= size && (text[at] & 0xff) <= ' ' ? (int) index - 1 : -1;
    }

    /** Reads any line, slowly, and says what is wrong with it. */
    private int otherLine(int from) throws Malformed {
        int start = skipBlanks(from);
        int end = start;
        while (!isLineEnd(text[end])) {
            end++;
        }
        String line = end == start || text[start] == '%' ? "" : Encodings.decode(text, start, end);
        List<String> words = line.isEmpty() ? List.of() : Header.words(line);
        if (words.isEmpty()) {
            skipped.set(lines);
            return pastLineEnd(end);
        }
        int indices = header.indices();
        if (words.size() != indices + (header.pattern() ? 0 : 1)) {
            String shape = List.of("", "row ", "row column ").get(indices) + (header.pattern() ? "" : "value");
            throw Malformed.expected(lines + 1L, "'" + shape.strip() + "' alone on the line", line);
        }
        add(
                indices > 0 ? index(words.get(0), "row", header.rows()) : 0,
                indices > 1 ? index(words.get(1), "column", header.columns()) : 0,
                header.pattern() ? 1 : number(words.get(indices)));
        return pastLineEnd(end);
    }

    private int index(String word, String name, int size) throws Malformed {
        long index = Header.wholeNumber(word);
        if (index == 0) {
            throw new Malformed(lines + 1L, "found " + name + " index 0, but Matrix Market counts from 1");
        }
        if (index < 0 || index > size) {
            throw Malformed.expected(lines + 1L, "a " + name + " index from 1 to " + size, word);
        }
        return (int) index - 1;
    }

    private double number(String word) throws Malformed {
        double number = tokens.parse(word);
        int sign = word.length() - 4;
        if (Double.isNaN(number) && word.contains(".") && sign > 0 && "+-".indexOf(word.charAt(sign)) >= 0) {
            // Fortran drops the letter of an exponent that has three digits.
            number = tokens.parse(word.substring(0, sign) + "e" + word.substring(sign));
        }
        if (!Double.isFinite(number)) {
            String wanted = word.contains(",") ? "a number with a decimal point and no comma" : "a finite number";
            throw Malformed.expected(lines + 1L, Double.isNaN(number) ? wanted : "a number that fits a double", word);
        }
        return number;
    }

    private void add(int i, int j, double v) {
        row[count] = i;
        column[count] = j;
        value[count++] = v;
    }

    private void grow() {
        row = Arrays.copyOf(row, 2 * count);
        column = Arrays.copyOf(column, 2 * count);
        value = Arrays.copyOf(value, 2 * count);
    }

    private int skipBlanks(int from) {
        int at = from;
        while (text[at] == ' ' || text[at] == '\t') {
            at++;
        }
        return at;
    }

    private int pastLineEnd(int end) {
        return text[end] == '\r' && text[end + 1] == '\n' ? end + 2 : end + 1;
    }

    private static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }
}
