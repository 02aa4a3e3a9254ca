package dev.conjugo.sparse.io;

import static dev.conjugo.sparse.io.Samples.assertRefused;
import static dev.conjugo.sparse.io.Samples.dense;
import static dev.conjugo.sparse.io.Samples.load;
import static dev.conjugo.sparse.io.Samples.resource;
import static dev.conjugo.sparse.io.Samples.vectors;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HarwellBoeingTest {
    static final String SAMPLE = """
            A small system                                                          KEY
                         5             1             1             1             2
            RSA                        2             2             3             0
            (3I1)           (3I1)           (1P,3D8.2)          (3F4.1)
            F                          2             0
            134
            122
            4.00D+00-1.0E 00 3.0-100
             1.0 2.0-3.0
             4.0 9.9
            """;
    private static final double[][] MATRIX = {{4, -1}, {-1, 3e-100}};

    @Test
    void fieldsMayTouchAndBeLeftOver(@TempDir Path folder) throws IOException {
        MatrixFile file = MatrixFiles.load(Files.writeString(folder.resolve("misnamed.mtx"), SAMPLE));
        assertThat(dense(file)).isEqualTo(MATRIX);
        assertThat(file.rightHandSides()).isEqualTo(new double[][] {{1, 2}, {-3, 4}});
        assertThat(file.format()).isEqualTo("Harwell-Boeing");
        assertThat(file.comments()).containsExactly("A small system KEY");
        assertThat(file.warnings()).isEmpty();
        assertThat(vectors(SAMPLE)).isEqualTo(file.rightHandSides());
    }

    @Test
    void eachRightHandSideMayStartALine() throws IOException {
        assertThat(load(SAMPLE.replace("-3.0\n 4.0 9.9", "\n-3.0 4.0")).rightHandSides())
                .isEqualTo(new double[][] {{1, 2}, {-3, 4}});
    }

    @Test
    void rightHandSidesMayBeSparse() throws IOException {
        String text =
                SAMPLE.replaceFirst("F +2 +0", "M    2    2").replace(" 1.0 2.0-3.0\n 4.0 9.9", "123\n21\n 7.0 8.0");
        assertThat(load(text).rightHandSides()).isEqualTo(new double[][] {{0, 7}, {8, 0}});
    }

    @Test
    void patternsAndSkewSymmetryAreRead() throws IOException {
        String head = "\n 3 1 1 1\nTYPE 2 2 1 0\n(3I2) (3I2) (1E9.2)\n 1 2 2\n 2\n";
        assertThat(dense(load(head.replace("TYPE", "psa")))).isEqualTo(new double[][] {{0, 1}, {1, 0}});
        assertThat(dense(load(head.replace("TYPE", "rza") + "2.5\n"))).isEqualTo(new double[][] {{0, -2.5}, {2.5, 0}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(1F8.3)|12345|12.345",
                "(1P,1F8.3)|12.5|1.25",
                "(1P1E8.1)|1.5E+1|15",
                "(2(1X,E7.1))|-.036|-0.036",
                "(1I8)|+1|1"
            })
    void formatsFollowFortran(String format, String field, double value) throws IOException {
        String text = "t\n 3 1 1 1\nrua 1 1 1 0\n(2I2) (2I2) " + format + "\n 1 2\n 1\n" + field + "\n";
        assertThat(load(text).matrix().values()).containsExactly(value);
    }

    @Test
    void sciPyWritesFieldsNarrowerThanItDeclares() throws IOException {
        assertThat(dense(load(resource("scipy.rua")))).isEqualTo(NumpyTest.MATRIX);
        String text = new String(resource("scipy.rua"), StandardCharsets.US_ASCII);
        assertThat(dense(load("# a note\n" + text.strip()))).isEqualTo(NumpyTest.MATRIX);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "RSA|CSA|line 3:|complex",
                "RSA|RSE|line 3:|elemental",
                "(3F4.1)|(3A4)|line 4:|Fortran format",
                "134|135|line 6:|expected 4 ",
                "134|034|line 6:|counts from 1",
                "122|132|line 7:|from 1 to 2",
                "122|12|line 7:|nothing",
                "4.00D+00|4.00X+00|line 8:|finite number",
                "4.00D+00|'       4'|line 8:|differently",
                "' 4.0 9.9'|''|line 10:|expected 4 right-hand side values, but the file ends after 3"
            })
    void faultsAreRefusedWithTheirLine(String good, String bad, String line, String cause) {
        assertRefused(SAMPLE.replace(good, bad)).hasMessageContainingAll(line, cause);
    }

    @Test
    void aCutInTheLastNumberIsSeen() {
        assertRefused(SAMPLE.substring(0, SAMPLE.lastIndexOf("0 9.9"))).hasMessageContaining("cut short");
    }

    @Test
    void aSecondMatrixIsNotDroppedSilently() throws IOException {
        assertThat(load(SAMPLE + SAMPLE).warnings()).singleElement().asString().contains("line 11");
    }
}
