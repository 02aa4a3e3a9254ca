package dev.conjugo.cli.solve;

import dev.conjugo.LeastSquaresSolver;
import dev.conjugo.LeastSquaresSolverBuilder;
import dev.conjugo.cli.input.Footprint;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.Mirror;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.linear.LeastSquaresResult;
import dev.conjugo.sparse.CsrMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code conjugo solve --method lsmr}. */
final class LeastSquaresSolve {
    private final Shell shell;
    private final SolveCommand command;
    private final SolverOptions options;

    LeastSquaresSolve(Shell shell, SolveCommand command) {
        this.shell = shell;
        this.command = command;
        this.options = command.solver;
    }

    /** Returns the exit status. */
    int run() throws IOException {
        SystemOptions system = command.system;
        refuse(command.mpi, "--mpi");
        refuse(system.coordinates != null, "--coordinates");
        refuse(options.nullSpace != null, "--null-space");
        refuse(options.blockSize != null, "--block-size");
        refuse(options.restart != null, "--restart");
        refuse(options.noEquilibration, "--no-equilibration");
        LeastSquaresSolverBuilder builder = options.leastSquaresBuilder();
        command.checkOutputs();

        long start = System.nanoTime();
        Inputs inputs = new Inputs(shell, system.table);
        LoadedMatrix given = inputs.matrix(system.matrix, Footprint.LEAN_SOLVE);
        given.requireValues();
        LoadedMatrix loaded = system.mirror ? Mirror.of(given) : given;
        RightHandSides b = RightHandSides.forLeastSquares(inputs, system.rhs, loaded);
        List<double[]> guesses = system.guesses(
                inputs, loaded.matrix().columns(), "column", b.columns().size());
        double loadSeconds = (System.nanoTime() - start) * 1e-9;

        LeastSquaresOutput outcome = new LeastSquaresOutput(
                loaded, b.source(), options, fastest(builder, loaded.matrix(), b, guesses), loadSeconds);
        command.outputs.deliver(shell, outcome::solutions, outcome::page, outcome::json, outcome::summary);
        return outcome.worst().converged() ? 0 : 1;
    }

    private static void refuse(boolean given, String option) {
        if (given) {
            throw new Refusal(option + " is not for --method lsmr");
        }
    }

    private List<LeastSquaresResult> fastest(
            LeastSquaresSolverBuilder builder, CsrMatrix a, RightHandSides b, List<double[]> guesses) {
        List<LeastSquaresResult> best = List.of();
        ProgressBar bar = shell.progress("Solving");
        try (bar) {
            for (int run = 0; run < options.repeat; run++) {
                LeastSquaresSolver solver = builder.prepare(a);
                List<LeastSquaresResult> results = new ArrayList<>();
                for (double[] column : b.columns()) {
                    results.add(
                            guesses.isEmpty()
                                    ? solver.solve(column)
                                    : solver.solve(
                                            column,
                                            guesses.get(results.size() % guesses.size())
                                                    .clone()));
                }
                best = best.isEmpty()
                                || LeastSquaresOutput.solveSeconds(results) < LeastSquaresOutput.solveSeconds(best)
                        ? results
                        : best;
            }
        }
        return best;
    }
}
