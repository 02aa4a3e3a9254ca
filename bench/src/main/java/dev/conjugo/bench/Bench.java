package dev.conjugo.bench;

import dev.conjugo.bench.corpus.CorpusCommand;
import dev.conjugo.bench.files.FilesCommand;
import dev.conjugo.bench.jobs.AlgebraCommand;
import dev.conjugo.bench.jobs.EigenCommand;
import dev.conjugo.bench.jobs.LeastSquaresCommand;
import dev.conjugo.bench.kernels.KernelsCommand;
import dev.conjugo.bench.minimizers.MinimizersCommand;
import dev.conjugo.bench.peers.PeersCommand;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.scaling.ScalingCommand;
import dev.conjugo.bench.sequences.SequencesCommand;
import dev.conjugo.bench.solvers.SolversCommand;
import dev.conjugo.bench.startup.StartupCommand;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code conjugo bench}. Tables go to standard output and progress to standard error. */
@Command(
        name = "conjugo bench",
        description = "Measures Conjugo beside other libraries, and prints Markdown tables.",
        showDefaultValues = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            PeersCommand.class,
            MinimizersCommand.class,
            KernelsCommand.class,
            ScalingCommand.class,
            SolversCommand.class,
            CorpusCommand.class,
            AlgebraCommand.class,
            EigenCommand.class,
            LeastSquaresCommand.class,
            SequencesCommand.class,
            FilesCommand.class,
            StartupCommand.class,
        })
public final class Bench {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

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
        line.getSubcommands().values().forEach(command -> command.setPosixClusteredShortOptionsAllowed(false));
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
