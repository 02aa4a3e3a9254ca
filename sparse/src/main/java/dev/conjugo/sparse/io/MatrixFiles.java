package dev.conjugo.sparse.io;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.market.MarketWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Reads and writes matrices. It reads Matrix Market, Harwell-Boeing, Rutherford-Boeing, SciPy's {@code .npz}, NumPy's {@code .npy}, PETSc's binary files, and tables of triplets or of dense rows, plain or gzipped. The content decides the format, never the name.
 */
public final class MatrixFiles {
    private MatrixFiles() {}

    /**
     * Reads the matrix in a file. Use {@link #load(Path)} to see warnings, and whether the file had values.
     *
     * @throws FileFormatException if the content cannot be read as a real matrix
     */
    public static CsrMatrix read(Path file) throws IOException {
        return load(file).matrix();
    }

    /**
     * Reads a matrix with all else that its file holds.
     *
     * @throws FileFormatException if the content cannot be read as a real matrix
     */
    public static MatrixFile load(Path file) throws IOException {
        try (InputStream in = Input.open(file)) {
            return load(in, file.toString());
        }
    }

    /**
     * Reads a matrix from a stream, which only the calling thread touches and which is left open.
     *
     * @param name what error messages call the stream
     * @throws FileFormatException if the content cannot be read as a real matrix
     */
    public static MatrixFile load(InputStream in, String name) throws IOException {
        return Input.matrix(in, name, null);
    }

    /**
     * The same where a table of plain text or CSV could be read in several ways. Any other format is read as ever.
     *
     * @throws FileFormatException if the content cannot be read as a real matrix
     */
    public static MatrixFile load(InputStream in, String name, TableFormat table) throws IOException {
        return Input.matrix(in, name, Objects.requireNonNull(table, "table"));
    }

    /**
     * Writes a Matrix Market file that reads back to the same bits, gzipped if the name ends in {@code .gz}. The file
     * appears whole or not at all.
     */
    public static void write(SparseMatrix matrix, Path file) throws IOException {
        Csr arrays = CsrBridge.arrays(matrix);
        Output.write(file, out -> MarketWriter.write(arrays, out));
    }
}
