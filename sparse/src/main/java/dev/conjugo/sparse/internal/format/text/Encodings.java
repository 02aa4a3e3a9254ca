package dev.conjugo.sparse.internal.format.text;

import dev.conjugo.sparse.internal.format.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Brings text to bytes in which ASCII stands for itself, which is all that numbers need. */
public final class Encodings {
    /** Enough of a file's start to tell UTF-16 without a byte-order mark. */
    private static final int SAMPLE = 64;

    private Encodings() {}

    /** Drops a byte-order mark, and recodes UTF-16 and UTF-32 as UTF-8. */
    public static InputStream narrow(InputStream source) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, SAMPLE);
        byte[] head = in.readNBytes(SAMPLE);
        in.unread(head);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.startsWith("\357\273\277")) {
            in.skipNBytes(head.length >= 6 && start.startsWith("\357\273\277", 3) ? 6 : 3);
            return in;
        }
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
            return new Recoded(in, Charset.forName("UTF-32"));
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return new Recoded(in, StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return new Recoded(in, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return in;
    }

    /** Decodes UTF-8, or Windows-1252 (Latin-1 and a little more) where the bytes are not UTF-8. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf(0xfffd) < 0 ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    private static final class Recoded extends BulkInputStream {
        private final Reader reader;
        private final char[] chars = new char[8192];
        private byte[] bytes = {};
        private int next;

        Recoded(InputStream in, Charset charset) {
            reader = new InputStreamReader(in, charset);
        }

        @Override
        protected int fill(byte[] target, int offset, int length) throws IOException {
            if (!refill()) {
                return -1;
            }
            int count = Math.min(length, bytes.length - next);
            System.arraycopy(bytes, next, target, offset, count);
            next += count;
            return count;
        }

        private boolean refill() throws IOException {
            if (next == bytes.length) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return false;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    count += Math.max(reader.read(chars, count, 1), 0);
                }
                bytes = new String(chars, 0, count).getBytes(StandardCharsets.UTF_8);
                next = 0;
            }
            return true;
        }
    }
}
