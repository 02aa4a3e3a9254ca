package dev.conjugo.sparse.internal.format.market;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.text.DecimalWriter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes Matrix Market files that read back to the same bits. */
public final class MarketWriter {
    private MarketWriter() {}

    /** Writes the entries by rows; only the lower triangle if the upper one mirrors it bit for bit. */
    public static void write(Csr matrix, OutputStream out) throws IOException {
        int triangle = mirroredTriangle(matrix);
        boolean symmetric = triangle > 0;
        DecimalWriter writer = new DecimalWriter(out);
        writer.text("%%MatrixMarket matrix coordinate real " + (symmetric ? "symmetric\n" : "general\n"));
        writer.integer(matrix.rows(), ' ');
        writer.integer(matrix.columns(), ' ');
        writer.integer(matrix.entries() - triangle, '\n');
        int[] start = matrix.start();
        int[] column = matrix.column();
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = start[i]; k < start[i + 1] && !(symmetric && column[k] > i); k++) {
                writer.integer(i + 1L, ' ');
                writer.integer(column[k] + 1L, ' ');
                writer.real(matrix.value()[k], '\n');
            }
        }
        writer.flush();
    }

    /** Writes one or more columns of equal length as an array. */
    public static void write(double[][] columns, OutputStream out) throws IOException {
        DecimalWriter writer = new DecimalWriter(out);
        writer.text("%%MatrixMarket matrix array real general\n");
        writer.integer(columns[0].length, ' ');
        writer.integer(columns.length, '\n');
        for (double[] column : columns) {
            for (double value : column) {
                writer.real(value, '\n');
            }
        }
        writer.flush();
    }

    /** Returns the number of entries above the diagonal if those below mirror them, and otherwise 0. */
    private static int mirroredTriangle(Csr matrix) {
        if (matrix.rows() != matrix.columns()) {
            return 0;
        }
        int above = 0;
        int below = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int j = matrix.column()[k];
                if (j < i) {
                    below++;
                } else if (j > i) {
                    above++;
                    int mirror = matrix.find(j, i);
                    if (mirror < 0 || Double.compare(matrix.value()[k], matrix.value()[mirror]) != 0) {
                        return 0;
                    }
                }
            }
        }
        return above == below ? above : 0;
    }
}
