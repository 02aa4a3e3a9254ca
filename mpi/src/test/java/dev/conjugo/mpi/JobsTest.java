package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.testkit.Mpirun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real jobs. The assertions run on the ranks, and rank 0 prints a last line if all of them held. */
class JobsTest {
    @TempDir
    Path folder;

    private String run(Mpirun transport, int ranks, Class<?> main, String... arguments)
            throws IOException, InterruptedException {
        List<String> program = Mpirun.java(main.getName());
        program.addAll(List.of(arguments));
        Path log = Files.createTempFile(folder, "job", ".txt");
        Process job = new ProcessBuilder(transport.command(ranks, program))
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
    void emptyRanksMatchOneProcess() throws Exception {
        run(Mpirun.SHARED_MEMORY, 4, Solves.class, "1", "0", "3", "0", "2");
    }

    @Test
    void aFailureOnOneRankReachesAll() throws Exception {
        run(Mpirun.LOOPBACK_TCP, 3, Mishaps.class);
    }

    @Test
    void aHostProgramKeepsItsMpi() throws Exception {
        run(Mpirun.SHARED_MEMORY, 2, Host.class);
    }
}
