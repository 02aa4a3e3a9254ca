package dev.conjugo.sparse.io;

import static dev.conjugo.sparse.io.Samples.SYMMETRIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest {
    @Property(seed = "71", tries = 60)
    void matricesReadBackToTheSameBits(
            @ForAll @IntRange(max = 12) int rows, @ForAll boolean symmetric, @ForAll boolean gzip, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        int columns = symmetric ? rows : random.nextInt(12);
        int[] row = new int[2 * rows * columns];
        int[] column = new int[row.length];
        double[] value = new double[row.length];
        int count = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = random.nextInt(3); j < (symmetric ? i + 1 : columns); j += 1 + random.nextInt(3)) {
                double v = anyFinite(random);
                for (int side = 0; side < (symmetric && i != j ? 2 : 1); side++) {
                    row[count] = side == 0 ? i : j;
                    column[count] = side == 0 ? j : i;
                    value[count++] = v == 0 && random.nextBoolean() ? -v : v;
                }
            }
        }
        CsrMatrix a = CsrBridge.adopt(Compression.fromTriplets(rows, columns, row, column, value, count));
        Path file = Files.createTempFile("matrix", gzip ? ".mtx.gz" : ".mtx");
        try {
            MatrixFiles.write(a, file);
            assertThat(MatrixFiles.read(file)).isEqualTo(a);
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "72", tries = 60)
    void vectorsReadBackToTheSameBits(
            @ForAll @IntRange(max = 9000) int rows, @ForAll @IntRange(min = 1, max = 3) int count, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        double[][] columns = new double[count][rows];
        for (double[] column : columns) {
            Arrays.setAll(column, i -> anyFinite(random));
        }
        Path file = Files.createTempFile("vectors", new String[] {".mtx", ".npy", ".NPY.gz"}[random.nextInt(3)]);
        try {
            VectorFiles.write(file, columns);
            assertThat(Arrays.deepEquals(VectorFiles.read(file), columns)).isTrue();
        } finally {
            Files.delete(file);
        }
    }

    private static double anyFinite(Random random) {
        double any = Double.longBitsToDouble(random.nextLong());
        double[] choices = {0.0, -0.0, random.nextGaussian(), random.nextInt(), Double.isFinite(any) ? any : 1};
        return choices[random.nextInt(choices.length)];
    }

    @ParameterizedTest
    @ValueSource(strings = {"en", "de", "tr", "ar-EG"})
    void theBytesAreTheSameInEveryLocale(String language, @TempDir Path folder) throws IOException {
        String text = SYMMETRIC + "1200 1200 3\n1 1 1234.5\n2 1 2e+23\n1200 1200 -0\n";
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            MatrixFiles.write(Samples.load(text.toUpperCase(Locale.ROOT)).matrix(), folder.resolve("a.mtx"));
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(Files.readString(folder.resolve("a.mtx"))).isEqualTo(text);
    }

    @Test
    void theNameAsksForGzipButTheContentTellsOfIt(@TempDir Path folder) throws IOException {
        VectorFiles.write(folder.resolve("x.gz"), new double[] {1, 2});
        Path renamed = Files.move(folder.resolve("x.gz"), folder.resolve("x.mtx"), StandardCopyOption.ATOMIC_MOVE);
        assertThat(Files.readAllBytes(renamed)).startsWith(0x1f, 0x8b);
        assertThat(VectorFiles.read(renamed)).isEqualTo(new double[][] {{1, 2}});
    }

    @Test
    void badColumnsAreRefusedBeforeAnythingIsWritten(@TempDir Path folder) {
        Path file = folder.resolve("x.mtx");
        assertThatIllegalArgumentException().isThrownBy(() -> VectorFiles.write(file));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VectorFiles.write(file, new double[2], new double[3]))
                .withMessageContaining("columns[1] has length 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VectorFiles.write(file, new double[] {1, Double.NaN}))
                .withMessageContaining("columns[0][1]");
        assertThat(folder).isEmptyDirectory();
    }
}
