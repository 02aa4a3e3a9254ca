package dev.conjugo.sparse.internal.format.numpy;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What precedes the elements of a {@code .npy} file: a signature, a version and a Python dictionary.
 *
 * @param kind NumPy's letter: b, i, u or f for numbers, S or U for text
 * @param size the bytes in an element
 * @param count the number of elements
 */
record NpyHeader(ByteOrder order, char kind, int size, boolean fortranOrder, List<Integer> shape, int count) {
    static final String SIGNATURE = "\223NUMPY";

    private static final int MOST_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)(b1|[iu][1248]|f[248]|[SU][1-9])");

    static NpyHeader read(InputStream in) throws IOException {
        String start = text(in, SIGNATURE.length() + 2);
        int version = start.charAt(SIGNATURE.length());
        if (!start.startsWith(SIGNATURE) || version < 1 || version > 3) {
            throw new Malformed("expected the signature of a .npy array, in version 1, 2 or 3");
        }
        String lengthBytes = text(in, version == 1 ? 2 : 4);
        long length = 0;
        for (int i = 0; i < lengthBytes.length(); i++) {
            length |= (long) lengthBytes.charAt(i) << (8 * i);
        }
        if (length > MOST_BYTES) {
            throw new Malformed("expected a .npy header of at most " + MOST_BYTES + " bytes, but found " + length);
        }
        return parse(text(in, (int) length).replace('"', '\''));
    }

    private static NpyHeader parse(String dictionary) throws Malformed {
        String descr = entry(dictionary, "descr", "('[^']*'|\\[)").replace("'", "");
        if (descr.matches("[<>|=]?c\\d+")) {
            throw Malformed.complex(0);
        }
        if (descr.matches("[<>|=]?O\\d*")) {
            throw new Malformed("expected numbers, but the array holds pickled Python objects; "
                    + "save a sparse matrix with scipy.sparse.save_npz");
        }
        Matcher type = TYPE.matcher(descr);
        if (!type.matches()) {
            throw Malformed.expected(
                    0, "a dtype of bool, integers, or floats of up to 64 bits", descr.equals("[") ? "records" : descr);
        }
        List<Integer> shape = new ArrayList<>();
        long count = 1;
        String tuple = entry(dictionary, "shape", "\\(([^)]*)\\)").replaceAll("[\\sL]", "");
        for (String word :
                tuple.isEmpty() ? new String[0] : tuple.replaceFirst(",$", "").split(",", -1)) {
            if (!word.matches("\\d{1,10}") || Long.parseLong(word) > Csr.MAX_SIZE) {
                throw Malformed.expected(0, "a shape of lengths from 0 to " + Csr.MAX_SIZE, tuple);
            }
            shape.add(Integer.parseInt(word));
            count = Limits.size(count * Integer.parseInt(word), "elements", 0);
        }
        char kind = type.group(2).charAt(0);
        return new NpyHeader(
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                kind,
                (type.group(2).charAt(1) - '0') * (kind == 'U' ? 4 : 1),
                entry(dictionary, "fortran_order", "(True|False)").equals("True"),
                shape,
                (int) count);
    }

    private static String entry(String dictionary, String key, String value) throws Malformed {
        Matcher matcher = Pattern.compile("'" + key + "'\\s*:\\s*" + value).matcher(dictionary);
        if (!matcher.find()) {
            throw Malformed.expected(0, "'" + key + "' in the .npy header", dictionary);
        }
        return matcher.group(1);
    }

    private static String text(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new Malformed("expected a whole .npy header, but the file ends in it");
        }
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** Returns where element (i, j, k) of a three-dimensional array is stored. */
    int offset(int i, int j, int k) {
        return fortranOrder ? (k * shape.get(1) + j) * shape.get(0) + i : (i * shape.get(1) + j) * shape.get(2) + k;
    }

    /** Returns where element (i, j) of a two-dimensional array is stored. */
    int offset(int i, int j) {
        return fortranOrder ? j * shape.get(0) + i : i * shape.get(1) + j;
    }
}
