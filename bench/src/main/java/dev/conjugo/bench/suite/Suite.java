package dev.conjugo.bench.suite;

import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.process.Python;
import dev.conjugo.bench.report.Machine;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand of {@code conjugo bench}. Its call returns the exit status. */
public abstract class Suite implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    /** Prints what the figures are measured on. {@code peers} are names with versions. */
    protected final void printHeading(List<String> peers) {
        spec.commandLine().getOut().println(Machine.heading(peers));
    }

    /** Prints tables at once, since the next may take minutes to measure. */
    protected final void print(String markdown) {
        spec.commandLine().getOut().append(markdown).flush();
    }

    /** Returns the stream for progress and for what is skipped. */
    protected final PrintWriter log() {
        return spec.commandLine().getErr();
    }

    /** Returns this interpreter if it has SciPy, and otherwise logs that SciPy is skipped. */
    protected final @Nullable Python findSciPy(String python) {
        try {
            return Python.find(python);
        } catch (ProgramException e) {
            log().println("Skipping scipy: " + e.getMessage());
            return null;
        }
    }
}
