package dev.conjugo.sparse.internal.format;

import java.util.List;

/** All that a reader found in a file. */
public record Contents(
        String format,
        Grid grid,
        boolean pattern,
        List<double[]> rightHandSides,
        List<String> comments,
        List<String> warnings) {

    /** The contents of a file that holds numbers and nothing else. */
    public static Contents of(String format, Grid grid) {
        return new Contents(format, grid, false, List.of(), List.of(), List.of());
    }
}
