package dev.conjugo.cli.minimize;

import dev.conjugo.MinimizerBuilder;
import dev.conjugo.cli.option.Destination;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Summary;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.minimize.DescentResult;
import dev.conjugo.internal.minimize.hessian.TooManyVariablesException;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.problems.TestFunction;
import dev.conjugo.problems.TestFunctions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo minimize}: check, minimise, print. */
@Command(
        name = "minimize",
        description = "Minimise a built-in problem, to compare methods.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  conjugo minimize rosenbrock --report rosenbrock.html",
            "  conjugo minimize rosenbrock --x0=-0.5,1 --method pr --line-search strong-wolfe --c2 0.6",
            "  conjugo minimize rosenbrock --lower=-2,-inf --upper=0.5,inf",
            "  conjugo minimize arctan --x0=2 --method newton --json",
            "  conjugo minimize minimal-surface:300 --method newton-cg",
            "",
            "Exit status: 0 converged, 1 ran without converging, 2 bad input or usage."
        })
public final class MinimizeCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(
            paramLabel = "PROBLEM",
            completionCandidates = Problems.class,
            description = "${COMPLETION-CANDIDATES}. rosenbrock:N has N variables, and minimal-surface:N has N by N.")
    String name = "";

    @Option(names = "--x0", paramLabel = "V,V,...", description = "The start. Default: the problem's standard one.")
    @Nullable
    String x0;

    @Option(
            names = "--lower",
            paramLabel = "V,V,...",
            description = "For lbfgs: lower bounds, one for all or one each. -inf is none.")
    @Nullable
    String lower;

    @Option(names = "--upper", paramLabel = "V,V,...", description = "Upper bounds, likewise. inf is none.")
    @Nullable
    String upper;

    @Option(names = "--json", description = "Print one JSON object, and nothing else.")
    boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of charts that works offline.")
    @Nullable
    Path report;

    @Mixin
    MinimizerOptions options = new MinimizerOptions();

    /** Creates the command on the shell's streams. */
    public MinimizeCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        MinimizerBuilder builder = options.builder().recordHistory(true);
        if (json && Destination.isStandardOutput(report)) {
            throw new Refusal("only one of --json and --report can go to standard output");
        }
        Destination.check("--report", report);
        TestFunction problem = TestFunctions.named(name);
        double[] start = x0 == null ? problem.start() : parse("--x0", x0, problem.start().length, false);
        if (lower != null || upper != null) {
            bound(builder, start);
        }
        if (EnumSet.range(DescentMethod.NEWTON, DescentMethod.NEWTON_CG).contains(options.method)) {
            problem.offerHessian(
                    dense -> builder.hessian(dense::evaluate),
                    (pattern, sparse) -> builder.hessian(pattern, sparse::evaluate));
        }
        List<double[]> path = new ArrayList<>();
        if (report != null && start.length == 2) {
            path.add(start);
            builder.monitor(at -> path.add(at.x()));
        }
        DescentResult result = minimize(builder, problem, start);
        if (report != null) {
            MinimizeReport.of(name, result, options.gtol, problem::evaluate, path)
                    .write(report);
        }
        print(result);
        return result.converged() ? 0 : 1;
    }

    private DescentResult minimize(MinimizerBuilder builder, TestFunction problem, double[] start) {
        try {
            return (DescentResult) builder.prepare(problem::evaluate).minimize(start);
        } catch (TooManyVariablesException e) {
            throw new Refusal("the method " + MethodNames.of(options.method) + " cannot hold a dense matrix for "
                    + start.length + " variables (" + Words.bytes(8.0 * start.length * start.length) + "); use "
                    + MethodNames.of(e.instead()));
        }
    }

    /** Gives the builder the bounds, and moves the start within them. */
    private void bound(MinimizerBuilder builder, double[] start) {
        if (options.method != DescentMethod.LBFGS) {
            throw new Refusal(
                    "--lower and --upper are for --method lbfgs, but the method is " + MethodNames.of(options.method));
        }
        double[] least = parse("--lower", lower == null ? "-inf" : lower, start.length, true);
        double[] most = parse("--upper", upper == null ? "inf" : upper, start.length, true);
        for (int i = 0; i < start.length; i++) {
            start[i] = Math.max(least[i], Math.min(most[i], start[i]));
            if (least[i] > most[i] || Double.isInfinite(start[i])) {
                throw new Refusal("--lower and --upper leave variable " + (i + 1) + " no value: they are " + least[i]
                        + " and " + most[i]);
            }
        }
        builder.bounds(least, most);
    }

    /** Bounds may be infinite, and one may stand for all. */
    private double[] parse(String option, String text, int size, boolean bounds) {
        String[] words = text.split(",", -1);
        if (words.length != size && !(bounds && words.length == 1)) {
            throw new Refusal(option + " has " + Words.count(words.length, "value") + ", but " + name + " has "
                    + Words.count(size, "variable"));
        }
        double[] values = new double[words.length];
        for (int i = 0; i < words.length; i++) {
            String word = words[i].strip();
            boolean infinite = bounds && word.matches("(?i)[-+]?inf(inity)?");
            boolean decimal = word.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
            values[i] = decimal
                    ? Double.parseDouble(word)
                    : word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            if (!infinite && !Double.isFinite(values[i])) {
                throw new Refusal("value " + (i + 1) + " of " + option + ", '" + words[i] + "', is not a "
                        + (bounds ? "number" : "finite number"));
            }
        }
        double[] x = new double[size];
        Arrays.setAll(x, i -> values[i % values.length]);
        return x;
    }

    private void print(DescentResult result) {
        if (json) {
            shell.out().println(MinimizeOutput.json(name, result));
            return;
        }
        Summary summary = MinimizeOutput.summary(name, result);
        if (report != null) {
            summary.row("report", report.toString());
        }
        summary.print(Destination.isStandardOutput(report) ? shell.err() : shell.out());
    }

    static final class Problems implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return TestFunctions.names().iterator();
        }
    }
}
