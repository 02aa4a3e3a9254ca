package dev.conjugo.sparse.internal.format.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Writes ASCII text and numbers that read back to the same bits. {@link Double#toString} would too, but its digits
 * differ between JDKs.
 */
public final class DecimalWriter {
    /** No number with its separator is longer. */
    private static final int NUMBER_BYTES = 40;

    private final PowersOfTen powers = new PowersOfTen();
    private final byte[] buffer = new byte[1 << 16];
    private final OutputStream out;
    private int size;

    public DecimalWriter(OutputStream out) {
        this.out = out;
    }

    public void text(String text) throws IOException {
        flush();
        out.write(text.getBytes(StandardCharsets.US_ASCII));
    }

    /** Writes a number that is not negative, and a separator. */
    public void integer(long value, char separator) throws IOException {
        makeRoom();
        digits(value, length(value));
        put(separator);
    }

    /** Writes a finite number, with 15 digits or fewer where those suffice, and a separator. */
    public void real(double value, char separator) throws IOException {
        makeRoom();
        if (Double.doubleToRawLongBits(value) < 0) {
            put('-');
        }
        if (value == 0) {
            put('0');
        } else {
            positive(Math.abs(value));
        }
        put(separator);
    }

    public void flush() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
    }

    private void positive(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int biased = (int) (bits >>> 52);
        long m = biased == 0 ? bits : (bits & ((1L << 52) - 1)) | (1L << 52);
        int zeros = Long.numberOfLeadingZeros(m);
        int e = Math.max(biased, 1) - 1075 - zeros; // value = (m << zeros) 2^e
        int q = 16 - (((e + 63) * 78_913) >> 18); // 10^16 <= value 10^q < 2 10^17, which always reads back
        long w = ((powers.times(m << zeros, q) >>> (-e - PowersOfTen.exponent(q) - 1)) + 1) >>> 1;
        int cut = length(w) - 15;
        for (long unit = cut == 2 ? 100 : 1000; unit > 1; unit /= 10, cut--) {
            long rounded = (w + unit / 2) / unit;
            if (powers.nearest(rounded, cut - q) == value) {
                decimal(rounded, cut - q);
                return;
            }
        }
        decimal(w, -q);
    }

    /** Writes w 10^q, plainly from 0.0001 up to 10^16 and with an exponent beyond. */
    private void decimal(long w, int q) {
        for (; w % 10 == 0; w /= 10) {
            q++;
        }
        int length = length(w);
        int exponent = length + q - 1;
        if (exponent < -4 || exponent > 15) {
            pointed(w, length, 1);
            put('e');
            put(exponent < 0 ? '-' : '+');
            digits(Math.abs(exponent), Math.max(2, length(Math.abs(exponent))));
        } else if (q >= 0) {
            digits(w, length);
            digits(0, q);
        } else {
            pointed(w, Math.max(length, 1 - q), Math.max(exponent + 1, 1));
        }
    }

    private void pointed(long w, int length, int beforePoint) {
        digits(w, length);
        if (beforePoint < length) {
            int point = size - length + beforePoint;
            System.arraycopy(buffer, point, buffer, point + 1, size++ - point);
            buffer[point] = '.';
        }
    }

    private void digits(long w, int length) {
        for (int at = size + length - 1; at >= size; at--, w /= 10) {
            buffer[at] = (byte) ('0' + w % 10);
        }
        size += length;
    }

    private static int length(long w) {
        int length = 1;
        for (long bound = 10; length < 19 && w >= bound; bound *= 10) {
            length++;
        }
        return length;
    }

    private void put(char c) {
        buffer[size++] = (byte) c;
    }

    private void makeRoom() throws IOException {
        if (size > buffer.length - NUMBER_BYTES) {
            flush();
        }
    }
}
