package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.option.Destination;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Summary;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.simd.internal.kernel.WarmUp;
import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code conjugo solve}: check, load, solve, save, print. */
@Command(
        name = "solve",
        description = "Solve A x = b.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  conjugo solve poisson3d:100",
            "  conjugo solve stiffness.mtx --rhs loads.csv -o x.mtx --report solve.html",
            "  conjugo solve 1138_bus.tar.gz --preconditioner ic --rtol 1e-10 --json",
            "  conjugo solve pressure.npz --rhs b.npy --null-space constant -o x.npy",
            "  xzcat flow.mtx.xz | conjugo solve - --method auto",
            "",
            "Exit status: 0 converged, 1 ran without converging, 2 bad input or usage."
        })
public final class SolveCommand implements Callable<Integer> {
    private final Shell shell;

    @Mixin
    SystemOptions system = new SystemOptions();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write x, converged or not, as a Matrix Market array, or for NumPy if FILE ends in .npy.")
    @Nullable
    Path output;

    @Option(names = "--json", description = "Print one JSON object, and nothing else.")
    boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of charts that works offline.")
    @Nullable
    Path report;

    @Mixin
    SolverOptions solver = new SolverOptions();

    @Option(names = "--mpi", description = "Solve on all ranks of the job, as in mpirun -np 4 conjugo solve ... --mpi.")
    boolean mpi;

    /** Runs on these streams. */
    public SolveCommand(Shell shell) {
        this.shell = shell;
    }

    /** Solves this matrix with every option at its default. */
    public SolveCommand(Shell shell, Path matrix) {
        this(shell);
        system.matrix = matrix;
    }

    @Override
    public Integer call() throws IOException {
        if (solver.repeat > 1) {
            WarmUp.hasten();
        }
        if (mpi) {
            return DistributedSolve.run(shell, this);
        }
        check();
        long start = System.nanoTime();
        Job job = system.load(shell, solver, 1);
        double loadSeconds = (System.nanoTime() - start) * 1e-9;
        SolveOutcome outcome = new LocalSolve(shell, job, this).run(loadSeconds);
        return deliver(outcome, null, job.loaded());
    }

    /** Saves and prints, and returns the exit status. The results hold the solutions unless they are {@code gathered}. */
    int deliver(SolveOutcome outcome, double @Nullable [][] gathered, @Nullable LoadedMatrix loaded)
            throws IOException {
        if (output != null) {
            save(
                    gathered != null
                            ? gathered
                            : outcome.results().stream().map(SolveResult::x).toArray(double[][]::new),
                    output);
        }
        if (report != null) {
            SolveReport.of(outcome, loaded).write(report);
        }
        print(outcome);
        return outcome.worst().converged() ? 0 : 1;
    }

    /** Refuses whatever can be refused before any work. */
    void check() throws IOException {
        solver.builder();
        if (streamed() + (json ? 1 : 0) > 1) {
            throw new Refusal("only one of --json, --output and --report can go to standard output");
        }
        Destination.check("--output", output, system.matrix, system.rhs, system.coordinates, solver.nullVectors());
        Destination.check(
                "--report",
                report,
                system.matrix,
                system.rhs,
                system.coordinates,
                solver.nullVectors(),
                system.x0,
                output);
    }

    private int streamed() {
        return (Destination.isStandardOutput(output) ? 1 : 0) + (Destination.isStandardOutput(report) ? 1 : 0);
    }

    private void save(double[][] x, Path file) throws IOException {
        ProgressBar bar = shell.progress("Writing " + file);
        try (bar) {
            VectorFiles.write(Destination.resolve(file), x);
        }
    }

    private void print(SolveOutcome outcome) {
        if (json) {
            shell.out().println(SolveJson.of(outcome));
            return;
        }
        Summary summary = SolveSummary.of(outcome);
        if (output != null) {
            summary.row("solution", output.toString());
        }
        if (report != null) {
            summary.row("report", report.toString());
        }
        summary.advise(Advice.remedy(outcome.worst())).print(streamed() > 0 ? shell.err() : shell.out());
    }
}
