package dev.conjugo.sparse.internal.format.text;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Reads correctly rounded decimal numbers from bytes, finding each one's end in the same pass. The exponent's letter
 * may be E, or Fortran's D; a blank may stand for its plus sign. For one thread.
 */
public final class DecimalScanner {
    /** The bytes that must follow the text, of which the first is no part of a number. */
    public static final int PADDING = 16;

    /** This many digits always fit an unsigned long. */
    private static final int LONG_DIGITS = 19;

    /** Larger exponents are cut to this, which is beyond what the digits of one line could offset. */
    private static final int HUGE_EXPONENT = 100_000_000;

    private static final long ZEROS = 0x3030303030303030L;

    private final PowersOfTen powers = new PowersOfTen();
    private byte[] text;
    private ByteBuffer words;
    private int end;

    /** A scanner for {@link #parse} alone. */
    public DecimalScanner() {
        this(new byte[64]);
    }

    /** A scanner over this buffer. */
    public DecimalScanner(byte[] text) {
        this.text = text;
        this.words = ByteBuffer.wrap(text).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the number that is the whole of {@code token}, or NaN. Overwrites the buffer. */
    public double parse(String token) {
        int length = token.length();
        if (text.length < length + PADDING) {
            text = new byte[2 * length + PADDING];
            words = ByteBuffer.wrap(text).order(ByteOrder.LITTLE_ENDIAN);
        }
        for (int i = 0; i < length; i++) {
            text[i] = (byte) Math.min(token.charAt(i), 127);
        }
        text[length] = '\n';
        double value = scan(0);
        return end == length ? value : Double.NaN;
    }

    /** Returns where the last number scanned ends. */
    public int end() {
        return end;
    }

    /** Returns the number that starts at {@code from}: NaN if there is none, an infinity if it is too large. */
    public double scan(int from) {
        byte[] b = text;
        int sign = b[from];
        // Signs are as good as random, so they are taken without a branch.
        int minus = (((sign ^ '-') & 0xff) - 1) >>> 31;
        int first = from + minus + (sign == '+' ? 1 : 0);
        int at = first;
        long w = 0;
        for (; isDigit(b[at]); at++) {
            w = 10 * w + (b[at] - '0');
        }
        int digits = at - first;
        int q = 0;
        if (b[at] == '.') {
            int fraction = ++at;
            for (long word = words.getLong(at); isEightDigits(word); word = words.getLong(at)) {
                w = 100_000_000 * w + eightDigits(word);
                at += 8;
            }
            for (; isDigit(b[at]); at++) {
                w = 10 * w + (b[at] - '0');
            }
            q = fraction - at;
            digits -= q;
        }
        end = at;
        if (digits == 0) {
            return Double.NaN;
        }
        if ((b[at] | 0x21) == 'e') { // d, D, e or E
            q += exponent(at + 1);
        }
        double value = digits <= LONG_DIGITS ? powers.nearest(w, q) : manyDigits(first, at, q);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value) | ((long) minus << 63));
    }

    /** Reads an exponent and moves {@link #end} past it, if there is one. */
    private int exponent(int from) {
        int sign = text[from];
        int at = sign == '-' || sign == '+' || sign == ' ' ? from + 1 : from;
        int exponent = 0;
        for (; isDigit(text[at]); end = ++at) {
            exponent = Math.min(10 * exponent + (text[at] - '0'), HUGE_EXPONENT);
        }
        return sign == '-' ? -exponent : exponent;
    }

    /** Converts a number of over 19 digits. The first 19 decide, unless rounding them up and down gives two doubles. */
    private double manyDigits(int from, int to, int q) {
        long w = 0;
        int significant = 0;
        for (int at = from; at < to; at++) {
            if (text[at] != '.' && (significant > 0 || text[at] != '0') && ++significant <= LONG_DIGITS) {
                w = 10 * w + (text[at] - '0');
            }
        }
        int cut = Math.max(significant - LONG_DIGITS, 0);
        double low = powers.nearest(w, q + cut);
        if (cut == 0 || low == powers.nearest(w + 1, q + cut)) {
            return low;
        }
        String digits = new String(text, from, to - from, StandardCharsets.ISO_8859_1).replace(".", "");
        return Double.parseDouble(digits + "e" + q);
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }

    private static boolean isEightDigits(long word) {
        return (((word + 0x4646464646464646L) | (word - ZEROS)) & 0x8080808080808080L) == 0;
    }

    /** Returns the value of eight ASCII digits, by combining neighbouring digits, then pairs, then fours. */
    private static long eightDigits(long word) {
        long pairs = (((word - ZEROS) * ((10 << 8) + 1)) >>> 8) & 0x00ff00ff00ff00ffL;
        long fours = ((pairs * ((100 << 16) + 1)) >>> 16) & 0x0000ffff0000ffffL;
        return (fours * ((10_000L << 32) + 1)) >>> 32;
    }
}
