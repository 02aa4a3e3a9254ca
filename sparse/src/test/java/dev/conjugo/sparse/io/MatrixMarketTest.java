package dev.conjugo.sparse.io;

import static dev.conjugo.sparse.io.Samples.GENERAL;
import static dev.conjugo.sparse.io.Samples.SYMMETRIC;
import static dev.conjugo.sparse.io.Samples.assertRefused;
import static dev.conjugo.sparse.io.Samples.dense;
import static dev.conjugo.sparse.io.Samples.gzip;
import static dev.conjugo.sparse.io.Samples.load;
import static dev.conjugo.sparse.io.Samples.vectors;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixMarketTest {
    private static final String CLEAN = GENERAL + "% Müller\n2 3 3\n1 1 1.5\n2 3 -4\n1 2 2e-3\n";
    private static final double[][] MATRIX = {{1.5, 2e-3, 0}, {0, 0, -4}};

    static Stream<String> untidyFiles() {
        return Stream.of(
                CLEAN.replace("\n", "\n\n"),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", " \r\r\n  "),
                CLEAN.replace(' ', '\t'),
                CLEAN.replace(' ', (char) 0xa0),
                CLEAN.replace("1.5\n", "1.5 % why\n% and more\n"),
                CLEAN.strip(),
                CLEAN.toUpperCase(Locale.ROOT),
                CLEAN.toLowerCase(Locale.ROOT),
                "\n% above\n" + CLEAN,
                CLEAN + (char) 0x1a);
    }

    @ParameterizedTest
    @MethodSource("untidyFiles")
    void untidyFilesEqualTheCleanOne(String text) throws IOException {
        assertThat(dense(load(text))).isEqualTo(MATRIX);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "ISO-8859-1,false"
    })
    void encodingsAreRecognised(String charset, boolean mark) throws IOException {
        MatrixFile file = load(((mark ? String.valueOf((char) 0xfeff) : "") + CLEAN).getBytes(charset));
        assertThat(dense(file)).isEqualTo(MATRIX);
        assertThat(file.comments()).containsExactly("Müller");
    }

    @ParameterizedTest
    @CsvSource({".45,0.45", "-.036,-0.036", "+1,1", "1D+03,1000", "1.0E 03,1000", "5.,5", "0.1-100,1e-101", "1e-999,0"})
    void numbersMayBeSpeltInManyWays(String text, double value) throws IOException {
        assertThat(load(GENERAL + "1 1 1\n1 1 " + text).matrix().values()).containsExactly(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 nan",
                "1 1 inf",
                "1 1 1e999",
                "1 1 1,5",
                "1 1 1.5f",
                "1 1 1d",
                "1 1 0x10",
                "1 1 1 0",
                "1 1",
                "1 1.5",
                "1 1-5",
                "1 1 -",
                "1 1 1e+",
                "1.0 1 1",
                "3 1 1",
                "4294967297 1 1",
                "18446744073709551617 1 1"
            })
    void aFaultyEntryIsRefusedWithItsLine(String entry) {
        assertRefused(GENERAL + "2 2 2\n\n" + entry + "\n2 2 1\n").hasMessageStartingWith("sample, line 4: expected ");
    }

    @Test
    void eitherTriangleIsMirrored() throws IOException {
        double[][] full = {{1, 2}, {2, 0}};
        assertThat(dense(load(SYMMETRIC + "2 2 2\n1 1 1\n2 1 2\n"))).isEqualTo(full);
        assertThat(dense(load(SYMMETRIC + "2 2 2\n1 1 1\n1 2 2\n"))).isEqualTo(full);
    }

    @Test
    void twoTrianglesThatAgreeAreReadOnce() throws IOException {
        MatrixFile file = load(SYMMETRIC + "2 2 3\n1 1 1\n2 1 2\n1 2 2\n");
        assertThat(dense(file)).isEqualTo(new double[][] {{1, 2}, {2, 0}});
        assertThat(file.warnings()).singleElement().asString().contains("both triangles");
    }

    @Test
    void twoTrianglesThatDifferAreRefused() {
        assertRefused(SYMMETRIC + "2 2 3\n2 1 2\n%\n\n1 2 3\n1 1 1\n")
                .hasMessageContainingAll("line 6:", "(1, 2) is 3.0", "(2, 1) is 2.0");
        assertRefused(SYMMETRIC + "3 3 3\n3 1 7\n2 1 2\n1 2 2\n")
                .hasMessageContainingAll("line 3:", "(1, 3) is missing");
    }

    @Test
    void symmetryMustFitTheMatrix() {
        assertRefused(SYMMETRIC + "2 3 0\n").hasMessageContainingAll("line 2:", "square");
        assertRefused(SYMMETRIC.replace("symm", "skew-symm") + "2 2 1\n2 2 5\n")
                .hasMessageContainingAll("line 3:", "diagonal");
    }

    @Test
    void indexZeroIsExplained() {
        assertRefused(GENERAL + "2 2 1\n1 0 1\n").hasMessageContainingAll("line 3:", "counts from 1");
    }

    @Test
    void aWrongCountGivesBothCounts() {
        assertRefused(GENERAL + "2 2 3\n1 1 1\n").hasMessageContainingAll("expected 3 entries", "found 1");
        assertRefused(GENERAL + "2 2 1\n1 1 1\n1 2 1\n2 2 1\n")
                .hasMessageContainingAll("line 4:", "expected 1 ", "found 3");
    }

    @Test
    void duplicatesAddInOrderAndMustStayFinite() throws IOException {
        MatrixFile file = load(GENERAL + "1 1 3\n1 1 1e100\n1 1 -1e100\n1 1 1\n");
        assertThat(file.matrix().values()).containsExactly(1);
        assertThat(file.warnings()).singleElement().asString().contains("added");
        assertRefused(GENERAL + "1 1 2\n1 1 1e308\n1 1 1e308\n").hasMessageContaining("(1, 1)");
    }

    @Test
    void aPatternIsOnesAndNoVector() throws IOException {
        String text = GENERAL.replace("real", "pattern") + "2 1 2\n2 1\n2 1\n";
        assertThat(load(text).isPattern()).isTrue();
        assertThat(dense(load(text))).isEqualTo(new double[][] {{0}, {1}});
        assertThatThrownBy(() -> vectors(text)).hasMessageContaining("pattern");
    }

    @Test
    void sparseColumnsAreVectors() throws IOException {
        assertThat(vectors(CLEAN)).isEqualTo(new double[][] {{1.5, 0}, {2e-3, 0}, {0, -4}});
    }

    @Test
    void gzipMembersJoinEvenWhenTheyTrickleIn() throws IOException {
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(gzip("1\n2\n".repeat(400).getBytes(UTF_8))),
                new ByteArrayInputStream(gzip("3\n".getBytes(UTF_8))));
        assertThat(VectorFiles.read(members, "pipe")[0]).hasSize(801).endsWith(3);
    }

    @Test
    void damagedGzipIsRefused() throws IOException {
        byte[] packed = gzip(CLEAN.getBytes(UTF_8));
        assertThat(dense(load(packed))).isEqualTo(MATRIX);
        assertThatThrownBy(() -> load(Arrays.copyOf(packed, packed.length - 1))).hasMessageContaining("incomplete");
        packed[packed.length - 6] ^= 1;
        assertThatThrownBy(() -> load(packed)).hasMessageContaining("damaged");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertRefused("").hasMessage("sample: expected a matrix, but the file is empty");
        assertRefused("BZh91AY&SY").hasMessageContaining("bzip2");
        assertRefused("MATLAB 5.0 MAT-file").hasMessageContaining("MATLAB");
        assertRefused("some words\n").hasMessageContaining("banner");
        assertRefused("\033[2J").message().doesNotContain("\033");
    }
}
