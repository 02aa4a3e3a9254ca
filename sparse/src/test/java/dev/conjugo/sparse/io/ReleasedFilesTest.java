package dev.conjugo.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.CsrMatrix;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that version 0.1.0 wrote read back to the bits that it was given. They stand for the files that users have
 * kept, so they are never written again.
 */
class ReleasedFilesTest {
    private static final double[] AWKWARD = {
        -0.0,
        0.0,
        Double.MIN_VALUE,
        -Math.nextDown(Double.MIN_NORMAL),
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        0.1 + 0.2,
        1.0 / 3,
        0x1.52d02c7e14af6p76, // 1e23, which lies half way between two doubles
        -7
    };
    private static final double[] WHOLE = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    private static final double[] MIXED = {0.1, -0.5, 1e-5, 1e7, 123456789, 0x1p53, Math.PI, 1 + 0x1p-52, -1e-300, 2e-3
    };

    @ParameterizedTest
    @ValueSource(strings = {"general.mtx", "general.mtx.gz"})
    void aRectangularMatrixWithAnEmptyRowAndColumn(String name) throws Exception {
        assertMatrix(name, 6, new int[] {0, 3, 3, 7, 10}, new int[] {0, 2, 4, 0, 1, 2, 3, 1, 3, 4}, AWKWARD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"symmetric.mtx", "symmetric.mtx.gz"})
    void aSymmetricMatrixStoredAsOneTriangle(String name) throws Exception {
        double[] values = {0.1 + 0.2, -0.0, Double.MIN_VALUE, -0.0, 0.0, Double.MIN_VALUE, -Double.MAX_VALUE};
        assertMatrix(name, 3, new int[] {0, 3, 5, 7}, new int[] {0, 1, 2, 0, 1, 0, 2}, values);
    }

    @Test
    void aTridiagonalMatrix() throws Exception {
        double[] values = {2, 0.5, -1, 0.1, 3, -0.0, 4};
        assertMatrix("tridiagonal.mtx", 3, new int[] {0, 2, 5, 7}, new int[] {0, 1, 0, 1, 2, 1, 2}, values);
    }

    @Test
    void aMatrixWithNoEntries() throws Exception {
        assertMatrix("no-entries.mtx", 3, new int[] {0, 0, 0}, new int[0], new double[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"column.mtx", "column.mtx.gz", "column.npy", "column.npy.gz"})
    void oneColumn(String name) throws Exception {
        assertThat(bits(VectorFiles.read(released(name)))).isEqualTo(bits(AWKWARD));
    }

    @ParameterizedTest
    @ValueSource(strings = {"columns.mtx", "columns.mtx.gz", "columns.npy", "columns.npy.gz"})
    void severalColumns(String name) throws Exception {
        assertThat(bits(VectorFiles.read(released(name)))).isEqualTo(bits(AWKWARD, WHOLE, MIXED));
    }

    private static void assertMatrix(String name, int columns, int[] rowPointers, int[] columnIndices, double[] values)
            throws IOException, URISyntaxException {
        MatrixFile file = MatrixFiles.load(released(name));
        CsrMatrix a = file.matrix();
        assertThat(a.rows()).isEqualTo(rowPointers.length - 1);
        assertThat(a.columns()).isEqualTo(columns);
        assertThat(a.rowPointers()).isEqualTo(rowPointers);
        assertThat(a.columnIndices()).isEqualTo(columnIndices);
        assertThat(bits(a.values())).isEqualTo(bits(values));
        assertThat(file.warnings()).isEmpty();
    }

    /** Hexadecimal is exact, and tells −0 from 0. */
    private static List<List<String>> bits(double[]... columns) {
        return Arrays.stream(columns)
                .map(column ->
                        Arrays.stream(column).mapToObj(Double::toHexString).toList())
                .toList();
    }

    private static Path released(String name) throws URISyntaxException {
        return Path.of(
                ReleasedFilesTest.class.getResource("release-0.1.0/" + name).toURI());
    }
}
