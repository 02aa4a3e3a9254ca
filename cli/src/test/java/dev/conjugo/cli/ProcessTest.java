package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Whole processes, started by the launcher in the layout of an unpacked archive. */
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Path bin = Files.createDirectories(folder.resolve("my tools/bin"));
        Files.copy(Path.of("../conjugo"), bin.resolve("conjugo"), StandardCopyOption.COPY_ATTRIBUTES);
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        attributes.putValue("Add-Opens", "java.base/java.io");
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        Path lib = Files.createDirectory(bin.resolveSibling("lib"));
        new JarOutputStream(Files.newOutputStream(lib.resolve("conjugo.jar")), manifest).close();
    }

    private static Run bash(String line) {
        ProcessBuilder builder = new ProcessBuilder("bash", "-o", "pipefail", "-c", line).directory(folder.toFile());
        builder.environment().put("PATH", folder.resolve("my tools/bin") + File.pathSeparator + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("JAVA_OPTS");
        return Run.process(builder, folder);
    }

    @Test
    void aPipelineCarriesOnlyTheDataAndStandardErrorStaysSilent() {
        Run run = bash("conjugo convert poisson2d:9 - | JAVA_OPTS=-XX:+UseSerialGC conjugo solve - --json");
        assertThat(run.assertStatus(0).number("rows")).isEqualTo(81);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aReaderThatLeavesEarlyIsNoError() {
        for (String command : List.of("solve poisson2d:9", "convert poisson2d:200 -")) {
            assertThat(bash("conjugo " + command + " | true").assertStatus(0).err())
                    .isEmpty();
        }
    }

    @Test
    void aCompilerWithoutIntrinsicsGetsScalarKernels() {
        Run run = bash("JAVA_OPTS=-XX:TieredStopAtLevel=3 conjugo solve poisson2d:9 --json");
        assertThat(run.assertStatus(0).text("kernels")).isEqualTo("scalar");
        assertThat(run.err()).contains("runs scalar kernels");
    }

    @Test
    void runningOutOfHeapSaysHowToGrantMore() {
        bash("JAVA_OPTS=-Xmx32m conjugo solve poisson2d:300 --method gmres --restart 400 --preconditioner none")
                .assertRefused("poisson2d:300 needs about", "JAVA_OPTS=-Xmx");
    }

    @Test
    void completionOffersAnOptionsValues() {
        Run run = bash("source <(conjugo completion); COMP_LINE='conjugo solve --method bi';"
                + " COMP_WORDS=($COMP_LINE); COMP_CWORD=3; _complete_conjugo; echo \"${COMPREPLY[@]}\"");
        assertThat(run.out().strip()).isEqualTo("bicgstab");
    }
}
