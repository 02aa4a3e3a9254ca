package dev.conjugo.sparse.internal.format;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is written in terms of its bulk read alone. */
public abstract class BulkInputStream extends InputStream {
    /** Reads at least one byte and at most {@code length}, or returns −1 at the end. */
    protected abstract int fill(byte[] target, int offset, int length) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return fill(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public final int read(byte[] target, int offset, int length) throws IOException {
        return length == 0 ? 0 : fill(target, offset, length);
    }
}
