package dev.conjugo.cli;

import static dev.conjugo.cli.Samples.ONE_TWO;
import static dev.conjugo.cli.Samples.SMALL;
import static dev.conjugo.cli.Samples.bytes;
import static dev.conjugo.cli.Samples.bzip2;
import static dev.conjugo.cli.Samples.gzip;
import static dev.conjugo.cli.Samples.tar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
    private static List<byte[]> packings() throws IOException {
        byte[] tar = tar("m/m.mtx", SMALL, "m/m_b.mtx", ONE_TWO);
        return List.of(gzip(bytes(SMALL)), bzip2(bytes(SMALL)), tar, gzip(tar), bzip2(tar), gzip(gzip(tar)));
    }

    @Test
    void theContentDecidesInAFileAndOnStandardInput(@TempDir Path folder) throws IOException {
        for (byte[] packed : packings()) {
            Path file = Files.write(folder.resolve("plain.txt"), packed);
            assertThat(Run.of("info", file, "--json").number("nonzeros")).isEqualTo(4);
            assertThat(Run.withInput(packed, "solve", "-", "--json")
                            .assertStatus(0)
                            .number("nonzeros"))
                    .isEqualTo(4);
        }
    }

    @Test
    void theArchivesRightHandSideIsUsedAndNamed(@TempDir Path folder) throws IOException {
        byte[] packed = gzip(tar(
                "m/._m.mtx",
                "a resource fork",
                "m/m_b.mtx",
                ONE_TWO,
                "m/m_x.mtx",
                ONE_TWO,
                "m/m.mtx",
                SMALL,
                "m/m_coord.mtx",
                ONE_TWO));
        Path x = folder.resolve("x.npy");
        assertThat(Run.withInput(packed, "solve", "-", "-o", x).assertStatus(0).out())
                .contains("m/m_b.mtx");
        assertThat(VectorFiles.read(x)[0]).containsExactly(new double[] {1 / 11.0, 7 / 11.0}, within(1e-14));
        assertThat(Run.withInput(packed, "solve", "-", "--rhs", "ones").out()).doesNotContain("m_b.mtx");
    }

    @Test
    void aRightHandSideThatDoesNotFitIsPassedOverAloud() throws IOException {
        Run run = Run.withInput(tar("m/m.mtx", SMALL, "m/m_b.mtx", "1\n2\n3\n"), "solve", "-");
        assertThat(run.assertStatus(0).err()).contains("m/m_b.mtx is ignored");
        assertThat(run.out()).contains("A*1");
    }

    @Test
    void anyOtherArchiveMustHoldExactlyOneMatrix() throws IOException {
        Run.withInput(tar("README", "hello", "data/k.mtx", SMALL), "solve", "-").assertStatus(0);
        Run.withInput(tar("k.mtx", SMALL, "m.mtx", SMALL), "solve", "-").assertRefused("k.mtx", "m.mtx");
        Run.withInput(tar("README", "hello"), "solve", "-").assertRefused("README");
        Run.withInput(tar("m/m.mtx", SMALL.replace("2 1 1", "2 0 1")), "solve", "-")
                .assertRefused("m/m.mtx", "line 4");
    }

    @Test
    void vectorsComeCompressedAndFromStandardInputButOnlyOnce() throws IOException {
        assertThat(Run.withInput(bzip2(bytes(ONE_TWO)), "solve", "tridiagonal:2", "--rhs", "-", "--json")
                        .text("rhs"))
                .isEqualTo("standard input");
        Run.withInput(bytes(SMALL), "solve", "-", "--rhs", "-").assertRefused("only one argument");
    }

    @Test
    void aWrongChecksumAfterTheLastMemberIsNoticed() throws IOException {
        byte[] packed = gzip(tar("m/m.mtx", SMALL));
        packed[packed.length - 6] ^= 1;
        Run.withInput(packed, "solve", "-").assertRefused("damaged");
    }

    @Property(seed = "1138", tries = 200)
    void aDamagedArchiveIsReadOrRefusedByName(
            @ForAll @IntRange(max = 5) int kind,
            @ForAll @IntRange(max = 99_999) int at,
            @ForAll byte value,
            @ForAll boolean cut)
            throws IOException {
        byte[] packed = packings().get(kind);
        packed[at % packed.length] = value;
        Run run = Run.withInput(cut ? Arrays.copyOf(packed, at % packed.length) : packed, "info", "-");
        if (run.status() != 0) {
            run.assertRefused("standard input");
        }
    }
}
