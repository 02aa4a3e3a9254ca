package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFile;
import java.util.List;

/**
 * A matrix, and what came with it.
 *
 * @param format where it came from, for people to read
 * @param pattern whether the file gave no values, so that each is 1
 * @param rightHandSides those that came with it, if any
 * @param rightHandSidesSource where they were found
 */
public record LoadedMatrix(
        String name,
        CsrMatrix matrix,
        String format,
        boolean pattern,
        List<double[]> rightHandSides,
        String rightHandSidesSource,
        List<String> comments,
        List<String> warnings) {

    static LoadedMatrix of(String name, MatrixFile file) {
        return new LoadedMatrix(
                name,
                file.matrix(),
                file.format(),
                file.isPattern(),
                List.of(file.rightHandSides()),
                "the matrix's file",
                file.comments(),
                file.warnings());
    }

    /** Refuses a file that gave no values. */
    public void requireValues() {
        if (pattern) {
            throw new Refusal(
                    name + " is a pattern: it says where the entries are, but has no values",
                    "Export the matrix with its values.");
        }
    }

    /** Refuses a rectangular matrix, with this advice or none. */
    public void requireSquare(String advice) {
        if (matrix.rows() != matrix.columns()) {
            throw new Refusal(
                    name + " is not square: it has " + Words.count(matrix.rows(), "row") + " and "
                            + Words.count(matrix.columns(), "column"),
                    advice);
        }
    }

    LoadedMatrix with(CsrMatrix other) {
        return new LoadedMatrix(name, other, format, pattern, rightHandSides, rightHandSidesSource, comments, warnings);
    }

    static LoadedMatrix generated(String name, CsrMatrix matrix) {
        return new LoadedMatrix(name, matrix, "generated", false, List.of(), "", List.of(), List.of());
    }
}
