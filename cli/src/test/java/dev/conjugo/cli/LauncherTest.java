package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a checkout of empty modules, with scripts standing in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = Files.createDirectory(folder.toRealPath().resolve("my checkout"));
        script(checkout.resolve("conjugo"), Files.readString(Path.of("../conjugo")));
        Files.createFile(checkout.resolve("pom.xml"));
        for (String module : List.of("core", "cli", "bench")) {
            Files.createFile(Files.createDirectories(checkout.resolve(module + "/src/main"))
                    .resolve("A.java"));
            Files.createFile(checkout.resolve(module + "/pom.xml"));
        }
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/conjugo"));
        script(folder.resolve("tools/bin/java"), """
                #!/bin/sh
                for word; do [ "$previous" = -jar ] && cat "$word"; echo "$word"; previous=$word; done
                """);
        script(folder.resolve("tools/bin/mvn"), """
                #!/bin/sh
                echo "$*" >> builds; echo chatter
                [ -e broken ] && exit 1
                mkdir -p cli/target bench/target/lib; touch bench/target/lib/peer.jar
                echo half | tee cli/target/conjugo.jar > bench/target/conjugo-bench.jar; sleep 0.1
                echo whole | tee cli/target/conjugo.jar > bench/target/conjugo-bench.jar
                """);
    }

    private static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    private Run launch(String javaOptions, String... args) {
        List<String> command = new ArrayList<>(List.of(folder.resolve("link").toString()));
        command.addAll(List.of(args));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.resolve("tools").toFile());
        builder.environment().put("PATH", folder.resolve("tools/bin") + File.pathSeparator + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.resolve("tools").toString());
        builder.environment().put("JAVA_OPTS", javaOptions);
        builder.environment().putAll(environment);
        return Run.process(builder, folder);
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    /** Dates everything to one moment in the past, so that what changes next is newer at any clock resolution. */
    private void age() throws IOException {
        try (var files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L));
            }
        }
    }

    @Test
    void processesThatStartTogetherBuildOnceAndSeeAWholeJar() throws IOException {
        List<CompletableFuture<Run>> runs = IntStream.range(0, 4)
                .mapToObj(k -> CompletableFuture.supplyAsync(
                        () -> launch("", "solve", "a b.mtx"), task -> new Thread(task).start()))
                .toList();
        for (CompletableFuture<Run> run : runs) {
            assertThat(run.join().assertStatus(0).out().lines())
                    .contains("whole", "jdk.incubator.vector", "-XX:+UseParallelGC")
                    .endsWith("solve", "a b.mtx")
                    .doesNotContain("chatter");
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void onlyAChangeToItsOwnSourcesRebuilds() throws IOException {
        launch("");
        age();
        Files.writeString(checkout.resolve("bench/src/main/A.java"), "changed");
        assertThat(launch("").err()).isEmpty();
        Files.writeString(checkout.resolve("core/src/main/A.java"), "changed");
        assertThat(launch("").err()).contains("building");
        age();
        Files.delete(checkout.resolve("core/src/main/A.java"));
        launch("");
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void theRanksOnThisNodeShareItsMemory() throws IOException {
        environment.putAll(Map.of("SLURM_STEP_TASKS_PER_NODE", "1(x2),8", "SLURM_NODEID", "2"));
        assertThat(launch("", "solve", "--mpi").out()).contains("-XX:MaxRAMPercentage=10.000");
        assertThat(launch("", "solve").out().lines()).contains("-XX:MaxRAMPercentage=80");
        environment.put("SLURM_NODEID", "1");
        assertThat(launch("", "solve", "--mpi").out().lines()).contains("-XX:MaxRAMPercentage=80");
        environment.put("MPI_LOCALNRANKS", "2");
        script(folder.resolve("tools/bin/nproc"), "#!/bin/sh\necho 12\n");
        assertThat(launch("", "solve", "--mpi").out())
                .contains("-XX:MaxRAMPercentage=40.000", "-XX:ParallelGCThreads=6");
    }

    /** Git Bash is like this. The lock was left by a process that is gone. */
    @Test
    void itNeedsNeitherFlockNorLinks() throws IOException {
        Path hidden = Files.writeString(
                folder.resolve("hide"), "command() { [[ $2 != flock ]] && builtin command \"$@\"; }\n");
        environment.put("BASH_ENV", hidden.toString());
        script(folder.resolve("tools/bin/ln"), "#!/bin/sh\nexit 1\n");
        Files.writeString(
                Files.createDirectories(checkout.resolve("target/launcher")).resolve("holder"), "999999999\n");
        processesThatStartTogetherBuildOnceAndSeeAWholeJar();
        assertThat(checkout.resolve("target/launcher/holder")).doesNotExist();
    }

    @Test
    void aFailedBuildRunsNothing() throws IOException {
        Files.createFile(checkout.resolve("broken"));
        Run run = launch("", "solve").assertStatus(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("the build failed");
    }

    @Test
    void theUsersFlagsComeLastAndReplaceTheCollector() {
        assertThat(launch(" -Xmx1g  -XX:+UseG1GC -Dglob=*").out().lines())
                .containsSequence("-Xmx1g", "-XX:+UseG1GC", "-Dglob=*", "-jar")
                .doesNotContain("-XX:+UseParallelGC");
    }

    @Test
    void benchGoesToItsOwnJar() throws IOException {
        List<String> words = launch("", "bench", "kernels").out().lines().toList();
        assertThat(words)
                .contains("-Dconjugo.launcher=" + checkout.resolve("conjugo"))
                .endsWith("kernels");
        Path jar = Path.of(words.get(words.size() - 2));
        assertThat(jar).hasFileName("conjugo-bench.jar");
        assertThat(jar.resolveSibling("lib/peer.jar")).exists();
        assertThat(Files.readString(checkout.resolve("builds"))).contains("-pl bench");
    }
}
