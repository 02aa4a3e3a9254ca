package dev.conjugo.sparse.io;

import static dev.conjugo.sparse.io.Samples.dense;
import static dev.conjugo.sparse.io.Samples.load;
import static dev.conjugo.sparse.io.Samples.resource;
import static dev.conjugo.sparse.io.Samples.vectors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from NumPy and SciPy, by way of the generate.py beside them. */
class NumpyTest {
    static final double[][] MATRIX = {{1, 2, 0, 0, 0, 9}, {0, -3, 0, 4, 0, 0}, {5, 0, 0, 0, 0, 0}, {0, 0, 6, 0, -7, 8}};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "csr.npz",
                "csc.npz",
                "coo.npz",
                "dia.npz",
                "bsr.npz",
                "stored-int8.npz",
                "big-endian.npz",
                "dense.npz",
                "c-order.npy",
                "fortran-order.npy",
                "half.npy"
            })
    void everyLayoutGivesTheSameMatrix(String name) throws IOException {
        assertThat(dense(load(resource(name)))).isEqualTo(MATRIX);
        assertThat(vectors(resource(name))[5]).containsExactly(9, 0, 0, 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vector.npy", "vector-csr.npz", "vector-coo.npz"})
    void oneDimensionIsOneColumn(String name) throws IOException {
        assertThat(vectors(resource(name))).isEqualTo(new double[][] {MATRIX[1]});
    }

    @Test
    void unsignedAndBooleanValuesAreRead() throws IOException {
        assertThat(vectors(resource("unsigned.npy"))[0]).containsExactly(0x1p64, 0x1p63 + 2048, 3);
        assertThat(vectors(resource("bool.npy"))[0]).containsExactly(0, 1, 0, 1, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "complex.npz|complex",
                "nan.npz|[0, 0] is NaN",
                "two-arrays.npz|A, b",
                "bad-index.npz|from 0 to 4",
                "bad-pointer.npz|[2] is 3",
                "cube.npy|[2, 2, 6]",
                "pickled.npy|save_npz"
            })
    void whatCannotBeReadIsNamed(String name, String cause) {
        assertThatThrownBy(() -> load(resource(name)))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theLengthMustMatchTheShape() throws IOException {
        byte[] whole = resource("vector.npy");
        assertThatThrownBy(() -> vectors(Arrays.copyOf(whole, whole.length - 1)))
                .hasMessageContainingAll("6", "found 5");
        assertThatThrownBy(() -> vectors(Arrays.copyOf(whole, whole.length + 8)))
                .hasMessageContaining("more data");
    }

    @Test
    void weWriteTheBytesThatNumpyDoes(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("x.npy");
        VectorFiles.write(file, MATRIX[1]);
        assertThat(file).hasBinaryContent(resource("vector.npy"));
        VectorFiles.write(file, vectors(resource("c-order.npy")));
        assertThat(file).hasBinaryContent(resource("fortran-order.npy"));
    }
}
