package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.RowSums;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.CsrMatrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns b to solve for.
 *
 * @param columns none while b is still a formula, which {@link #formula} evaluates
 * @param source where they came from, for people to read
 * @param known the solution, if b was made from one
 */
record RightHandSides(
        List<double[]> columns, String source, @Nullable KnownSolution known) {
    /** Takes {@code --rhs}, or else what came with the matrix, or else makes b from a known solution. */
    static RightHandSides load(Inputs inputs, @Nullable Argument option, LoadedMatrix loaded, boolean nullSpace)
            throws IOException {
        CsrMatrix a = loaded.matrix();
        if (option == null && !loaded.rightHandSides().isEmpty()) {
            return new RightHandSides(loaded.rightHandSides(), "from " + loaded.rightHandSidesSource(), null);
        }
        if (option == null && !nullSpace && RowSums.vanish(a)) {
            throw singular(loaded.name());
        }
        RightHandSides b = of(inputs, option, a.rows(), nullSpace);
        return b.columns.isEmpty() ? b.evaluate(a) : b;
    }

    static Refusal singular(String name) {
        return new Refusal(
                name + " is singular: its rows sum to zero, so the default b = A*1 is only rounding noise",
                "Add --null-space constant.");
    }

    /** The same as {@link #load} for a matrix of any shape and rank, for which A·1 may have other solutions. */
    static RightHandSides forLeastSquares(Inputs inputs, @Nullable Argument option, LoadedMatrix loaded)
            throws IOException {
        if (option != null || !loaded.rightHandSides().isEmpty()) {
            return load(inputs, option, loaded, false);
        }
        return new RightHandSides(List.of(), "b = A*1", KnownSolution.ONES).evaluate(loaded.matrix());
    }

    /** Takes {@code --rhs} or its default, without the matrix. Only a file gives columns. */
    static RightHandSides of(Inputs inputs, @Nullable Argument option, int rows, boolean nullSpace) throws IOException {
        if (option == null) {
            KnownSolution known = nullSpace ? KnownSolution.RAMP : KnownSolution.ONES;
            return new RightHandSides(List.of(), known.description, known);
        }
        return option.toString().equals("ones")
                ? new RightHandSides(List.of(), "all ones", null)
                : new RightHandSides(read(inputs, "--rhs", option, rows), option.toString(), null);
    }

    /** Reads vectors of one length: the columns of a file, or its only row. */
    static List<double[]> read(Inputs inputs, String option, Argument file, int rows) throws IOException {
        return read(inputs, option, file, rows, "row");
    }

    /** The same for vectors with an entry for each of the matrix's rows or columns, as {@code noun} says. */
    static List<double[]> read(Inputs inputs, String option, Argument file, int rows, String noun) throws IOException {
        double[][] columns = inputs.columns(file);
        int length = columns.length == 0 ? 0 : columns[0].length;
        if (columns.length > 0 && length == rows) {
            return List.of(columns);
        }
        if (length == 1 && columns.length == rows) {
            return List.of(
                    Arrays.stream(columns).mapToDouble(column -> column[0]).toArray());
        }
        throw new Refusal(
                option + " " + file + " has " + Words.count(length, "row") + " and "
                        + Words.count(columns.length, "column") + ", but the matrix has " + Words.count(rows, noun),
                "Give one row for each " + noun + " of the matrix, and one column for each vector.");
    }

    /** Returns {@code count} rows from {@code first} of the known solution or, if there is none, of b = 1. */
    static double[] formula(@Nullable KnownSolution known, long first, int count, long rows) {
        double[] x = new double[count];
        for (int i = 0; i < count; i++) {
            x[i] = known == null ? 1 : known.at(first + i, rows);
        }
        return x;
    }

    private RightHandSides evaluate(CsrMatrix a) {
        double[] x = formula(known, 0, known == null ? a.rows() : a.columns(), a.rows());
        double[] b = known == null ? x : a.multiply(x);
        for (int i = 0; i < b.length; i++) {
            if (!Double.isFinite(b[i])) {
                throw new Refusal("the default right-hand side overflows in row " + (i + 1), "Give one with --rhs.");
            }
        }
        return new RightHandSides(List.of(b), source, known);
    }
}
