package dev.conjugo.cli.matlab;

import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the MAT-files of version 4, which MFL does not. A variable is five ints, its name, and its numbers by columns.
 * The ints are a type, the rows, the columns, whether it is complex, and the length of the name. The type's decimal
 * digits give the byte order, 0, the precision, and whether it is full, text or sparse.
 */
final class Level4 {
    private static final int HEADER_BYTES = 20;
    private static final int LONGEST_NAME = 128;

    /** The bytes of a double, a float, an int, a short, an unsigned short and an unsigned byte. */
    private static final int[] WIDTHS = {8, 4, 4, 2, 2, 1};

    private static final int TEXT = 1;
    private static final int SPARSE = 2;

    private record Header(
            ByteOrder order, int precision, int kind, int rows, int columns, boolean complex, int nameBytes) {
        static @Nullable Header of(byte[] bytes) {
            for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                int[] word = new int[HEADER_BYTES / Integer.BYTES];
                ByteBuffer.wrap(bytes).order(order).asIntBuffer().get(word);
                int type = word[0] - (order == ByteOrder.BIG_ENDIAN ? 1000 : 0);
                if (type >= 0
                        && type / 10 < WIDTHS.length
                        && type % 10 <= SPARSE
                        && (word[1] | word[2]) >= 0
                        && word[3] >>> 1 == 0
                        && word[4] > 1
                        && word[4] <= LONGEST_NAME) {
                    return new Header(order, type / 10, type % 10, word[1], word[2], word[3] == 1, word[4]);
                }
            }
            return null;
        }
    }

    private Level4() {}

    /** There is no signature, so the first header must be valid, and be followed by a name. */
    static boolean recognises(String signature) {
        Header header =
                signature.length() < HEADER_BYTES ? null : Header.of(signature.getBytes(StandardCharsets.ISO_8859_1));
        return header != null
                && signature.startsWith("\0", HEADER_BYTES + header.nameBytes() - 1)
                && Character.isLetter(signature.charAt(HEADER_BYTES));
    }

    static List<Variable> read(InputStream in) throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (byte[] bytes = in.readNBytes(HEADER_BYTES); bytes.length > 0; bytes = in.readNBytes(HEADER_BYTES)) {
            Header header = bytes.length < HEADER_BYTES ? null : Header.of(bytes);
            if (header == null) {
                throw new Malformed("the MAT-file is damaged");
            }
            String name = new String(exactly(in, header.nameBytes()), StandardCharsets.ISO_8859_1).replace("\0", "");
            long count = Limits.size((long) header.rows() * header.columns(), "entries", 0);
            ByteBuffer data = ByteBuffer.wrap(
                            exactly(in, count * WIDTHS[header.precision()] * (header.complex() ? 2 : 1)))
                    .order(header.order());
            if (header.kind() == SPARSE) {
                variables.add(sparse(name, header, data));
            } else if (header.kind() != TEXT) {
                variables.add(
                        new Variable(name, header.rows(), header.columns(), false, warnings -> dense(header, data)));
            }
        }
        return variables;
    }

    private static byte[] exactly(InputStream in, long count) throws IOException {
        byte[] bytes = in.readNBytes(Limits.size(count, "bytes in a variable", 0));
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private static double get(Header header, ByteBuffer data, int i, int j) {
        int at = WIDTHS[header.precision()] * (j * header.rows() + i);
        return switch (header.precision()) {
            case 0 -> data.getDouble(at);
            case 1 -> data.getFloat(at);
            case 2 -> data.getInt(at);
            case 3 -> data.getShort(at);
            case 4 -> data.getChar(at);
            default -> data.get(at) & 0xff;
        };
    }

    private static Grid dense(Header header, ByteBuffer data) throws Malformed {
        if (header.complex()) {
            throw Malformed.complex(0);
        }
        int rows = header.rows();
        return Variable.dense(rows, header.columns(), k -> get(header, data, k % rows, k / rows));
    }

    /** Each row is an entry, counted from 1, and the last has the shape. A fourth column has imaginary parts. */
    private static Variable sparse(String name, Header header, ByteBuffer data) throws Malformed {
        int count = header.rows() - 1;
        if (count < 0 || header.columns() < 3) {
            throw new Malformed("the MAT-file is damaged");
        }
        int rows = Limits.size((long) get(header, data, count, 0), "rows", 0);
        int columns = Limits.size((long) get(header, data, count, 1), "columns", 0);
        return new Variable(name, rows, columns, true, warnings -> {
            if (header.columns() > 3) {
                throw Malformed.complex(0);
            }
            Entries entries = new Entries(rows, columns, new int[count], new int[count], new double[count]);
            for (int k = 0; k < count; k++) {
                entries.row()[k] = index(get(header, data, k, 0), rows);
                entries.column()[k] = index(get(header, data, k, 1), columns);
                entries.value()[k] = Variable.finite(get(header, data, k, 2), entries.row()[k], entries.column()[k]);
            }
            return new Grid.Sparse(entries.assemble(warnings));
        });
    }

    private static int index(double index, int size) throws Malformed {
        if (!(index >= 1 && index <= size && index == Math.rint(index))) {
            throw new Malformed("expected an index from 1 to " + size + ", but found " + index);
        }
        return (int) index - 1;
    }
}
