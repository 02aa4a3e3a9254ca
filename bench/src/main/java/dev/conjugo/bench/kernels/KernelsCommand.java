package dev.conjugo.bench.kernels;

import dev.conjugo.bench.contender.Libraries;
import dev.conjugo.bench.contender.MtjContender;
import dev.conjugo.bench.suite.Suite;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** {@code conjugo bench kernels}. */
@Command(
        name = "kernels",
        description = "Runs JMH on dot, axpy, SpMV and a CG iteration, beside a triad and the JVM libraries.",
        footer = "Other arguments go to JMH, as in: kernels 'triad|spmv' -p problem=mesh2d:500 -rf json. See -help.")
public final class KernelsCommand extends Suite {
    @Unmatched
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Collection<RunResult> results;
        try {
            CommandLineOptions given = new CommandLineOptions(arguments.toArray(String[]::new));
            if (given.shouldHelp()
                    || given.shouldList()
                    || given.shouldListWithParams()
                    || given.shouldListProfilers()
                    || given.shouldListResultFormats()) {
                org.openjdk.jmh.Main.main(arguments.toArray(String[]::new));
                return 0;
            }
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .parent(given)
                    .shouldFailOnError(given.shouldFailOnError().orElse(true));
            VerboseMode verbosity = given.verbosity().orElse(VerboseMode.NORMAL);
            Runner runner = given.getOutput().hasValue()
                    ? new Runner(options.build())
                    : new Runner(options.build(), OutputFormatFactory.createFormatInstance(System.err, verbosity));
            results = runner.run();
        } catch (CommandLineOptionException | RunnerException e) {
            throw new IllegalArgumentException(
                    "JMH: " + (e.getMessage() == null ? "no benchmark matches; try -l" : e.getMessage()), e);
        }
        printHeading(List.of("la4j 0.6.0", MtjContender.VERSION, Libraries.EJML, Libraries.OJALGO));
        print(new KernelsReport(results).markdown());
        return 0;
    }
}
