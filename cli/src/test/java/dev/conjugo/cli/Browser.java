package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.testkit.Prerequisites;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Headless Chromium, kept off the network. */
public final class Browser {
    private Browser() {}

    /** Returns the document after its scripts have run without an error, or skips the test if there is no Chromium. */
    public static String render(Path page, Path scratch) {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        Prerequisites.require(chromium.isPresent(), "chromium is not on the PATH");
        List<String> command = new ArrayList<>(List.of(
                chromium.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + scratch.resolve("profile-" + System.nanoTime())));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of("--dump-dom", page.toUri().toString()));
        Run run = Run.process(new ProcessBuilder(command), scratch).assertStatus(0);
        assertThat(run.err()).doesNotContain("Uncaught", "Content Security Policy");
        return run.out();
    }
}
