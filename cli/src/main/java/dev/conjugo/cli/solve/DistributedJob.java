package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.GeneratedProblem;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.mpi.Communicator;
import dev.conjugo.mpi.DistributedMatrix;
import dev.conjugo.mpi.internal.bridge.MpiBridge;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** One rank's part of a {@link Job}. Only rank 0 has the words for people. */
final class DistributedJob {
    // These travel between ranks by their places.
    private static final List<Problem> PROBLEMS = List.of(Problem.values());
    private static final List<KnownSolution> SOLUTIONS = List.of(KnownSolution.values());

    /** What a rank other than 0 has read. */
    private static final Job NOTHING =
            new Job("", null, new RightHandSides(List.of(), "", null), List.of(), List.of(), 0, new double[0]);

    private final Communicator world;
    final DistributedMatrix matrix;

    /** This rank's parts of the vectors. Rank 0 keeps the file's contents only for a report. */
    final Job part;

    /** What rank 0 has to say of the matrix that it read. */
    final MatrixNotes notes;

    DistributedJob(Communicator world, Shell shell, SolveCommand command) {
        this.world = world;
        SolverOptions solver = command.solver;
        RowSource source = source(command);
        Job whole = Objects.requireNonNullElse(onFirst(() -> source.read(shell, command.system, solver)), NOTHING);
        int dimensions = (int) world.max(whole.dimensions());
        matrix = source.matrix(world, whole, Objects.requireNonNullElse(solver.blockSize, dimensions));
        part = new Job(
                whole.name(),
                command.outputs.report != null ? whole.loaded() : null,
                scatter(whole.b()),
                scatter(whole.guesses()),
                scatter(whole.nullVectors()),
                dimensions,
                dimensions == 0 ? new double[0] : matrix.scatterVector(whole.coordinates()));
        notes = source.notes(whole, solver);
    }

    private RowSource source(SolveCommand command) {
        GeneratedProblem generated = share(onFirst(() -> {
            command.check();
            return GeneratedProblem.parse(command.system.matrix.text()).orElse(null);
        }));
        if (generated != null) {
            return new RowSource.Generated(generated, world.size());
        }
        RowSource parts = RowSource.InParts.of(MpiBridge.group(world), command);
        return parts != null ? parts : new RowSource.Whole(world.size());
    }

    /** Runs a step on rank 0 alone. Its refusal is the cause of what rank 0 then throws. */
    private <T> @Nullable T onFirst(Callable<@Nullable T> step) {
        return world.<@Nullable T>together(() -> {
            try {
                return world.rank() == 0 ? step.call() : null;
            } catch (Exception | OutOfMemoryError e) {
                throw new IllegalArgumentException(Refusal.of(e).problem(), Refusal.of(e));
            }
        });
    }

    private @Nullable GeneratedProblem share(@Nullable GeneratedProblem first) {
        int problem = (int) world.max(first == null ? -1 : PROBLEMS.indexOf(first.problem()));
        int size = (int) world.max(first == null ? 0 : first.size());
        return problem < 0 ? null : new GeneratedProblem(PROBLEMS.get(problem), size);
    }

    private List<double[]> scatter(List<double[]> whole) {
        List<double[]> parts = new ArrayList<>();
        for (int j = 0, count = (int) world.max(whole.size()); j < count; j++) {
            parts.add(matrix.scatterVector(world.rank() == 0 ? whole.get(j) : null));
        }
        return parts;
    }

    /** Deals out b or, if it is a formula, has each rank make its own part. */
    private RightHandSides scatter(RightHandSides whole) {
        int solution = (int) world.max(whole.known() == null ? -1 : SOLUTIONS.indexOf(whole.known()));
        KnownSolution known = solution < 0 ? null : SOLUTIONS.get(solution);
        List<double[]> columns = scatter(whole.columns());
        if (columns.isEmpty()) {
            double[] x = RightHandSides.formula(known, matrix.firstRow(), matrix.localRows(), matrix.rows());
            columns = List.of(known == null ? x : matrix.multiply(x));
        }
        return new RightHandSides(columns, whole.source(), known);
    }
}
