package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.io.VectorFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Files that SciPy and PETSc wrote, by the programs beside them. All hold one unsymmetric system. */
class ForeignFilesTest {
    private static final Path FILES = Path.of("src/test/resources/dev/conjugo/cli/foreign");
    private static final double[] X = {1, 2, 3, 4};
    private static final List<String> BINARY = List.of(
            "v4-sparse.mat", "v6-sparse.mat", "v7-problem.mat", "system.petsc", "dense.petsc", "piped-stored.npz");

    @TempDir
    Path folder;

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(FILES.resolve(name));
    }

    private void assertSolves(byte[] input, Object... arguments) throws IOException {
        Path x = folder.resolve("x.npy");
        Run run = Run.withInput(
                input,
                Stream.concat(Stream.of("solve", "--method", "auto", "-o", x), Stream.of(arguments))
                        .toArray());
        assertThat(run.assertStatus(0).err()).isEmpty();
        assertThat(VectorFiles.read(x)[0]).containsExactly(X, within(1e-7));
    }

    private static byte[] xz(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(packed, new LZMA2Options(0))) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    /** Takes each member's name, and then the file to fill it with. */
    private static byte[] zip(String... members) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (int k = 0; k < members.length; k += 2) {
                out.putNextEntry(new ZipEntry(members[k]));
                out.write(bytes(members[k + 1]));
            }
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v4-sparse.mat",
                "v4-dense.mat",
                "v6-sparse.mat",
                "v7-dense.mat",
                "v7-problem.mat",
                "system.petsc",
                "dense.petsc"
            })
    void aSystemComesWithItsRightHandSide(String name) throws IOException {
        assertSolves(new byte[0], FILES.resolve(name));
        assertSolves(xz(bytes(name)), "-");
        assertSolves(zip("notes.py", "write.py", name, name), "-");
        assertSolves(bytes(name), FILES.resolve("dense.csv"), "--rhs", "-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"piped-deflated.npz", "piped-stored.npz", "triplets.txt", "dense.csv"})
    void aMatrixComesAlone(String name) throws IOException {
        assertSolves(new byte[0], FILES.resolve(name), "--rhs", FILES.resolve("b.petsc"));
        assertSolves(zip("data/a", name, "__MACOSX/data/._a", name, "data/a_b.bin", "b.petsc"), "-");
        assertSolves(zip("b", "b.petsc"), FILES.resolve(name), "--rhs", "-");
    }

    @Test
    void aTableInAnArchiveCountsOnlyIfThereIsNoOtherMatrix() throws IOException {
        assertThat(Run.withInput(zip("a.csv", "dense.csv", "k.bin", "system.petsc"), "info", "-")
                        .out())
                .contains("k.bin");
        Run.withInput(zip("a.csv", "dense.csv", "k.txt", "triplets.txt"), "info", "-")
                .assertRefused("a.csv", "k.txt");
    }

    @Test
    void aVariableIsNamedAfterItsFile() throws IOException {
        String several = FILES.resolve("v7-several.mat").toString();
        Run.of("info", several).assertRefused("K (4 x 4)", "M (4 x 4)", "FILE:K");
        Run.of("info", several + ":Q").assertRefused("named Q", "f (1 x 4)");
        Run.of("info", several + ":Z").assertRefused("complex");
        Run.of("info", FILES.resolve("dense.csv") + ":A").assertRefused("only a MATLAB file");
        assertSolves(new byte[0], FILES.resolve("v7-problem.mat") + ":Problem.A", "--rhs", several + ":f");
        Run modes = Run.of("eigen", several + ":M", "--mass", several + ":M", "--count", 1, "--json");
        assertThat(modes.assertStatus(0).number("eigenvalues")).isCloseTo(1, within(1e-12));
        Path copy = Files.copy(Path.of(several), folder.resolve("k.mat"));
        Run.of("solve", copy + ":K", "-o", copy).assertRefused("also uses that file");
    }

    @Test
    void aDoubtfulTableNamesTheOptionThatSettlesIt() {
        byte[] table = Samples.bytes("1,1,4\n1,2,1\n2,2,3\n");
        Run.withInput(table, "info", "-").assertRefused("--table dense", "--table triplets-from-1");
        assertThat(Run.withInput(table, "info", "-", "--json", "--table", "dense")
                        .number("nonzeros"))
                .isEqualTo(9);
        assertThat(Run.withInput(table, "info", "-", "--json", "--table", "triplets-from-1")
                        .number("rows"))
                .isEqualTo(2);
        assertThat(Run.withInput(table, "info", "-", "--json", "--table", "triplets-from-0")
                        .number("rows"))
                .isEqualTo(3);
    }

    @Test
    void petscsWiderIndicesAreReadAndItsOtherScalarsRefused() throws IOException {
        ByteBuffer narrow = ByteBuffer.wrap(bytes("system.petsc"));
        int entries = narrow.getInt(12);
        ByteBuffer wide = ByteBuffer.allocate(8 * (8 + 2 * entries));
        for (int k = 0; k < 8 + entries; k++) {
            wide.putLong(narrow.getInt());
        }
        wide.put(narrow.slice(narrow.position(), 8 * entries));
        assertSolves(wide.array(), "-", "--rhs", FILES.resolve("b.petsc"));

        ByteBuffer complex = ByteBuffer.allocate(8 + 16 * 4).put(bytes("b.petsc"), 0, 8);
        for (double entry : X) {
            complex.putDouble(entry).putDouble(0);
        }
        Run.withInput(complex.array(), "solve", "tridiagonal:4", "--rhs", "-").assertRefused("complex");
    }

    @Test
    void aCompressedVariablesChecksumIsTested() throws IOException {
        byte[] file = bytes("v7-problem.mat");
        file[file.length - 1] ^= 1;
        Run.withInput(file, "info", "-").assertRefused("damaged");
    }

    @Test
    void aFalseSizeReservesNothing() throws IOException {
        ByteBuffer petsc = ByteBuffer.wrap(bytes("b.petsc")).putInt(4, 2_000_000_000);
        Run.withInput(petsc.array(), "info", "-").assertRefused("ends inside");
        byte[] newest = bytes("v6-sparse.mat");
        newest[125] = 2;
        System.arraycopy(Samples.bytes("MATLAB 7.3"), 0, newest, 0, 10);
        Run.withInput(newest, "info", "-").assertRefused("save -v7");
    }

    @Property(seed = "16", tries = 600)
    void aDamagedFileIsReadOrRefusedByName(
            @ForAll @IntRange(max = 7) int kind,
            @ForAll @IntRange(max = 99_999) int at,
            @ForAll byte value,
            @ForAll boolean cut)
            throws IOException {
        byte[] file = kind < BINARY.size()
                ? bytes(BINARY.get(kind))
                : kind == 6 ? xz(bytes("dense.csv")) : zip("a.csv", "dense.csv");
        file[at % file.length] = value;
        Run run = Run.withInput(
                cut ? Arrays.copyOf(file, at % file.length) : file, "convert", "-", Path.of("target", "damaged.mtx"));
        if (run.status() != 0) {
            run.assertRefused("standard input");
        }
    }
}
