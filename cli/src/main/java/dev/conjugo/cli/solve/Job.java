package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.LoadedMatrix;
import java.util.List;

/**
 * A system that has been loaded and checked.
 *
 * @param guesses none, one for every right-hand side, or one for each
 * @param coordinates the nodes' x, y and perhaps z, or none
 */
record Job(
        LoadedMatrix loaded, RightHandSides b, List<double[]> guesses, List<double[]> coordinates, double loadSeconds) {
    /** Returns new arrays holding the starting guesses. */
    double[][] start() {
        double[][] x = new double[b.columns().size()][];
        for (int j = 0; j < x.length; j++) {
            x[j] = guesses.isEmpty()
                    ? new double[loaded.matrix().rows()]
                    : guesses.get(j % guesses.size()).clone();
        }
        return x;
    }

    /** Returns the coordinates node by node. */
    double[] interleavedCoordinates() {
        return interleave(coordinates);
    }

    static double[] interleave(List<double[]> coordinates) {
        int dimensions = coordinates.size();
        double[] all = new double[dimensions == 0 ? 0 : dimensions * coordinates.get(0).length];
        for (int i = 0; i < all.length; i++) {
            all[i] = coordinates.get(i % dimensions)[i / dimensions];
        }
        return all;
    }
}
