package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a mesh, as {@code --coordinates} gives them.
 *
 * @param dimensions 0 if there are none
 * @param byNode x, y and perhaps z, node by node
 */
@SuppressWarnings("ArrayRecordComponent") // The coordinates are only handed on to the solver.
public record Coordinates(int dimensions, double[] byNode) {
    /** The help text of the option. */
    public static final String HELP =
            "For elasticity: x, y and perhaps z, a row for each node. Gives amg the rigid-body modes.";

    /** Reads a file if there is one, and refuses it unless it fits the unknowns and any declared block size. */
    public static Coordinates read(Inputs inputs, @Nullable Argument file, int rows, @Nullable Integer blockSize)
            throws IOException {
        if (file == null) {
            return new Coordinates(0, new double[0]);
        }
        double[][] axes = inputs.columns(file);
        int nodes = axes.length == 0 ? 0 : axes[0].length;
        String given = "--coordinates " + file + " has " + Words.count(nodes, "row") + " and "
                + Words.count(axes.length, "column");
        if (axes.length < 2 || axes.length > 3 || (long) nodes * axes.length != rows) {
            throw new Refusal(
                    given + ", which does not fit " + Words.count(rows, "unknown"),
                    "Give a row for each node, with x, y and perhaps z; a node has one unknown for each column.");
        }
        if (blockSize != null && blockSize != axes.length) {
            throw new Refusal(given + ", which contradicts --block-size " + blockSize);
        }
        double[] byNode = new double[rows];
        for (int i = 0; i < rows; i++) {
            byNode[i] = axes[i % axes.length][i / axes.length];
        }
        return new Coordinates(axes.length, byNode);
    }
}
