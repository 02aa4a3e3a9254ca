package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.io.VectorFiles;
import dev.conjugo.testkit.Mpirun;
import dev.conjugo.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code conjugo solve --mpi}, under a real mpirun. */
class RanksTest {
    @TempDir
    Path folder;

    private ProcessBuilder job(int ranks, String line) {
        List<String> program = Mpirun.java((Main.class.getName() + " solve --mpi --kernels scalar " + line).split(" "));
        return new ProcessBuilder(Mpirun.SHARED_MEMORY.command(ranks, program)).directory(folder.toFile());
    }

    private Run solve(int ranks, String line) {
        return Run.process(job(ranks, line), folder);
    }

    private Run withLibrary(Path library) {
        List<String> program =
                Mpirun.java("-Dconjugo.mpi.library=" + library, Main.class.getName(), "solve", "poisson2d:3", "--mpi");
        return Run.process(new ProcessBuilder(program), folder);
    }

    @Test
    void aGeneratedProblemPrintsOnce() {
        Run run = solve(3, "poisson3d:16 --preconditioner amg --json").assertStatus(0);
        assertThat(run.number("ranks")).isEqualTo(3);
        assertThat(run.number("nonzeros")).isEqualTo(16 * 16 * (7 * 16 - 6));
        assertThat(run.number("error")).isBetween(Double.MIN_VALUE, 1e-6);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void filesGiveTheAnswersOfOneProcess() throws IOException {
        Path a = folder.resolve("a.mtx");
        Run.of("convert", "mesh2d:3", a).assertStatus(0);
        Path b = Files.writeString(folder.resolve("b.txt"), "1 0\n2 5\n3 -1\n".repeat(3));
        Run.of("solve", a, "--rhs", b, "-o", folder.resolve("alone.npy")).assertStatus(0);
        assertThat(solve(2, "a.mtx --rhs b.txt -o x.npy --report x.html")
                        .assertStatus(0)
                        .out())
                .containsOnlyOnce("Converged for all 2")
                .contains("2 ranks");
        double[][] alone = VectorFiles.read(folder.resolve("alone.npy"));
        double[][] x = VectorFiles.read(folder.resolve("x.npy"));
        for (int j = 0; j < 2; j++) {
            assertThat(x[j]).containsExactly(alone[j], within(1e-6));
        }
        assertThat(folder.resolve("x.html")).content().contains("Sparsity pattern");
    }

    @Test
    void mpichsRanksReadAFileTogetherAndPartitionIt() throws IOException {
        Run.of("convert", "shuffled2d:40", folder.resolve("a.mtx")).assertStatus(0);
        List<String> program =
                Mpirun.java(Main.class.getName(), "solve", "a.mtx", "--mpi", "--kernels", "scalar", "--json");
        Run run = Run.process(new ProcessBuilder(Mpirun.MPICH.command(2, program)).directory(folder.toFile()), folder);
        assertThat(run.assertStatus(0).number("ranks")).isEqualTo(2);
        assertThat(run.text("layout")).contains("reordered");
        assertThat(run.number("error")).isBetween(Double.MIN_VALUE, 1e-6);
    }

    @Test
    void anotherMpisLauncherIsRefused() {
        List<String> program = Mpirun.java(
                "-Dconjugo.mpi.library=libmpi.so.40", Main.class.getName(), "solve", "poisson2d:3", "--mpi");
        List<String> alone = Stream.concat(
                        Stream.of("env", "-u", "OMPI_COMM_WORLD_SIZE", "PMI_SIZE=4"), program.stream())
                .toList();
        Run.process(new ProcessBuilder(Mpirun.SHARED_MEMORY.command(1, alone)), folder)
                .assertRefused("PMI_SIZE=4", "Open MPI");
    }

    @Test
    void badInputIsRefusedOnce() throws IOException {
        Files.writeString(
                folder.resolve("a.mtx"), "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 2\n2 1 1\n2 2 2\n");
        solve(2, "a.mtx").assertRefused("entry (1, 2) is 0.0, but entry (2, 1) is 1.0", "--mirror");
        solve(2, "absent.mtx").assertRefused("absent.mtx: no such file");
        solve(2, "a.mtx --rtoll 1").assertRefused("--rtoll");
    }

    @Test
    void aKilledRankEndsTheJobAndLeavesNoOutput() throws IOException, InterruptedException {
        Path results = Files.createDirectory(folder.resolve("results"));
        Process job = job(2, "poisson2d:50 --repeat 1000000 -o results/x.mtx")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (job.children().filter(RanksTest::isUnderWay).count() < 2) {
                assertThat(job.waitFor(50, TimeUnit.MILLISECONDS)).isFalse();
            }
            job.children().skip(1).forEach(ProcessHandle::destroyForcibly);
            assertThat(job.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(job.exitValue()).isNotZero();
            assertThat(results).isEmptyDirectory();
        } finally {
            job.children().forEach(ProcessHandle::destroyForcibly);
            job.destroy();
        }
    }

    private static boolean isUnderWay(ProcessHandle rank) {
        return rank.info().totalCpuDuration().orElse(Duration.ofDays(1)).toMillis() > 1000;
    }

    @Test
    void aMissingLibrarySaysWhatToInstall() {
        withLibrary(folder.resolve("libmpi.so")).assertRefused("--mpi", "apt install openmpi-bin");
    }

    @Test
    void anotherMpiIsRefusedByName() throws IOException {
        Files.writeString(folder.resolve("other.c"), """
                #include <string.h>
                int MPI_Get_library_version(char *text, int *length) {
                  *length = strlen(strcpy(text, "Other MPI:\\t1.0\\nRelease date: unknown"));
                  return 0;
                }
                """);
        ProcessBuilder compile = new ProcessBuilder("sh", "-c", "cc -shared -fPIC other.c -o libother.so");
        Prerequisites.require(
                Run.process(compile.directory(folder.toFile()), folder).status() == 0, "there is no C compiler");
        withLibrary(folder.resolve("libother.so")).assertRefused("only Open MPI", "Other MPI: 1.0");
    }
}
