package dev.conjugo.bench;

import dev.conjugo.bench.peers.PeersCommand;
import dev.conjugo.bench.process.ProgramException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** {@code conjugo bench}. Tables go to standard output and progress to standard error. */
@Command(
        name = "conjugo bench",
        description = "Measures Conjugo beside other libraries, and prints Markdown tables.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            PeersCommand.class,
        })
public final class Bench {
    private Bench() {}

    public static void main(String[] args) {
        // Every figure is a warm one, so the scalar-first start of a JVM would only delay compiling the vector kernels.
        System.setProperty("conjugo.warmUp", "0");
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroy)));
        System.exit(commandLine()
                .setOut(new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true))
                .execute(args));
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
        return line.setExecutionExceptionHandler((failure, command, parsed) -> {
            if (failure instanceof IllegalArgumentException
                    || failure instanceof ProgramException
                    || failure instanceof IOException
                    || failure instanceof UncheckedIOException) {
                command.getErr().println("conjugo bench: " + failure.getMessage());
                return 2;
            }
            throw failure;
        });
    }
}
