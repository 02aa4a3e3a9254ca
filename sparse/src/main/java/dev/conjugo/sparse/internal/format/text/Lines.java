package dev.conjugo.sparse.internal.format.text;

import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The numbered lines of a text, ended by LF, CRLF or CR, one at a time or in blocks. */
public final class Lines {
    private static final int FIRST_BUFFER = 1 << 16;

    private final InputStream in;
    private byte[] buffer = new byte[FIRST_BUFFER];
    private int from;
    private int to;
    private boolean exhausted;
    private boolean terminated;
    private long number;
    private long bytes;
    private long entries;

    public Lines(InputStream in) throws IOException {
        this.in = Encodings.narrow(in);
        refill();
    }

    /** Returns the lines at the start of the text, of which the last may be cut short, and consumes nothing. */
    public List<String> preview(int most) {
        List<String> lines = new ArrayList<>();
        for (int at = from; at < to && lines.size() < most; ) {
            int end = lineEnd(at);
            lines.add(Encodings.decode(buffer, at, end));
            at = pastLineEnd(end);
        }
        return lines;
    }

    /** Returns the next line, or null after the last. */
    public @Nullable String next() throws IOException {
        int end = lineEnd(from);
        while (end + 1 >= to && !exhausted && end - from < Limits.LINE_BYTES) {
            refill();
            end = lineEnd(from);
        }
        if (from == to) {
            return null;
        }
        number++;
        if (end - from >= Limits.LINE_BYTES) {
            throw Limits.longLine(number);
        }
        String line = Encodings.decode(buffer, from, end);
        terminated = end < to;
        int next = pastLineEnd(end);
        bytes += next - from;
        from = next;
        Limits.requireSubstance(bytes, entries, number);
        return line;
    }

    /** Returns the number of the line last returned by {@link #next}. */
    public long number() {
        return number;
    }

    /** Returns the bytes of the lines that {@link #next} has returned. */
    public long bytes() {
        return bytes;
    }

    /** Tells whether the line last returned by {@link #next} had a line end. */
    public boolean wasTerminated() {
        return terminated;
    }

    /** Counts entries found, each of which raises the limit on the text's size. */
    public void credit(int count) {
        entries += count;
    }

    /**
     * Moves whole lines into {@code block}, of which it uses at most {@code capacity} bytes, without numbering them.
     *
     * @return their length; 0 after the last line; -1 if not even one line fits
     */
    public int nextBlock(byte[] block, int capacity) throws IOException {
        int size = Math.min(to - from, capacity);
        System.arraycopy(buffer, from, block, 0, size);
        from += size;
        if (size < capacity && !exhausted) {
            size += in.readNBytes(block, size, capacity - size);
            exhausted = size < capacity;
        }
        if (size < capacity) {
            return size;
        }
        int cut = block[size - 1] == '\r' ? size - 1 : size; // An LF may follow.
        while (cut > 0 && block[cut - 1] != '\n' && block[cut - 1] != '\r') {
            cut--;
        }
        if (from == to) {
            from = to = size - cut;
            buffer = to > buffer.length ? new byte[to] : buffer;
        }
        from -= size - cut;
        System.arraycopy(block, cut, buffer, from, size - cut);
        return cut == 0 ? -1 : cut;
    }

    /** Tells whether the text is known to have no more lines. */
    public boolean isFinished() {
        return exhausted && from == to;
    }

    /** Splits a line at blanks of any kind. */
    public static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || isBlank(line.charAt(at))) {
                if (at > start) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }

    /** Drops blanks of any kind from both ends. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Counts no-break and zero-width spaces, stray byte-order marks and the end mark of DOS as blanks too. */
    public static boolean isBlank(char c) {
        return c <= ' '
                ? Character.isWhitespace(c) || c == 0x1a
                : c > 127 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff);
    }

    private int lineEnd(int start) {
        int at = start;
        while (at < to && buffer[at] != '\n' && buffer[at] != '\r') {
            at++;
        }
        return at;
    }

    private int pastLineEnd(int end) {
        return end + 1 < to && buffer[end] == '\r' && buffer[end + 1] == '\n' ? end + 2 : Math.min(end + 1, to);
    }

    private void refill() throws IOException {
        if (to - from == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        System.arraycopy(buffer, from, buffer, 0, to - from);
        to -= from;
        from = 0;
        to += in.readNBytes(buffer, to, buffer.length - to);
        exhausted = to < buffer.length;
    }

    /** Returns the error for a text that ends too early. */
    public Malformed endedBefore(String wanted) {
        return new Malformed(number, "expected " + wanted + ", but the file ends here");
    }
}
