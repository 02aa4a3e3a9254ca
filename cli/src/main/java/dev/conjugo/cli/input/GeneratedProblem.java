package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** An argument of the form {@code NAME:SIZE}. */
public record GeneratedProblem(Problem problem, int size) {
    /** Returns the problem that an argument names, or none if it is for a file. A file that exists always wins. */
    public static Optional<GeneratedProblem> parse(String argument) {
        if (Argument.exists(argument) || new Argument(argument).variable() != null) {
            return Optional.empty();
        }
        int colon = argument.indexOf(':');
        String name = colon < 0 ? argument : argument.substring(0, colon);
        String size = colon < 0 ? "" : argument.substring(colon + 1);
        Optional<Problem> problem = Problem.named(name);
        if (problem.isEmpty() && argument.matches("\\w+:\\d+")) {
            throw new Refusal(
                    argument + " is neither a file nor a generated problem",
                    Arrays.stream(Problem.values())
                            .map(Problem::toString)
                            .collect(Collectors.joining(", ", "The problems are ", ".")));
        }
        return problem.map(known -> new GeneratedProblem(known, size(known, size)));
    }

    private static int size(Problem problem, String text) {
        try {
            int size = Integer.parseInt(text);
            if (size > 0) {
                return size;
            }
        } catch (NumberFormatException e) {
            // The refusal below says what a size is.
        }
        throw new Refusal(
                "the size of " + problem + " must be a whole number from 1 to " + Words.count(Integer.MAX_VALUE)
                        + (text.isEmpty() ? ", but is missing" : ", but is '" + text + "'"),
                "It counts the points along a side, as in " + problem + ":50.");
    }

    /** Returns the number of rows, even for a matrix too large to build. */
    public long rows() {
        return problem.rows(size);
    }

    /** Returns the number of stored entries, even for a matrix too large to build. */
    public long nonzeros() {
        return problem.nonzeros(size);
    }

    /** Refuses a matrix that no heap could hold in one process. */
    void requireWithinLimit(double bytes) {
        if (nonzeros() > Csr.MAX_SIZE) {
            int fits = 1;
            for (int step = 1 << 30; step > 0; step >>= 1) {
                fits += step < size - fits && problem.nonzeros(fits + step) <= Csr.MAX_SIZE ? step : 0;
            }
            throw new Refusal(
                    this + " is past the limit of " + Words.count(Csr.MAX_SIZE) + " entries in one process: it has "
                            + Words.number((double) nonzeros()) + (nonzeros() == Long.MAX_VALUE ? " or more" : "")
                            + " and needs about " + Words.bytes(bytes) + " of memory",
                    "The largest within the limit is " + problem + ":" + fits + ".");
        }
    }

    @Override
    public String toString() {
        return problem + ":" + size;
    }
}
