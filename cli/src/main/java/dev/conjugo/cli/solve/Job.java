package dev.conjugo.cli.solve;

import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.internal.linear.Result;
import dev.conjugo.linear.SolveResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A system that has been loaded and checked. Its vectors are whole, or are one rank's parts.
 *
 * @param loaded the whole matrix, if this process holds it
 * @param guesses none, one for every right-hand side, or one for each
 * @param dimensions the coordinates that a node has, or 0
 * @param coordinates x, y and perhaps z, node by node
 */
@SuppressWarnings("ArrayRecordComponent") // The coordinates are only handed on to the solver.
record Job(
        String name,
        @Nullable LoadedMatrix loaded,
        RightHandSides b,
        List<double[]> guesses,
        List<double[]> nullVectors,
        int dimensions,
        double[] coordinates) {
    /** Returns a builder with the command's choices, the null vectors and the coordinates. */
    LinearSolverBuilder builder(SolveCommand command) {
        LinearSolverBuilder builder = command.solver.builder().recordHistory(command.outputs.report != null);
        if (!nullVectors.isEmpty()) {
            builder.nullSpace(nullVectors.toArray(new double[0][]));
        }
        return dimensions == 0 ? builder : builder.nodeCoordinates(dimensions, coordinates);
    }

    /**
     * Returns the solution that x can be compared with, if there is one. With null vectors other than one constant, x may
     * differ from the one that b was made from.
     */
    @Nullable
    KnownSolution known(SolveResult result) {
        return nullVectors.isEmpty() && !((Result) result).nullSpaceOnPieces() ? b.known() : null;
    }

    /** Returns new arrays holding the starting guesses. */
    double[][] start() {
        double[][] x = new double[b.columns().size()][];
        for (int j = 0; j < x.length; j++) {
            x[j] = guesses.isEmpty()
                    ? new double[b.columns().get(j).length]
                    : guesses.get(j % guesses.size()).clone();
        }
        return x;
    }
}
