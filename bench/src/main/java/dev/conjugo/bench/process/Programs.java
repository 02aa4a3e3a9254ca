package dev.conjugo.bench.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs programs to their end, and builds the drivers that are kept as resources. */
public final class Programs {
    private Programs() {}

    /** Returns what a program prints on both streams, or throws {@link ProgramException} if it fails. */
    public static String output(String... command) {
        return output(List.of(command));
    }

    public static String output(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.waitFor() != 0) {
                throw new ProgramException(
                        command.get(0) + " ended with status " + process.exitValue() + ": " + output);
            }
            return output;
        } catch (IOException e) {
            throw new ProgramException("cannot run " + command.get(0), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ProgramException("interrupted while running " + command.get(0), e);
        }
    }

    /** Returns the command that runs a class of this module in a new JVM. */
    public static List<String> java(List<String> flags, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Returns this JVM's flags for a new JVM, without those that would keep its heap from being small. */
    public static List<String> jvmFlags() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> !flag.matches("-Xm[sn].*"))
                .toList();
    }

    /** Returns the command that starts {@code ranks} copies of a program under Open MPI, on shared memory alone. */
    public static List<String> mpirun(int ranks, List<String> program) {
        List<String> command = new ArrayList<>(List.of("mpirun", "-n", String.valueOf(ranks), "--oversubscribe"));
        command.addAll(List.of("--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "osc", "sm"));
        command.addAll(List.of("--mca", "oob_tcp_if_include", "lo"));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--allow-run-as-root");
        }
        command.addAll(program);
        return command;
    }

    /** Returns the text of a file among this module's {@code drivers} resources. */
    public static String source(String name) {
        try (InputStream in = Programs.class.getResourceAsStream("/dev/conjugo/bench/drivers/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compiles a driver against a pkg-config package, unless the cache has it from the same source and flags. */
    public static Path compile(String name, String pkgConfigPackage, String... compiler) {
        String text = source(name);
        String flags = output("pkg-config", "--cflags", "--libs", pkgConfigPackage);
        String key = text + flags + List.of(compiler) + output("pkg-config", "--modversion", pkgConfigPackage);
        Path program =
                buildFolder().resolve("drivers").resolve(pkgConfigPackage + "-" + Integer.toHexString(key.hashCode()));
        if (Files.isExecutable(program)) {
            return program;
        }
        try {
            Files.createDirectories(program.getParent());
            Path source = Files.writeString(program.resolveSibling(name), text);
            Path unfinished = Path.of(program + "." + ProcessHandle.current().pid());
            List<String> command = new ArrayList<>(List.of(compiler));
            command.addAll(List.of(source.toString(), "-o", unfinished.toString(), "-lm"));
            command.addAll(List.of(flags.split("\\s+")));
            output(command.stream().filter(word -> !word.isEmpty()).toList());
            return Files.move(unfinished, program, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns bench/target: the folder of this module's jar, unless the launcher is running a copy of that. */
    public static Path buildFolder() {
        String launcher = System.getProperty("conjugo.launcher");
        if (launcher != null) {
            return Path.of(launcher).toAbsolutePath().resolveSibling("bench").resolve("target");
        }
        try {
            return Path.of(Programs.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .resolveSibling("");
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
