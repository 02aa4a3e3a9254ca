package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.report.Outputs;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.simd.internal.kernel.WarmUp;
import java.io.IOException;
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
            "  conjugo solve design.mtx --rhs observed.csv --method lsmr -o fit.mtx",
            "  zstdcat flow.mtx.zst | conjugo solve - --method auto",
            "",
            "Exit status: 0 converged, 1 ran without converging, 2 bad input or usage."
        })
public final class SolveCommand implements Callable<Integer> {
    private final Shell shell;

    @Mixin
    SystemOptions system = new SystemOptions();

    @Mixin
    Outputs outputs = new Outputs();

    @Mixin
    SolverOptions solver = new SolverOptions();

    @Option(names = "--mpi", description = "Solve on all ranks of the job, as in mpirun -np 4 conjugo solve ... --mpi.")
    boolean mpi;

    /** Runs on these streams. */
    public SolveCommand(Shell shell) {
        this.shell = shell;
    }

    /** Solves this matrix with every option at its default. */
    public SolveCommand(Shell shell, Argument matrix) {
        this(shell);
        system.matrix = matrix;
    }

    @Override
    public Integer call() throws IOException {
        if (solver.repeat > 1) {
            WarmUp.JVM.hasten();
        }
        if (solver.named == SolverOptions.MethodName.LSMR) {
            return new LeastSquaresSolve(shell, this).run();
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
        outputs.deliver(
                shell,
                () -> gathered != null
                        ? gathered
                        : outcome.results().stream().map(SolveResult::x).toArray(double[][]::new),
                () -> SolveReport.of(outcome, loaded),
                () -> SolveJson.of(outcome),
                () -> SolveSummary.of(outcome).advise(Advice.remedy(outcome.worst())));
        return outcome.worst().converged() ? 0 : 1;
    }

    /** Refuses whatever can be refused before any work. */
    void check() throws IOException {
        solver.builder();
        checkOutputs();
    }

    void checkOutputs() throws IOException {
        outputs.check(system.x0, system.matrix, system.rhs, system.coordinates, solver.nullVectors());
    }
}
