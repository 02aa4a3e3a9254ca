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
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.problem.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One rank's part of a {@link Job}. Rank 0 reads every file and deals out the rows; a generated matrix is made where it
 * is used. Only rank 0 has the words for people.
 */
final class DistributedJob {
    // These travel between ranks by their places.
    private static final List<Problem> PROBLEMS = List.of(Problem.values());
    private static final List<KnownSolution> SOLUTIONS = List.of(KnownSolution.values());

    private final Communicator world;
    private final SystemOptions system;
    private final SolverOptions solver;

    final DistributedMatrix matrix;
    final List<double[]> b;
    final List<double[]> guesses;
    final int dimensions;

    /** Node by node, or none. */
    final double[] coordinates;

    final @Nullable KnownSolution known;
    final String name;
    final String source;
    final boolean rowSumsVanish;

    /** The file's contents, which rank 0 keeps only for a report. */
    final @Nullable LoadedMatrix loaded;

    /** What rank 0 has read, whole. Its b has no columns if the ranks can make it for themselves. */
    private record Read(
            @Nullable LoadedMatrix loaded, RightHandSides b, List<double[]> guesses, List<double[]> coordinates) {
        static final Read NOTHING = new Read(null, new RightHandSides(List.of(), "", null), List.of(), List.of());
    }

    DistributedJob(Communicator world, Shell shell, SolveCommand command) {
        this.world = world;
        this.system = command.system;
        this.solver = command.solver;
        GeneratedProblem generated = share(onFirst(() -> {
            command.check();
            return GeneratedProblem.parse(system.matrix.toString()).orElse(null);
        }));
        Read read = Objects.requireNonNullElse(
                onFirst(() -> generated == null ? readAll(shell) : readVectors(shell, generated)), Read.NOTHING);
        LoadedMatrix file = read.loaded();
        dimensions = (int) world.max(read.coordinates().size());
        matrix = generated != null
                ? DistributedMatrix.generate(world, generated.problem(), generated.size())
                : DistributedMatrix.scatter(
                        world,
                        file == null ? null : file.matrix(),
                        Objects.requireNonNullElse(solver.blockSize, dimensions));
        int solution = (int) world.max(
                read.b().known() == null ? -1 : SOLUTIONS.indexOf(read.b().known()));
        known = solution < 0 ? null : SOLUTIONS.get(solution);
        List<double[]> given = scatter(read.b().columns());
        b = given.isEmpty() ? List.of(makeRightHandSide(matrix, known)) : given;
        guesses = scatter(read.guesses());
        coordinates = dimensions == 0 ? new double[0] : matrix.scatterVector(Job.interleave(read.coordinates()));
        name = file != null ? file.name() : String.valueOf(generated);
        source = read.b().source();
        rowSumsVanish = file != null && RowSums.vanish(file.matrix());
        loaded = command.report != null ? file : null;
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

    private Read readAll(Shell shell) throws IOException {
        Job job = system.load(shell, solver, world.size());
        return new Read(job.loaded(), job.b(), job.guesses(), job.coordinates());
    }

    private Read readVectors(Shell shell, GeneratedProblem generated) throws IOException {
        long nonzeros = generated.nonzeros() / world.size();
        if (nonzeros > Csr.MAX_SIZE) {
            throw new Refusal(
                    generated + " is past the limit of " + Words.count(Csr.MAX_SIZE) + " entries on each rank",
                    "It needs at least " + Words.count(generated.nonzeros() / Csr.MAX_SIZE + 1, "rank") + ".");
        }
        solver.footprint(1).require("each rank of " + generated, generated.rows() / world.size(), nonzeros);
        boolean ones = String.valueOf(system.rhs).equals("ones");
        boolean files = (system.rhs != null && !ones) || system.x0 != null || system.coordinates != null;
        int rows = files ? Csr.checkedSize(generated.rows(), "the rows of a vector in a file") : 0;
        Inputs inputs = new Inputs(shell);
        KnownSolution solution = solver.nullSpace != null ? KnownSolution.RAMP : KnownSolution.ONES;
        RightHandSides rhs = system.rhs == null
                ? new RightHandSides(List.of(), solution.description, solution)
                : ones
                        ? new RightHandSides(List.of(), "all ones", null)
                        : new RightHandSides(
                                RightHandSides.read(inputs, "--rhs", system.rhs, rows), Inputs.name(system.rhs), null);
        return new Read(
                null,
                rhs,
                system.guesses(inputs, rows, Math.max(1, rhs.columns().size())),
                system.coordinates(inputs, rows, solver.blockSize));
    }

    private List<double[]> scatter(List<double[]> whole) {
        List<double[]> parts = new ArrayList<>();
        for (int j = 0, count = (int) world.max(whole.size()); j < count; j++) {
            parts.add(matrix.scatterVector(world.rank() == 0 ? whole.get(j) : null));
        }
        return parts;
    }

    /** Returns A times the known solution, or without one all ones. */
    private static double[] makeRightHandSide(DistributedMatrix a, @Nullable KnownSolution known) {
        double[] x = new double[a.localRows()];
        Arrays.setAll(x, i -> known == null ? 1 : known.at(a.firstRow() + i, a.rows()));
        return known == null ? x : a.multiply(x);
    }

    /** Returns new arrays holding the starting guesses. */
    double[][] start() {
        double[][] x = new double[b.size()][];
        Arrays.setAll(
                x,
                j -> guesses.isEmpty()
                        ? new double[matrix.localRows()]
                        : guesses.get(j % guesses.size()).clone());
        return x;
    }
}
