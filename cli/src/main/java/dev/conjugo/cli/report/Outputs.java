package dev.conjugo.cli.report;

import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.option.Destination;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Summary;
import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the results of a solve go. */
public final class Outputs {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write x, converged or not, as a Matrix Market array, or for NumPy if FILE ends in .npy.")
    public @Nullable Path output;

    @Option(names = "--json", description = "Print one JSON object, and nothing else.")
    boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of charts that works offline.")
    public @Nullable Path report;

    /** Refuses destinations that cannot be written, or that clash with each other or with the inputs. x may replace its guess. */
    public void check(@Nullable Argument guess, @Nullable Argument... arguments) throws IOException {
        @Nullable Path[] inputs = new Path[arguments.length];
        for (int k = 0; k < inputs.length; k++) {
            Argument argument = arguments[k];
            inputs[k] = argument == null ? null : argument.file();
        }
        if (streamed() + (json ? 1 : 0) > 1) {
            throw new Refusal("only one of --json, --output and --report can go to standard output");
        }
        Destination.check("--output", output, inputs);
        Destination.check("--report", report, inputs);
        Destination.check("--report", report, guess == null ? null : guess.file(), output);
    }

    private int streamed() {
        return (Destination.isStandardOutput(output) ? 1 : 0) + (Destination.isStandardOutput(report) ? 1 : 0);
    }

    /** Saves and prints whichever of these were asked for. Without any vector, no file of them is written. */
    public void deliver(
            Shell shell,
            Supplier<double[][]> vectors,
            Supplier<Page> page,
            Supplier<Json> object,
            Supplier<Summary> facts)
            throws IOException {
        double[][] x = output == null ? new double[0][] : vectors.get();
        if (output != null && x.length > 0) {
            ProgressBar bar = shell.progress("Writing " + output);
            try (bar) {
                Destination.write(output, file -> VectorFiles.write(file, x));
            }
        }
        if (report != null) {
            page.get().write(report);
        }
        if (json) {
            shell.out().println(object.get());
            return;
        }
        Summary summary = facts.get();
        if (output != null && x.length > 0) {
            summary.row("solution", output.toString());
        }
        if (report != null) {
            summary.row("report", report.toString());
        }
        summary.print(streamed() > 0 ? shell.err() : shell.out());
    }
}
