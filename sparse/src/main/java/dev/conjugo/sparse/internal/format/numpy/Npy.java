package dev.conjugo.sparse.internal.format.numpy;

import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads and writes the dense arrays of {@code numpy.save}. One dimension is one column. */
public final class Npy {
    /** The elements start at a multiple of this. */
    private static final int ALIGNMENT = 64;

    private Npy() {}

    /** Returns whether a file's first bytes, given as Latin-1, are those of a {@code .npy} file. */
    public static boolean recognises(String signature) {
        return signature.startsWith(NpyHeader.SIGNATURE);
    }

    public static Contents read(InputStream in) throws IOException {
        NpyHeader header = NpyHeader.read(in);
        return Contents.of("NumPy .npy", dense(header, new NpyElements(header, in).values()));
    }

    static Grid dense(NpyHeader header, double[] value) throws Malformed {
        List<Integer> shape = header.shape();
        if (shape.isEmpty() || shape.size() > 2) {
            throw new Malformed("expected an array of 1 or 2 dimensions, but its shape is " + shape);
        }
        int rows = shape.get(0);
        int columns = shape.size() == 1 ? 1 : shape.get(1);
        for (int k = 0; k < value.length; k++) {
            if (!Double.isFinite(value[k])) {
                String position = header.fortranOrder() ? k % rows + ", " + k / rows : k / columns + ", " + k % columns;
                throw notFinite(shape.size() == 1 ? Integer.toString(k) : position, value[k]);
            }
        }
        return new Grid.Dense(rows, columns, value, header.fortranOrder());
    }

    /** Returns the error for a NaN or an infinity. The position counts from 0, as in Python. */
    static Malformed notFinite(String position, double value) {
        return new Malformed("expected finite values, but element [" + position + "] is " + value);
    }

    /** Writes one column as a one-dimensional array, and several as a two-dimensional one. */
    public static void write(double[][] columns, OutputStream out) throws IOException {
        boolean single = columns.length == 1;
        String dictionary = "{'descr': '<f8', 'fortran_order': " + (single ? "False" : "True") + ", 'shape': ("
                + columns[0].length + (single ? "," : ", " + columns.length) + "), }";
        String prefix = NpyHeader.SIGNATURE + "\1\0";
        int padding = Math.floorMod(-(prefix.length() + Short.BYTES + dictionary.length() + 1), ALIGNMENT);
        String padded = dictionary + " ".repeat(padding) + "\n";
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put(prefix.getBytes(StandardCharsets.ISO_8859_1));
        buffer.putShort((short) padded.length());
        buffer.put(padded.getBytes(StandardCharsets.ISO_8859_1));
        for (double[] column : columns) {
            for (double value : column) {
                if (!buffer.hasRemaining()) {
                    out.write(buffer.array());
                    buffer.clear();
                }
                buffer.putDouble(value);
            }
        }
        out.write(buffer.array(), 0, buffer.position());
    }
}
