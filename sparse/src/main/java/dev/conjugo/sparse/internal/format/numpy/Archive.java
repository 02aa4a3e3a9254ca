package dev.conjugo.sparse.internal.format.numpy;

import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.zip.ZipMembers;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The arrays of a {@code .npz} file, by name. They may come in any order, so all are read before any is used. */
final class Archive {
    /** The members of a sparse matrix that hold sizes and positions. */
    static final Set<String> INDEX_NAMES = Set.of("indices", "indptr", "row", "col", "coords", "offsets", "shape");

    private static final int MOST_MEMBERS = 16;

    private final Map<String, NpyHeader> headers = new LinkedHashMap<>();
    private final Map<String, int[]> indices = new HashMap<>();
    private final Map<String, double[]> values = new HashMap<>();
    private String format = "";

    Archive(InputStream in) throws IOException {
        try (ZipMembers zip = new ZipMembers(in)) {
            for (String member = zip.next(); member != null; member = zip.next()) {
                add(member, zip);
            }
        }
    }

    private void add(String member, InputStream in) throws IOException {
        if (!member.endsWith(".npy")) {
            boolean workbook = NpzReader.isOfWorkbook(member);
            throw new Malformed("expected .npy arrays in the zip archive, but found " + Malformed.quote(member)
                    + (workbook ? "; save a spreadsheet as CSV" : "; unpack the archive first"));
        }
        String name = member.substring(0, member.length() - ".npy".length());
        if (headers.containsKey(name) || headers.size() == MOST_MEMBERS) {
            throw Malformed.expected(0, "at most " + MOST_MEMBERS + " arrays, with distinct names", member);
        }
        try {
            NpyHeader header = NpyHeader.read(in);
            NpyElements elements = new NpyElements(header, in);
            headers.put(name, header);
            if (name.equals("format")) {
                format = elements.text();
            } else if (INDEX_NAMES.contains(name)) {
                indices.put(name, elements.indices());
            } else {
                values.put(name, elements.values());
            }
        } catch (Malformed e) {
            throw new Malformed("in " + Malformed.quote(member) + ", " + e.problem());
        }
    }

    Set<String> names() {
        return headers.keySet();
    }

    /** Returns SciPy's name for the layout, or nothing. */
    String format() {
        return format;
    }

    NpyHeader header(String name) throws Malformed {
        return member(headers, name);
    }

    /** Returns the header of an array that must have this many dimensions. */
    NpyHeader header(String name, int dimensions) throws Malformed {
        NpyHeader header = header(name);
        if (header.shape().size() != dimensions) {
            throw new Malformed(
                    "expected " + dimensions + " dimensions in '" + name + "', but its shape is " + header.shape());
        }
        return header;
    }

    int[] indices(String name) throws Malformed {
        return member(indices, name);
    }

    double[] values(String name) throws Malformed {
        return member(values, name);
    }

    private <T> T member(Map<String, T> members, String name) throws Malformed {
        T member = members.get(name);
        if (member == null) {
            throw Malformed.expected(0, "an array '" + name + "' in the archive", String.join(", ", names()));
        }
        return member;
    }
}
