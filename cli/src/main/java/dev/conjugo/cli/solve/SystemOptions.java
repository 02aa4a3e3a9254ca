package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.input.Coordinates;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.Mirror;
import dev.conjugo.cli.input.TableOption;
import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say what to solve, and the step that loads it. */
final class SystemOptions {
    @Parameters(paramLabel = "MATRIX", description = Inputs.MATRIX_HELP)
    Argument matrix = Argument.NONE;

    @Mixin
    TableOption table = new TableOption();

    @Option(
            names = "--rhs",
            paramLabel = "FILE|ones",
            description = "Right-hand sides, one to a column: Matrix Market, .npy, CSV or plain text. Default: those"
                    + " that come with the matrix, or else A*1.")
    @Nullable
    Argument rhs;

    @Option(names = "--x0", paramLabel = "FILE", description = "Starting guesses. Default: zero.")
    @Nullable
    Argument x0;

    @Option(names = "--coordinates", paramLabel = "FILE", description = Coordinates.HELP)
    @Nullable
    Argument coordinates;

    @Option(names = "--mirror", description = "The file holds one triangle of a symmetric matrix: complete it.")
    boolean mirror;

    /** Loads the whole system, and checks that there is room to solve one rank's share of it. */
    Job load(Shell shell, SolverOptions solver, int ranks) throws IOException {
        Inputs inputs = new Inputs(shell, table);
        LoadedMatrix loaded = inputs.matrix(matrix, solver.footprint(1));
        requireSolvable(loaded, solver);
        loaded = mirror ? Mirror.of(loaded) : loaded;
        CsrMatrix a = loaded.matrix();
        solver.footprint(1).require(loaded.name(), a.rows() / ranks, a.nonzeros() / ranks);
        try {
            RightHandSides b = RightHandSides.load(inputs, rhs, loaded, solver.nullSpace != null);
            solver.footprint(b.columns().size()).require(loaded.name(), a.rows() / ranks, a.nonzeros() / ranks);
            return complete(inputs, loaded.name(), loaded, b, a.rows(), solver);
        } catch (OutOfMemoryError e) {
            throw Heap.exhausted(loaded.name(), solver.footprint(1).likely(a.rows(), a.nonzeros()));
        }
    }

    private static void requireSolvable(LoadedMatrix loaded, SolverOptions solver) {
        CsrMatrix a = loaded.matrix();
        loaded.requireSquare("A solve needs as many equations as unknowns; for least squares, use --method lsmr.");
        loaded.requireValues();
        if (solver.blockSize != null && a.rows() % solver.blockSize != 0) {
            throw new Refusal(
                    "--block-size " + solver.blockSize + " does not divide the " + Words.count(a.rows(), "row"));
        }
    }

    /** Reads the starting guesses, the null vectors and the coordinates, which complete a job. */
    Job complete(
            Inputs inputs, String name, @Nullable LoadedMatrix loaded, RightHandSides b, int rows, SolverOptions solver)
            throws IOException {
        List<double[]> guesses =
                guesses(inputs, rows, "row", Math.max(1, b.columns().size()));
        Coordinates nodes = Coordinates.read(inputs, coordinates, rows, solver.blockSize);
        return new Job(
                name,
                loaded,
                b,
                guesses,
                nullVectors(inputs, solver.nullVectors(), rows),
                nodes.dimensions(),
                nodes.byNode());
    }

    private static List<double[]> nullVectors(Inputs inputs, @Nullable Argument file, int rows) throws IOException {
        try {
            return file == null ? List.of() : RightHandSides.read(inputs, "--null-space", file, rows);
        } catch (NoSuchFileException e) {
            throw new Refusal("--null-space " + file + " is neither the word constant nor a file");
        }
    }

    List<double[]> guesses(Inputs inputs, int unknowns, String noun, int columns) throws IOException {
        if (x0 == null) {
            return List.of();
        }
        List<double[]> guesses = RightHandSides.read(inputs, "--x0", x0, unknowns, noun);
        if (guesses.size() != 1 && guesses.size() != columns) {
            throw new Refusal(
                    "--x0 " + x0 + " has " + Words.count(guesses.size(), "column") + " for "
                            + Words.count(columns, "right-hand side"),
                    "Give one guess for all, or one for each.");
        }
        return guesses;
    }
}
