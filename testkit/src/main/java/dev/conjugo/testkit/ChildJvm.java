package dev.conjugo.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A new JVM on the tests' class path, for a test that needs its own heap, streams or compiler. */
public final class ChildJvm {
    private ChildJvm() {}

    /** Returns a process, not yet started, that runs a main class with the given JVM flags. */
    public static ProcessBuilder of(Class<?> main, String... flags) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return new ProcessBuilder(command);
    }
}
