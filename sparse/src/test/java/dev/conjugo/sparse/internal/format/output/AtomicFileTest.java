package dev.conjugo.sparse.internal.format.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.testkit.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    private static final AtomicFile.Content NEW = out -> out.write("new".getBytes(US_ASCII));

    @TempDir
    Path folder;

    @Test
    void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("x"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("full");
                }))
                .hasMessage("full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("x");
    }

    @Test
    void errorsNameTheFileAskedFor() {
        Path lost = folder.resolve("absent/x");
        assertThatThrownBy(() -> AtomicFile.write(lost, NEW)).hasMessage(lost + ": its directory does not exist");
        assertThatThrownBy(() -> AtomicFile.write(folder, NEW)).hasMessage(folder + ": is a directory");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void permissionsAreTheUsualOrTheOldOnes() throws IOException {
        Path file = folder.resolve("x");
        AtomicFile.write(file, NEW);
        assertThat(Files.getPosixFilePermissions(file))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("usual"))));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        AtomicFile.write(file, NEW);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-rw----");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkStaysALink() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        AtomicFile.write(link, NEW);
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("target")).hasContent("new");
        Path executor = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> AtomicFile.write(executor, NEW)).hasMessageContaining("symbolic links");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void standardOutputKeepsItsOrderWhenItIsAFile() throws IOException, InterruptedException {
        Path file = folder.resolve("out");
        Process child = ChildJvm.of(Child.class).redirectOutput(file.toFile()).start();
        assertThat(child.waitFor()).isZero();
        assertThat(file).hasContent("before new after");
    }

    static final class Child {
        private Child() {}

        public static void main(String[] arguments) throws IOException {
            System.out.print("before ");
            AtomicFile.write(Path.of("/dev/stdout"), NEW);
            System.out.println(" after");
        }
    }
}
