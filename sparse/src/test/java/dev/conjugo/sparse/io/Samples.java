package dev.conjugo.sparse.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.sparse.CsrMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads files held in memory, under the name "sample". */
final class Samples {
    static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";
    static final String SYMMETRIC = "%%MatrixMarket matrix coordinate real symmetric\n";

    private Samples() {}

    static MatrixFile load(byte[] bytes) throws IOException {
        return MatrixFiles.load(new ByteArrayInputStream(bytes), "sample");
    }

    static MatrixFile load(String text) throws IOException {
        return load(text.getBytes(UTF_8));
    }

    static double[][] vectors(byte[] bytes) throws IOException {
        return VectorFiles.read(new ByteArrayInputStream(bytes), "sample");
    }

    static double[][] vectors(String text) throws IOException {
        return vectors(text.getBytes(UTF_8));
    }

    static AbstractThrowableAssert<?, ?> assertRefused(String text) {
        return assertThatThrownBy(() -> load(text)).isInstanceOf(FileFormatException.class);
    }

    static double[][] dense(MatrixFile file) {
        CsrMatrix a = file.matrix();
        double[][] dense = new double[a.rows()][a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                dense[i][j] = a.get(i, j);
            }
        }
        return dense;
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
