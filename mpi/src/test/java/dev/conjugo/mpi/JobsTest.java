package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.testkit.Mpirun;
import dev.conjugo.testkit.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real jobs. The assertions run on the ranks, and rank 0 prints a last line if all of them held. */
class JobsTest {
    @TempDir
    Path folder;

    private String run(Mpirun transport, int ranks, Class<?> main, String... arguments)
            throws IOException, InterruptedException {
        List<String> program = Mpirun.java(main.getName());
        program.addAll(List.of(arguments));
        return run(transport.command(ranks, program));
    }

    private String run(List<String> command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "job", ".txt");
        Process job = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(job.waitFor(2, TimeUnit.MINUTES)).as("the job ends").isTrue();
        } finally {
            job.descendants().forEach(ProcessHandle::destroyForcibly);
            job.destroy();
        }
        String output = Files.readString(log);
        assertThat(job.exitValue()).as(output).isZero();
        assertThat(output).contains("passed");
        return output.substring(output.indexOf("passed"));
    }

    @Test
    void oneRankMatchesOneProcess() throws Exception {
        run(Mpirun.SHARED_MEMORY, 1, Solves.class, "1", "1");
    }

    @Test
    void unevenRanksMatchOneProcessWithTheSameBitsOnAnyTransportAndThreads() throws Exception {
        assertThat(run(Mpirun.SHARED_MEMORY, 3, Solves.class, "1", "5", "1", "2"))
                .isEqualTo(run(Mpirun.LOOPBACK_TCP, 3, Solves.class, "2", "5", "1", "2"));
    }

    @Test
    void mpichGivesTheBitsOfOpenMpi() throws Exception {
        assertThat(run(Mpirun.MPICH, 2, Renumbered.class)).isEqualTo(run(Mpirun.SHARED_MEMORY, 2, Renumbered.class));
    }

    @Test
    void anyNumberingIsPartitioned() throws Exception {
        run(Mpirun.SHARED_MEMORY, 5, Renumbered.class);
    }

    @Test
    void ranksShareTheReadingOfAFile() throws Exception {
        run(Mpirun.SHARED_MEMORY, 3, Reading.class);
    }

    @Test
    void emptyRanksMatchOneProcess() throws Exception {
        run(Mpirun.SHARED_MEMORY, 4, Solves.class, "1", "0", "3", "0", "2");
    }

    @Test
    void aFailureOnOneRankReachesAll() throws Exception {
        run(Mpirun.LOOPBACK_TCP, 3, Mishaps.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"SHARED_MEMORY", "MPICH"})
    void aHostProgramInCKeepsItsMpi(Mpirun mpi) throws Exception {
        Path home = Path.of(System.getProperty("java.home"));
        String classes = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> job = mpi.command(2, List.of("./host", classes));
        String jvm = home.resolve("lib/server").toString();
        Process compiler = new ProcessBuilder(
                        "sh",
                        "-c",
                        "\"$@\"",
                        "sh",
                        mpi.compiler(),
                        "src/test/c/host.c",
                        "-I" + home.resolve("include"),
                        "-I" + home.resolve("include/linux"),
                        "-I" + home.resolve("include/darwin"),
                        "-L" + jvm,
                        "-Wl,-rpath," + jvm,
                        "-ljvm",
                        "-o",
                        folder.resolve("host").toString())
                .redirectErrorStream(true)
                .start();
        String complaints = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Prerequisites.require(compiler.waitFor() == 0, mpi.compiler() + " cannot build the host: " + complaints);
        run(job);
    }
}
