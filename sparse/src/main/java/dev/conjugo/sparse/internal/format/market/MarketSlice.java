package dev.conjugo.sparse.internal.format.market;

import dev.conjugo.sparse.internal.format.BulkInputStream;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.SymmetryType;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entries in one of several equal stretches of a plain Matrix Market file, so that processes can read it together. */
public final class MarketSlice {
    private final Header header;
    private final long headerLines;
    private final long size;

    /** The entries, counted from 0, in the file's order. The arrays may be longer than {@link #count}. */
    public int[] row = {};

    public int[] column = {};
    public double[] value = {};
    public int count;

    /** The lines of the stretch, up to any fault. */
    public long lines;

    /** What stopped the reading, or null. It is on the line after those counted. */
    public @Nullable String fault;

    private MarketSlice(Header header, long headerLines, long size) {
        this.header = header;
        this.headerLines = headerLines;
        this.size = size;
    }

    /** Reads stretch number {@code part}. It returns null unless the file can be opened, is not compressed or recoded, and starts with a valid header of a square coordinate matrix with values that is general or symmetric. */
    public static @Nullable MarketSlice read(Path file, int part, int parts) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return null;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            if (byteAt(channel, 0) != '%' || byteAt(channel, 1) == 0) {
                return null;
            }
            Lines top = new Lines(Channels.newInputStream(channel));
            Header header;
            try {
                header = Header.read(top);
            } catch (Malformed e) {
                return null;
            }
            if (header.indices() != 2
                    || header.pattern()
                    || header.symmetry() == SymmetryType.SKEW
                    || header.rows() != header.columns()) {
                return null;
            }
            MarketSlice slice = new MarketSlice(header, top.number(), channel.size());
            long from = slice.cut(channel, top.bytes(), part, parts);
            long to = slice.cut(channel, top.bytes(), part + 1, parts);
            slice.parse(new Lines(new Stretch(channel, from, to)));
            return slice;
        }
    }

    private static int byteAt(FileChannel channel, long position) throws IOException {
        ByteBuffer one = ByteBuffer.allocate(1);
        return channel.read(one, position) < 1 ? -1 : one.get(0) & 0xff;
    }

    /** Returns the start of the first line at or after an even cut. A line that is too long is cut at twice the limit, and so stays too long. */
    private long cut(FileChannel channel, long body, int part, int parts) throws IOException {
        long even = body + (size - body) / parts * part;
        if (part == parts || even == body) {
            return part == parts ? size : body;
        }
        InputStream in =
                new BufferedInputStream(new Stretch(channel, even - 1, Math.min(size, even + 2L * Limits.LINE_BYTES)));
        long at = even - 1;
        for (int b = in.read(); b >= 0; b = in.read()) {
            at++;
            if (b == '\n' || b == '\r') {
                return b == '\r' && in.read() == '\n' ? at + 1 : at;
            }
        }
        return at;
    }

    private void parse(Lines text) throws IOException {
        for (Block block = new Block(header); block.fill(text); lines += block.lines) {
            block.run();
            if (block.fault != null) {
                lines += block.fault.line() - 1;
                fault = block.fault.problem();
                return;
            }
            if (count + (long) block.count > row.length) {
                int capacity = Math.max(Limits.size(count + (long) block.count, "entries", 0), (int)
                        Math.min(header.entries(), 2L * count));
                row = Arrays.copyOf(row, capacity);
                column = Arrays.copyOf(column, capacity);
                value = Arrays.copyOf(value, capacity);
            }
            System.arraycopy(block.row, 0, row, count, block.count);
            System.arraycopy(block.column, 0, column, count, block.count);
            System.arraycopy(block.value, 0, value, count, block.count);
            count += block.count;
        }
    }

    public int rows() {
        return header.rows();
    }

    /** Returns the entries that the size line promises. */
    public int promised() {
        return header.entries();
    }

    public boolean isSymmetric() {
        return header.symmetry() == SymmetryType.SYMMETRIC;
    }

    public long headerLines() {
        return headerLines;
    }

    /** Returns a number that differs between most files. */
    public int fingerprint() {
        return Objects.hash(size, headerLines, header.rows(), header.entries(), isSymmetric());
    }

    /** The bytes {@code from <= i < to} of a file. */
    private static final class Stretch extends BulkInputStream {
        private final FileChannel channel;
        private final long to;
        private long at;

        Stretch(FileChannel channel, long from, long to) {
            this.channel = channel;
            this.at = from;
            this.to = to;
        }

        @Override
        protected int fill(byte[] target, int offset, int length) throws IOException {
            int found =
                    at >= to ? -1 : channel.read(ByteBuffer.wrap(target, offset, (int) Math.min(length, to - at)), at);
            at += Math.max(0, found);
            return found;
        }
    }
}
