package dev.conjugo.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that other people wrote, against SciPy's figures and against each other. */
class PublicFilesTest {
    @TestFactory
    Stream<DynamicTest> matrixMarketFilesGetTheirVerdicts() throws IOException {
        Path folder = Prerequisites.shared("formats/matrix-market");
        return Files.readAllLines(folder.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> check(folder.resolve(row[0]), row)));
    }

    private static void check(Path file, String[] expected) throws IOException {
        if (expected[1].startsWith("refuse")) {
            assertThatThrownBy(() -> MatrixFiles.read(file))
                    .isInstanceOf(FileFormatException.class)
                    .hasMessageStartingWith(file + ", line ")
                    .hasMessageContaining(expected[1].endsWith("complex") ? "holds complex" : "but");
            return;
        }
        CsrMatrix a = MatrixFiles.read(file);
        double sum = 0;
        double weighted = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                sum += a.get(i, j);
                weighted += (i + 1) * a.get(i, j);
            }
        }
        assertThat(a.rows()).hasToString(expected[2]);
        assertThat(a.columns()).hasToString(expected[3]);
        assertThat(Arrays.stream(a.values()).filter(v -> v != 0).count()).hasToString(expected[4]);
        assertThat(sum).isCloseTo(Double.parseDouble(expected[5]), within(1e-13 * Math.abs(sum)));
        assertThat(weighted).isCloseTo(Double.parseDouble(expected[6]), within(1e-13 * Math.abs(weighted)));
    }

    @ParameterizedTest
    @CsvSource({
        "bcsstk01.rb,spd/bcsstk01",
        "bcsstk05.rsa,spd/bcsstk05",
        "bodyy4.rb,spd/bodyy4",
        "west0479.rua,other/west0479"
    })
    void boeingFilesEqualTheirTwins(String file, String twin) throws IOException {
        assertThat(MatrixFiles.read(Prerequisites.shared("formats/harwell-boeing/" + file)))
                .isEqualTo(MatrixFiles.read(Prerequisites.shared("matrices/" + twin + ".mtx")));
    }

    @Test
    void illc1033HasAScaleFactorAndLeftoverFields() throws IOException {
        MatrixFile file = MatrixFiles.load(Prerequisites.shared("formats/harwell-boeing/illc1033.rra"));
        CsrMatrix a = file.matrix();
        assertThat(new int[] {a.rows(), a.columns(), a.nonzeros()}).containsExactly(1033, 320, 4732);
        assertThat(file.rightHandSides()).hasDimensions(1, 1033);
        assertThat(file.rightHandSides()[0]).endsWith(-29.13825281, -29.17049148);
        assertThat(file.warnings()).isEmpty();
        for (double[] column : new Grid.Sparse(CsrBridge.arrays(a)).toColumns()) {
            assertThat(Arrays.stream(column).map(v -> v * v).sum()).isCloseTo(1, within(1e-8)); // Unit columns.
        }
    }

    @Test
    void aFileOfSeveralBlocksSurvivesBeingWritten(@TempDir Path folder) throws IOException {
        CsrMatrix a = MatrixFiles.read(Prerequisites.shared("matrices/spd/bcsstk16.mtx"));
        assertThat(a.nonzeros()).isEqualTo(290_378);
        MatrixFiles.write(a, folder.resolve("a.mtx.gz"));
        assertThat(MatrixFiles.read(folder.resolve("a.mtx.gz"))).isEqualTo(a);
    }
}
