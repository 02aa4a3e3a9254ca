package dev.conjugo.cli.input;

import dev.conjugo.cli.matlab.Workspace;
import dev.conjugo.sparse.internal.format.numpy.NpzReader;
import dev.conjugo.sparse.internal.format.zip.ZipMembers;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** A stream with its gzip, bzip2 and xz layers taken off. The content decides, never the name. */
record Unpacked(InputStream stream, Kind kind) implements Closeable {
    enum Kind {
        /** Whatever the library may read. */
        PLAIN,
        MATLAB,
        TAR,
        ZIP;

        boolean isArchive() {
            return this == TAR || this == ZIP;
        }
    }

    /** The most memory that an xz stream may ask for, in KiB. Its highest preset needs 65 MiB. */
    private static final int XZ_MEMORY = 1 << 20;

    /** Enough to reach the signature of a tar archive. */
    private static final int SIGNATURE_BYTES = 265;

    /** Browsers sometimes gzip a compressed download again. */
    private static final int MOST_LAYERS = 2;

    private static final int BUFFER_BYTES = 1 << 16;

    static Unpacked of(InputStream source) throws IOException {
        return of(source, 0);
    }

    private static Unpacked of(InputStream source, int layers) throws IOException {
        PushbackInputStream in = new Peekable(source);
        byte[] head = in.readNBytes(SIGNATURE_BYTES);
        in.unread(head);
        String signature = new String(head, StandardCharsets.ISO_8859_1);
        boolean gzip = signature.startsWith("\037\213");
        boolean bzip2 = signature.startsWith("BZh") && signature.startsWith("1AY&SY", 4);
        boolean xz = signature.startsWith("\3757zXZ\0");
        if (!gzip && !bzip2 && !xz) {
            return new Unpacked(in, kind(signature));
        }
        if (layers == MOST_LAYERS) {
            throw new IOException("it has more than the limit of " + MOST_LAYERS + " layers of compression");
        }
        return of(
                gzip
                        ? new GZIPInputStream(in, BUFFER_BYTES)
                        : xz ? new XZInputStream(new BufferedInputStream(in, BUFFER_BYTES), XZ_MEMORY) : bzip2(in),
                layers + 1);
    }

    /** NumPy's and spreadsheets' files are zip archives too, but of no matrix files. */
    private static Kind kind(String signature) {
        if (signature.startsWith("ustar", 257) && signature.indexOf(0) >= 0) {
            return Kind.TAR;
        }
        if (ZipMembers.recognises(signature)) {
            String first = ZipMembers.firstName(signature);
            return first.endsWith(".npy") || NpzReader.isOfWorkbook(first) ? Kind.PLAIN : Kind.ZIP;
        }
        return Workspace.recognises(signature) ? Kind.MATLAB : Kind.PLAIN;
    }

    private static InputStream bzip2(InputStream in) throws IOException {
        return new BZip2CompressorInputStream(new BufferedInputStream(in, BUFFER_BYTES), true);
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    private static final class Peekable extends PushbackInputStream {
        Peekable(InputStream in) {
            super(in, SIGNATURE_BYTES);
        }

        /** Never returns 0, which would make GZIPInputStream drop the later members of a file from a slow pipe. */
        @Override
        public int available() {
            return 1;
        }

        /** Skips by reading, because a pipe cannot seek and a file would seek past its end. */
        @Override
        public long skip(long count) throws IOException {
            return count <= 0 ? 0 : Math.max(0, read(new byte[(int) Math.min(count, BUFFER_BYTES)]));
        }
    }
}
