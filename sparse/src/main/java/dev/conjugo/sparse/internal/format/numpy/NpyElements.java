package dev.conjugo.sparse.internal.format.numpy;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads the elements that follow a {@code .npy} header, up to the end of the stream, in their stored order. */
final class NpyElements {
    private static final int BATCH = 8192;

    private final NpyHeader header;
    private final InputStream in;
    private final ByteBuffer buffer;

    NpyElements(NpyHeader header, InputStream in) {
        this.header = header;
        this.in = in;
        this.buffer = ByteBuffer.allocate(BATCH * header.size()).order(header.order());
    }

    double[] values() throws IOException {
        requireKind("biuf", "numbers");
        double[] value = {};
        for (int done = 0, end; (end = fill(done)) > done; done = end) {
            if (end > value.length) {
                value = Arrays.copyOf(value, Limits.capacity(end, header.count(), Double.BYTES));
            }
            for (int k = done; k < end; k++) {
                value[k] = header.kind() == 'f' ? nextFloat() : nextWhole();
            }
        }
        return value;
    }

    int[] indices() throws IOException {
        requireKind("iu", "integers");
        int[] index = {};
        for (int done = 0, end; (end = fill(done)) > done; done = end) {
            if (end > index.length) {
                index = Arrays.copyOf(index, Limits.capacity(end, header.count(), Integer.BYTES));
            }
            for (int k = done; k < end; k++) {
                long value = nextBits();
                if (value > Csr.MAX_SIZE || value < (header.kind() == 'u' ? 0 : -Csr.MAX_SIZE)) {
                    throw new Malformed("expected sizes and indices up to " + Csr.MAX_SIZE + ", but found " + value);
                }
                index[k] = (int) value;
            }
        }
        return index;
    }

    /** Reads an array of one short ASCII string. */
    String text() throws IOException {
        requireKind("SU", "text");
        if (header.count() != 1) {
            throw new Malformed("expected one string, but found " + header.count());
        }
        fill(0);
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < header.size(); at++) {
            if (buffer.get(at) != 0) {
                text.append((char) (buffer.get(at) & 0xff));
            }
        }
        fill(1);
        return text.toString();
    }

    private void requireKind(String kinds, String wanted) throws Malformed {
        if (kinds.indexOf(header.kind()) < 0) {
            throw new Malformed("expected " + wanted + ", but the dtype's kind is '" + header.kind() + "'");
        }
    }

    /** Buffers the next batch, and returns how many elements are now read. After the last, the stream must end. */
    private int fill(int done) throws IOException {
        int batch = Math.min(BATCH, header.count() - done);
        if (batch == 0 && in.read() >= 0) {
            throw new Malformed("expected " + header.count() + " elements, as the shape says, but more data follows");
        }
        int found = in.readNBytes(buffer.array(), 0, batch * header.size()) / header.size();
        if (found < batch) {
            throw new Malformed(
                    "expected " + header.count() + " elements, as the shape says, but found " + (done + found));
        }
        buffer.clear();
        return done + batch;
    }

    private long nextBits() {
        long signed = switch (header.size()) {
            case 1 -> buffer.get();
            case 2 -> buffer.getShort();
            case 4 -> buffer.getInt();
            default -> buffer.getLong();
        };
        return header.kind() == 'i' ? signed : signed & (-1L >>> (64 - 8 * header.size()));
    }

    private double nextWhole() {
        long bits = nextBits();
        if (header.kind() == 'b') {
            return bits == 0 ? 0 : 1;
        }
        // Halving keeps the lowest bit, so that an unsigned long is rounded only once.
        return bits >= 0 || header.kind() == 'i' ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }

    private double nextFloat() {
        if (header.size() > 2) {
            return header.size() == 8 ? buffer.getDouble() : buffer.getFloat();
        }
        int half = buffer.getShort();
        int exponent = (half >> 10) & 31;
        int fraction = half & 1023;
        if (exponent == 31) {
            return fraction != 0 ? Double.NaN : half < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double magnitude = Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
        return half < 0 ? -magnitude : magnitude;
    }
}
