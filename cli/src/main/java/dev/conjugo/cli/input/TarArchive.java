package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.io.FileFormatException;
import dev.conjugo.sparse.io.MatrixFile;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matrix in a tar archive, in one pass and with nothing written to disk. It is {@code NAME/NAME.*}, as the
 * SuiteSparse collection packs it, or else the only matrix there. {@code NAME_b.*} beside it holds right-hand sides.
 */
final class TarArchive {
    private static final int MOST_MEMBERS = 100_000;
    private static final long MOST_BYTES = 1L << 38;

    /** Archivers pad the end to a record, usually of 10 KiB. */
    private static final int MOST_PADDING = 1 << 24;

    private final String name;
    private final List<String> matrices = new ArrayList<>();
    private final Map<String, RhsMember> rhsMembers = new HashMap<>();
    private @Nullable MatrixFile matrix;
    private @Nullable FileFormatException firstFault;
    private boolean settled;

    /** A member's right-hand sides, or why it has none. */
    private record RhsMember(String member, List<double[]> columns, String fault) {}

    private TarArchive(String name) {
        this.name = name;
    }

    static LoadedMatrix read(InputStream in, String name) throws IOException {
        TarArchive archive = new TarArchive(name);
        TarArchiveInputStream tar = new TarArchiveInputStream(in, "UTF-8");
        long bytes = 0;
        int members = 0;
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            bytes += Math.min(entry.getRealSize(), MOST_BYTES + 1);
            if (++members > MOST_MEMBERS || bytes > MOST_BYTES) {
                throw new Refusal(name + " is past the limit for an archive, which is " + Words.count(MOST_MEMBERS)
                        + " members and " + Words.bytes((double) MOST_BYTES) + " unpacked");
            }
            if (entry.isFile() && entry.getSize() > 0) {
                archive.visit(entry.getName(), tar);
            }
        }
        in.readNBytes(MOST_PADDING); // The checksum of the compressed data comes last.
        return archive.result();
    }

    private void visit(String member, InputStream content) throws IOException {
        String stem = stem(member);
        String base = stem.substring(stem.lastIndexOf('/') + 1);
        if (base.startsWith(".")) {
            return;
        }
        String label = name + " (" + member + ")";
        if (("/" + stem).endsWith("/" + base + "/" + base) && !settled && !member.endsWith(".txt")) {
            matrix = null;
            matrix = MatrixFiles.load(content, label);
            matrices.clear();
            matrices.add(member);
            settled = true;
        } else if (base.endsWith("_b")) {
            try {
                rhsMembers.put(stem, new RhsMember(member, List.of(VectorFiles.read(content, label)), ""));
            } catch (FileFormatException e) {
                rhsMembers.put(stem, new RhsMember(member, List.of(), String.valueOf(e.getMessage())));
            }
        } else if (!settled) {
            try {
                matrix = MatrixFiles.load(content, label);
                matrices.add(member);
            } catch (FileFormatException e) {
                firstFault = firstFault == null || member.endsWith(".mtx") ? e : firstFault;
            }
        }
    }

    private LoadedMatrix result() throws IOException {
        if (matrices.size() > 1) {
            throw new Refusal(
                    name + " holds " + matrices.size() + " matrices, such as " + matrices.get(0) + " and "
                            + matrices.get(1),
                    "Unpack it, and name one.");
        }
        if (matrix == null) {
            if (firstFault != null) {
                throw firstFault;
            }
            throw new Refusal(name + " is an archive with no matrix in it");
        }
        LoadedMatrix plain = LoadedMatrix.of(name, matrix);
        RhsMember rhs = rhsMembers.get(stem(matrices.get(0)) + "_b");
        List<String> warnings = new ArrayList<>(plain.warnings());
        if (rhs != null
                && (rhs.columns().isEmpty()
                        || rhs.columns().get(0).length != plain.matrix().rows())) {
            warnings.add(rhs.member() + " is ignored: "
                    + (rhs.fault().isEmpty() ? "its length is not the matrix's number of rows" : rhs.fault()));
            rhs = null;
        }
        return new LoadedMatrix(
                name,
                plain.matrix(),
                plain.format() + ", " + matrices.get(0) + " in the archive",
                plain.pattern(),
                rhs == null ? plain.rightHandSides() : rhs.columns(),
                rhs == null ? plain.rightHandSidesSource() : rhs.member() + " in the archive",
                plain.comments(),
                warnings);
    }

    private static String stem(String member) {
        String plain = member.endsWith(".gz") ? member.substring(0, member.length() - 3) : member;
        int dot = plain.lastIndexOf('.');
        return dot > plain.lastIndexOf('/') + 1 ? plain.substring(0, dot) : plain;
    }
}
