package dev.conjugo.sparse.io;

import dev.conjugo.sparse.internal.format.market.MarketWriter;
import dev.conjugo.sparse.internal.format.numpy.Npy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads and writes vectors, one to a column. It reads Matrix Market, NumPy's {@code .npy}, PETSc's binary files, plain text and CSV, plain or
 * gzipped. The content decides the format, never the name. A file that holds a matrix with right-hand sides gives those.
 */
public final class VectorFiles {
    private VectorFiles() {}

    /**
     * Reads the columns of a file, one array each.
     *
     * @throws FileFormatException if the content is not columns of finite numbers, or can be read in two ways
     */
    public static double[][] read(Path file) throws IOException {
        try (InputStream in = Input.open(file)) {
            return read(in, file.toString());
        }
    }

    /**
     * Reads the columns in a stream, which only the calling thread touches and which is left open.
     *
     * @param name what error messages call the stream
     * @throws FileFormatException if the content is not columns of finite numbers, or can be read in two ways
     */
    public static double[][] read(InputStream in, String name) throws IOException {
        return Input.vectors(in, name);
    }

    /**
     * Writes columns that read back to the same bits: as a NumPy array if the name ends in {@code .npy}, and otherwise
     * as a Matrix Market array. A further {@code .gz} asks for gzip. The file appears whole or not at all.
     *
     * @throws IllegalArgumentException if there is no column, the lengths differ or a value is not finite
     */
    public static void write(Path file, double[]... columns) throws IOException {
        requireWritable(columns);
        if (Output.endsWith(file, ".npy") || Output.endsWith(file, ".npy.gz")) {
            Output.write(file, out -> Npy.write(columns, out));
        } else {
            Output.write(file, out -> MarketWriter.write(columns, out));
        }
    }

    private static void requireWritable(double[][] columns) {
        if (columns.length == 0) {
            throw new IllegalArgumentException("columns must hold at least one vector");
        }
        for (int j = 0; j < columns.length; j++) {
            if (columns[j].length != columns[0].length) {
                throw new IllegalArgumentException("columns[" + j + "] has length " + columns[j].length
                        + ", but columns[0] has length " + columns[0].length);
            }
            for (int i = 0; i < columns[j].length; i++) {
                if (!Double.isFinite(columns[j][i])) {
                    throw new IllegalArgumentException(
                            "columns[" + j + "][" + i + "] must be finite, but is " + columns[j][i]);
                }
            }
        }
    }
}
