package dev.conjugo.sparse.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.CsrMatrix;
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

    @Test
    void aFileOfSeveralBlocksSurvivesBeingWritten(@TempDir Path folder) throws IOException {
        CsrMatrix a = MatrixFiles.read(Prerequisites.shared("matrices/spd/bcsstk16.mtx"));
        assertThat(a.nonzeros()).isEqualTo(290_378);
        MatrixFiles.write(a, folder.resolve("a.mtx.gz"));
        assertThat(MatrixFiles.read(folder.resolve("a.mtx.gz"))).isEqualTo(a);
    }
}
