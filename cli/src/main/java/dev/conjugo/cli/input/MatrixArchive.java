package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.table.AmbiguousTable;
import dev.conjugo.sparse.internal.format.table.TableMatrix;
import dev.conjugo.sparse.io.FileFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matrix in an archive. It is {@code NAME/NAME.*}, as the SuiteSparse collection packs it, or else the only
 * matrix there. Any numbers could pass for a table, so one counts only if there is nothing else. {@code NAME_b.*}
 * beside it holds right-hand sides.
 */
final class MatrixArchive {
    /** How sure it is that a member is the matrix, from least to most. */
    private enum Evidence {
        NONE,
        VECTOR,
        TABLE,
        MATRIX,
        NAMED
    }

    /** A member's right-hand sides, or why it has none. */
    private record RhsMember(String member, List<double[]> columns, String fault) {}

    private final String name;
    private final Content reader;
    private final List<String> matrices = new ArrayList<>();
    private final Map<String, RhsMember> rhsMembers = new HashMap<>();
    private @Nullable LoadedMatrix matrix;
    private Evidence evidence = Evidence.NONE;
    private @Nullable IOException fault;

    /** Whether that is the fault of a member that was surely meant as a matrix. */
    private boolean faultMatters;

    private MatrixArchive(String name, Content reader) {
        this.name = name;
        this.reader = reader;
    }

    static LoadedMatrix matrix(Unpacked packed, String name, Content reader) throws IOException {
        MatrixArchive archive = new MatrixArchive(name, reader);
        Members.walk(packed, name, archive::visit);
        return archive.result();
    }

    /** Reads the vectors in an archive of one file. */
    static double[][] columns(Unpacked packed, String name, Content reader) throws IOException {
        List<double[][]> found = new ArrayList<>();
        Members.walk(packed, name, (member, content) -> {
            if (!found.isEmpty()) {
                throw new Refusal(name + " holds more than one file, such as " + member, "Unpack it, and name one.");
            }
            found.add(reader.columnsOfFile(Unpacked.of(content), name + " (" + member + ")"));
        });
        if (found.isEmpty()) {
            throw new Refusal(name + " is an archive with no file in it");
        }
        return found.get(0);
    }

    private void visit(String member, InputStream content) throws IOException {
        String stem = stem(member);
        String base = stem.substring(stem.lastIndexOf('/') + 1);
        String label = name + " (" + member + ")";
        if (("/" + stem).endsWith("/" + base + "/" + base)
                && evidence != Evidence.NAMED
                && !member.matches(".*\\.(txt|csv)")) {
            matrix = null;
            take(member, reader.matrixOfFile(Unpacked.of(content), label), Evidence.NAMED);
        } else if (base.endsWith("_b")) {
            try {
                rhsMembers.put(
                        stem,
                        new RhsMember(
                                member,
                                List.of(new Content(null, null).columnsOfFile(Unpacked.of(content), label)),
                                ""));
            } catch (FileFormatException | Malformed e) {
                rhsMembers.put(stem, new RhsMember(member, List.of(), String.valueOf(e.getMessage())));
            }
        } else if (evidence != Evidence.NAMED) {
            try {
                LoadedMatrix loaded = reader.matrixOfFile(Unpacked.of(content), label);
                take(
                        member,
                        loaded,
                        !TableMatrix.isTable(loaded.format())
                                ? Evidence.MATRIX
                                : loaded.matrix().columns() > 1 ? Evidence.TABLE : Evidence.VECTOR);
            } catch (FileFormatException | Malformed e) {
                boolean matters = member.matches(".*\\.(mtx|mat)") || e.getCause() instanceof AmbiguousTable;
                fault = fault == null || matters ? e : fault;
                faultMatters |= matters;
            }
        }
    }

    private void take(String member, LoadedMatrix loaded, Evidence own) {
        if (own.compareTo(evidence) > 0) {
            matrices.clear();
        }
        if (own.compareTo(evidence) >= 0) {
            evidence = own;
            matrix = loaded;
            matrices.add(member);
        }
    }

    private LoadedMatrix result() throws IOException {
        if (fault != null && (matrix == null || (faultMatters && evidence.compareTo(Evidence.MATRIX) < 0))) {
            throw fault;
        }
        if (matrices.size() > 1) {
            throw new Refusal(
                    name + " holds " + matrices.size() + " matrices, such as " + matrices.get(0) + " and "
                            + matrices.get(1),
                    "Unpack it, and name one.");
        }
        if (matrix == null) {
            throw new Refusal(name + " is an archive with no matrix in it");
        }
        RhsMember rhs = rhsMembers.get(stem(matrices.get(0)) + "_b");
        List<String> warnings = new ArrayList<>(matrix.warnings());
        if (rhs != null
                && (rhs.columns().isEmpty()
                        || rhs.columns().get(0).length != matrix.matrix().rows())) {
            warnings.add(rhs.member() + " is ignored: "
                    + (rhs.fault().isEmpty() ? "its length is not the matrix's number of rows" : rhs.fault()));
            rhs = null;
        }
        return new LoadedMatrix(
                name,
                matrix.matrix(),
                matrix.format() + ", " + matrices.get(0) + " in the archive",
                matrix.pattern(),
                rhs == null ? matrix.rightHandSides() : rhs.columns(),
                rhs == null ? matrix.rightHandSidesSource() : rhs.member() + " in the archive",
                matrix.comments(),
                warnings);
    }

    private static String stem(String member) {
        String plain = member.replaceFirst("\\.(gz|bz2|xz)$", "");
        int dot = plain.lastIndexOf('.');
        return dot > plain.lastIndexOf('/') + 1 ? plain.substring(0, dot) : plain;
    }
}
