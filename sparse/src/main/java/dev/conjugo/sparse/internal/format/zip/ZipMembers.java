package dev.conjugo.sparse.internal.format.zip;

import dev.conjugo.sparse.internal.format.BulkInputStream;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.text.Encodings;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The members of a zip archive, one after another, with their checksums tested. Unlike the JDK's reader it takes what a program writes into a pipe, where a member's size follows its data.
 */
public final class ZipMembers extends BulkInputStream {
    private static final int MEMBER = 0x04034b50;
    private static final int DIRECTORY = 0x02014b50;
    private static final int END = 0x06054b50;
    private static final int DESCRIPTOR = 0x08074b50;
    private static final int HEADER_BYTES = 30;

    /** A descriptor's signature, its checksum and the low half of its first size. */
    private static final int DESCRIPTOR_START = 12;

    private static final int ENCRYPTED = 1;
    private static final int SIZE_FOLLOWS = 8;
    private static final int STORED = 0;
    private static final int DEFLATED = 8;

    private final InputStream in;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private boolean inMember;
    private boolean deflated;
    private boolean sizeFollows;
    private boolean wide;
    private int expected;
    private long size;
    private long delivered;

    /** Closing this leaves the stream open. */
    public ZipMembers(InputStream in) {
        this.in = in;
    }

    /** Returns whether a file's first bytes, given as Latin-1, are those of a zip archive. */
    public static boolean recognises(String signature) {
        return signature.startsWith("PK\3\4") || signature.startsWith("PK\5\6");
    }

    /** Returns as much of the first member's name as those bytes hold. */
    public static String firstName(String signature) {
        return signature.length() <= HEADER_BYTES
                ? ""
                : signature.substring(
                        HEADER_BYTES,
                        Math.min(signature.length(), HEADER_BYTES + signature.charAt(26) + 256 * signature.charAt(27)));
    }

    /** Moves to the next member and returns its name, or null after the last. */
    public @Nullable String next() throws IOException {
        transferTo(OutputStream.nullOutputStream());
        int signature = require(Integer.BYTES).getInt(buffer.position());
        if (signature == DIRECTORY || signature == END) {
            return null;
        }
        if (signature != MEMBER) {
            throw new ZipException("a member's header is invalid");
        }
        int at = require(HEADER_BYTES).position();
        int flags = buffer.getChar(at + 6);
        int method = buffer.getChar(at + 8);
        expected = buffer.getInt(at + 14);
        size = Integer.toUnsignedLong(buffer.getInt(at + 22));
        int nameBytes = buffer.getChar(at + 26);
        int extraBytes = buffer.getChar(at + 28);
        buffer.position(at + HEADER_BYTES);
        at = require(nameBytes + extraBytes).position();
        String name = Encodings.decode(buffer.array(), at, at + nameBytes);
        if ((flags & ENCRYPTED) != 0 || (method != STORED && method != DEFLATED)) {
            throw new Malformed(Malformed.quote(name)
                    + " in the zip archive is encrypted, or packed by another method than deflate; unpack it first");
        }
        readWideSize(at + nameBytes, at + nameBytes + extraBytes);
        buffer.position(at + nameBytes + extraBytes);
        deflated = method == DEFLATED;
        sizeFollows = (flags & SIZE_FOLLOWS) != 0;
        inMember = true;
        delivered = 0;
        checksum.reset();
        inflater.reset();
        return name;
    }

    /** Looks among the extra fields for that of Zip64, which has the number 1. */
    private void readWideSize(int from, int to) {
        wide = false;
        for (int at = from; at + 4 + Long.BYTES <= to && !wide; at += 4 + buffer.getChar(at + 2)) {
            wide = buffer.getChar(at) == 1;
            size = wide && size == 0xffffffffL ? buffer.getLong(at + 4) : size;
        }
    }

    private ByteBuffer require(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            buffer.compact();
            buffer.position(buffer.position() + in.readNBytes(buffer.array(), buffer.position(), buffer.remaining()));
            buffer.flip();
        }
        if (buffer.remaining() < bytes) {
            throw new EOFException();
        }
        return buffer;
    }

    @Override
    protected int fill(byte[] target, int offset, int length) throws IOException {
        if (!inMember) {
            return -1;
        }
        int count = deflated ? inflate(target, offset, length) : copy(target, offset, length);
        if (count == 0) {
            endMember();
            return -1;
        }
        checksum.update(target, offset, count);
        delivered += count;
        return count;
    }

    private int inflate(byte[] target, int offset, int length) throws IOException {
        try {
            int count = 0;
            while (count == 0 && !inflater.finished()) {
                inflater.setInput(require(1));
                count = inflater.inflate(target, offset, length);
            }
            return count;
        } catch (DataFormatException e) {
            throw (ZipException) new ZipException(e.getMessage()).initCause(e);
        }
    }

    /** A stored member of unknown size ends at the first descriptor that gives the size so far. */
    private int copy(byte[] target, int offset, int length) throws IOException {
        int count = 0;
        if (sizeFollows) {
            int most = Math.min(length, require(DESCRIPTOR_START).remaining() - DESCRIPTOR_START + 1);
            for (int at = buffer.position();
                    count < most
                            && (buffer.getInt(at) != DESCRIPTOR || buffer.getInt(at + 8) != (int) (delivered + count));
                    at++) {
                count++;
            }
        } else if (delivered < size) {
            count = (int)
                    Math.min(Math.min(length, size - delivered), require(1).remaining());
        }
        buffer.get(target, offset, count);
        return count;
    }

    private void endMember() throws IOException {
        inMember = false;
        if (sizeFollows) {
            int first = require(Integer.BYTES).getInt();
            expected = first == DESCRIPTOR ? require(Integer.BYTES).getInt() : first;
            int sizes = 2 * (wide || delivered >= 0xffffffffL ? Long.BYTES : Integer.BYTES);
            require(sizes).position(buffer.position() + sizes);
        }
        if (expected != (int) checksum.getValue()) {
            throw new ZipException("a member's checksum is wrong");
        }
    }

    @Override
    public void close() {
        inflater.end();
    }
}
