package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.internal.format.BulkInputStream;
import dev.conjugo.sparse.internal.format.zip.ZipMembers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Walks through the files in a tar or zip archive, in one pass and with nothing written to disk. */
final class Members extends BulkInputStream {
    private static final int MOST_MEMBERS = 100_000;
    private static final long MOST_BYTES = 1L << 38;

    /** Archivers pad the end to a record, usually of 10 KiB. */
    private static final int MOST_PADDING = 1 << 24;

    @FunctionalInterface
    interface Visitor {
        void visit(String member, InputStream content) throws IOException;
    }

    private final String name;
    private final InputStream archive;
    private int members;
    private long bytes;

    private Members(String name, InputStream archive) {
        this.name = name;
        this.archive = archive;
    }

    /** Visits each file but the hidden ones. */
    static void walk(Unpacked packed, String name, Visitor visitor) throws IOException {
        if (packed.kind() == Unpacked.Kind.ZIP) {
            try (ZipMembers zip = new ZipMembers(packed.stream())) {
                Members content = new Members(name, zip);
                for (String member = zip.next(); member != null; member = zip.next()) {
                    content.offer(member, !member.endsWith("/"), 0, visitor);
                }
            }
        } else {
            TarArchiveInputStream tar = new TarArchiveInputStream(packed.stream(), "UTF-8");
            Members content = new Members(name, tar);
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                content.offer(entry.getName(), entry.isFile() && entry.getSize() > 0, entry.getRealSize(), visitor);
            }
        }
        packed.stream().readNBytes(MOST_PADDING); // The checksum of the compressed data comes last.
    }

    private void offer(String member, boolean isFile, long claimed, Visitor visitor) throws IOException {
        members++;
        requireWithinLimit(Math.min(claimed, MOST_BYTES + 1));
        if (isFile && !member.substring(member.lastIndexOf('/') + 1).startsWith(".")) {
            visitor.visit(member, this);
        }
        transferTo(OutputStream.nullOutputStream());
    }

    private void requireWithinLimit(long coming) {
        if (members > MOST_MEMBERS || bytes + coming > MOST_BYTES) {
            throw new Refusal(name + " is past the limit for an archive, which is " + Words.count(MOST_MEMBERS)
                    + " members and " + Words.bytes((double) MOST_BYTES) + " unpacked");
        }
    }

    @Override
    protected int fill(byte[] target, int offset, int length) throws IOException {
        int count = archive.read(target, offset, length);
        bytes += Math.max(0, count);
        requireWithinLimit(0);
        return count;
    }
}
