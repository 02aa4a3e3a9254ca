package dev.conjugo.cli.solve;

import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.mpi.Communicator;
import dev.conjugo.mpi.DistributedMatrix;
import dev.conjugo.mpi.DistributedSolver;
import dev.conjugo.mpi.internal.binding.NoMpiException;
import dev.conjugo.mpi.internal.group.RankFailureException;
import dev.conjugo.sparse.internal.csr.Csr;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** {@code conjugo solve --mpi}. Rank 0 alone saves, prints and gives the exit status, once the others are free to go. */
final class DistributedSolve {

    private final Shell shell;
    private final SolveCommand command;
    private final Communicator world;
    private String name = "";
    private double @Nullable [][] gathered;
    private @Nullable LoadedMatrix loaded;

    private DistributedSolve(Shell shell, SolveCommand command, Communicator world) {
        this.shell = shell;
        this.command = command;
        this.world = world;
    }

    static int run(Shell shell, SolveCommand command) throws IOException {
        DistributedSolve solve = new DistributedSolve(shell, command, join());
        SolveOutcome outcome;
        try (Communicator world = solve.world) {
            outcome = world.together(solve::solve);
        } catch (IllegalArgumentException | IllegalStateException e) {
            if (solve.world.rank() > 0) {
                return 0;
            }
            throw solve.explain(e);
        }
        return solve.world.rank() > 0 ? 0 : command.deliver(outcome, solve.gathered, solve.loaded);
    }

    private static Communicator join() {
        try {
            return Communicator.world();
        } catch (NoMpiException e) {
            throw new Refusal("--mpi: " + e.message("JAVA_OPTS=-D"));
        } catch (IllegalStateException e) {
            throw new Refusal("--mpi: " + e.getMessage());
        }
    }

    private SolveOutcome solve() {
        long start = System.nanoTime();
        DistributedJob distributed = new DistributedJob(world, shell, command);
        double loadSeconds = (System.nanoTime() - start) * 1e-9;
        Job job = distributed.part;
        DistributedMatrix a = distributed.matrix;
        name = job.name();
        loaded = job.loaded();
        if (command.outputs.output != null) {
            Csr.checkedSize(a.rows(), "with --output, the rows");
        }
        List<SolveResult> results = fastest(job, a);
        if (command.outputs.output != null) {
            gathered =
                    results.stream().map(result -> a.gatherVector(result.x())).toArray(double[][]::new);
        }
        KnownSolution known = job.known(results.get(0));
        OptionalDouble error = known == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(world.max(known.error(results.get(0).x(), a.firstRow(), a.rows())));
        List<String> notes = distributed.notes.words(command.solver, a.rows(), results.get(0));
        return new SolveOutcome(
                name,
                a.rows(),
                a.nonzeros(),
                job.b().source(),
                command.solver,
                results,
                error,
                loadSeconds,
                world.size(),
                notes);
    }

    /** Every run has the same bits, so the ranks need not agree on which was the fastest. */
    private List<SolveResult> fastest(Job job, DistributedMatrix a) {
        LinearSolverBuilder builder = job.builder(command);
        double[][] b = job.b().columns().toArray(new double[0][]);
        List<SolveResult> best = List.of();
        for (int run = 0; run < command.solver.repeat; run++) {
            List<SolveResult> results = DistributedSolver.prepare(builder, a).solveAll(b, job.start());
            best = best.isEmpty() || LocalSolve.seconds(results) < LocalSolve.seconds(best) ? results : best;
        }
        return best;
    }

    private Refusal explain(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
        }
        if (failure instanceof RankFailureException e && e.kind() == RankFailureException.Kind.OUT_OF_MEMORY) {
            return Heap.exhausted(e.rank() < 0 ? "each rank" : "rank " + e.rank(), 0);
        }
        return failure instanceof IllegalArgumentException misuse
                ? Advice.refused(name, command.solver, misuse)
                : new Refusal(String.valueOf(failure.getMessage()));
    }
}
