package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.GeneratedProblem;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.RowSums;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Words;
import dev.conjugo.mpi.Communicator;
import dev.conjugo.mpi.DistributedMatrix;
import dev.conjugo.mpi.internal.bridge.MpiBridge;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.MarketParts;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One rank's part of a {@link Job}. A generated matrix is made where it is used, and the ranks share the reading of a plain Matrix Market file. Rank 0 reads every other file, and deals out its rows. Only rank 0 has the words for people.
 */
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
        SystemOptions system = command.system;
        SolverOptions solver = command.solver;
        GeneratedProblem generated = share(onFirst(() -> {
            command.check();
            return GeneratedProblem.parse(system.matrix.text()).orElse(null);
        }));
        Group group = MpiBridge.group(world);
        MarketParts parts = generated == null ? readInParts(group, command) : null;
        boolean singular = parts != null
                && system.rhs == null
                && solver.nullSpace == null
                && parts.rows().rows().total() > 0
                && !group.any(!RowSums.vanish(parts.rows().csr()));
        Callable<@Nullable Job> read = () -> {
            if (parts == null) {
                return generated == null
                        ? system.load(shell, solver, world.size())
                        : forGenerated(shell, system, solver, generated);
            }
            String name = system.matrix.toString();
            parts.warnings().forEach(warning -> shell.warn(name + ": " + warning));
            if (singular) {
                throw RightHandSides.singular(name);
            }
            return readVectors(shell, system, solver, name, parts.rows().rows().total());
        };
        Job whole = Objects.requireNonNullElse(onFirst(read), NOTHING);
        LoadedMatrix file = whole.loaded();
        int dimensions = (int) world.max(whole.dimensions());
        matrix = parts != null
                ? MpiBridge.adopt(group, parts.rows())
                : generated != null
                        ? DistributedMatrix.generate(world, generated.problem(), generated.size())
                        : DistributedMatrix.scatter(
                                world,
                                file == null ? null : file.matrix(),
                                Objects.requireNonNullElse(solver.blockSize, dimensions));
        part = new Job(
                whole.name(),
                command.outputs.report != null ? file : null,
                scatter(whole.b()),
                scatter(whole.guesses()),
                scatter(whole.nullVectors()),
                dimensions,
                dimensions == 0 ? new double[0] : matrix.scatterVector(whole.coordinates()));
        notes = parts != null
                ? MatrixNotes.of(group, parts.rows(), solver)
                : file == null ? MatrixNotes.GENERATED : MatrixNotes.of(file.matrix(), solver);
    }

    /** Returns null if rank 0 must read the file, as it must to draw or to mirror the whole matrix. */
    private static @Nullable MarketParts readInParts(Group group, SolveCommand command) {
        Path file = command.system.matrix.file();
        boolean whole =
                command.system.mirror || command.outputs.report != null || command.system.matrix.isStandardInput();
        return whole || file == null
                ? null
                : MarketParts.read(group, file, Objects.requireNonNullElse(command.solver.blockSize, 0));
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

    private Job forGenerated(Shell shell, SystemOptions system, SolverOptions solver, GeneratedProblem generated)
            throws IOException {
        long nonzeros = generated.nonzeros() / world.size();
        if (nonzeros > Csr.MAX_SIZE) {
            throw new Refusal(
                    generated + " is past the limit of " + Words.count(Csr.MAX_SIZE) + " entries on each rank",
                    "It needs at least " + Words.count(generated.nonzeros() / Csr.MAX_SIZE + 1, "rank") + ".");
        }
        solver.footprint(1).require("each rank of " + generated, generated.rows() / world.size(), nonzeros);
        return readVectors(shell, system, solver, generated.toString(), generated.rows());
    }

    private static Job readVectors(Shell shell, SystemOptions system, SolverOptions solver, String name, long order)
            throws IOException {
        boolean ones = String.valueOf(system.rhs).equals("ones");
        boolean files = (system.rhs != null && !ones)
                || system.x0 != null
                || system.coordinates != null
                || solver.nullVectors() != null;
        int rows = files ? Csr.checkedSize(order, "the rows of a vector in a file") : 0;
        Inputs inputs = new Inputs(shell, system.table);
        RightHandSides b = RightHandSides.of(inputs, system.rhs, rows, solver.nullSpace != null);
        return system.complete(inputs, name, null, b, rows, solver);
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
