package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.Mirror;
import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say what to solve, and the step that loads it. */
final class SystemOptions {
    @Parameters(paramLabel = "MATRIX", description = Inputs.MATRIX_HELP)
    Path matrix = Path.of("");

    @Option(
            names = "--rhs",
            paramLabel = "FILE|ones",
            description = "Right-hand sides, one to a column: Matrix Market, .npy, CSV or plain text. Default: those"
                    + " that come with the matrix, or else A*1.")
    @Nullable
    Path rhs;

    @Option(names = "--x0", paramLabel = "FILE", description = "Starting guesses. Default: zero.")
    @Nullable
    Path x0;

    @Option(
            names = "--coordinates",
            paramLabel = "FILE",
            description = "For elasticity: x, y and perhaps z, a row for each node. Gives amg the rigid-body modes.")
    @Nullable
    Path coordinates;

    @Option(names = "--mirror", description = "The file holds one triangle of a symmetric matrix: complete it.")
    boolean mirror;

    /** Loads the whole system, and checks that there is room to solve one rank's share of it. */
    Job load(Shell shell, SolverOptions solver, int ranks) throws IOException {
        Inputs inputs = new Inputs(shell);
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
        if (a.rows() != a.columns()) {
            throw new Refusal(
                    loaded.name() + " is not square: it has " + Words.count(a.rows(), "row") + " and "
                            + Words.count(a.columns(), "column"),
                    "A solve needs as many equations as unknowns; for least squares, form the normal equations.");
        }
        if (loaded.pattern()) {
            throw new Refusal(
                    loaded.name() + " is a pattern: it says where the entries are, but has no values",
                    "Export the matrix with its values.");
        }
        if (solver.blockSize != null && a.rows() % solver.blockSize != 0) {
            throw new Refusal(
                    "--block-size " + solver.blockSize + " does not divide the " + Words.count(a.rows(), "row"));
        }
    }

    /** Reads the starting guesses, the null vectors and the coordinates, which complete a job. */
    Job complete(
            Inputs inputs, String name, @Nullable LoadedMatrix loaded, RightHandSides b, int rows, SolverOptions solver)
            throws IOException {
        List<double[]> guesses = guesses(inputs, rows, Math.max(1, b.columns().size()));
        List<double[]> axes = coordinates(inputs, rows, solver.blockSize);
        double[] byNode = new double[axes.isEmpty() ? 0 : rows];
        for (int i = 0; i < byNode.length; i++) {
            byNode[i] = axes.get(i % axes.size())[i / axes.size()];
        }
        return new Job(name, loaded, b, guesses, nullVectors(inputs, solver.nullVectors(), rows), axes.size(), byNode);
    }

    private static List<double[]> nullVectors(Inputs inputs, @Nullable Path file, int rows) throws IOException {
        try {
            return file == null ? List.of() : RightHandSides.read(inputs, "--null-space", file, rows);
        } catch (NoSuchFileException e) {
            throw new Refusal("--null-space " + file + " is neither the word constant nor a file");
        }
    }

    private List<double[]> guesses(Inputs inputs, int rows, int columns) throws IOException {
        if (x0 == null) {
            return List.of();
        }
        List<double[]> guesses = RightHandSides.read(inputs, "--x0", x0, rows);
        if (guesses.size() != 1 && guesses.size() != columns) {
            throw new Refusal(
                    "--x0 " + Inputs.name(x0) + " has " + Words.count(guesses.size(), "column") + " for "
                            + Words.count(columns, "right-hand side"),
                    "Give one guess for all, or one for each.");
        }
        return guesses;
    }

    private List<double[]> coordinates(Inputs inputs, int rows, @Nullable Integer blockSize) throws IOException {
        if (coordinates == null) {
            return List.of();
        }
        double[][] axes = inputs.columns(coordinates);
        int nodes = axes.length == 0 ? 0 : axes[0].length;
        String given = "--coordinates " + Inputs.name(coordinates) + " has " + Words.count(nodes, "row") + " and "
                + Words.count(axes.length, "column");
        if (axes.length < 2 || axes.length > 3 || (long) nodes * axes.length != rows) {
            throw new Refusal(
                    given + ", which does not fit " + Words.count(rows, "unknown"),
                    "Give a row for each node, with x, y and perhaps z; a node has one unknown for each column.");
        }
        if (blockSize != null && blockSize != axes.length) {
            throw new Refusal(given + ", which contradicts --block-size " + blockSize);
        }
        return List.of(axes);
    }
}
