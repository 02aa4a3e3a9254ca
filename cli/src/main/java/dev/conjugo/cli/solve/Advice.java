package dev.conjugo.cli.solve;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.linear.SolveResult;
import java.util.regex.Pattern;

/** Puts the library's messages in the command line's terms: options by name, and rows counted from 1 as in files. */
final class Advice {
    static final String NOT_SINGULAR =
            "--null-space constant was given, but the rows do not sum to zero within rounding";

    private Advice() {}

    /** Returns what happened, in one sentence. */
    static String verdict(SolveResult result) {
        if (result.converged()) {
            return "Converged after " + Words.count(result.iterations(), "iteration")
                    + ", with a true relative residual of " + Words.scientific(result.relativeResidual()) + ".";
        }
        String message = result.message();
        int end = message.indexOf(". ");
        return end < 0 ? message : message.substring(0, end + 1);
    }

    /** Returns why and what to try, or an empty string after a success. */
    static String remedy(SolveResult result) {
        return result.converged()
                ? ""
                : translate(result.message().substring(verdict(result).length()).strip());
    }

    static Refusal refused(IllegalArgumentException e) {
        return new Refusal(translate(String.valueOf(e.getMessage())));
    }

    /** Names two mirrored entries that differ. {@code row} and {@code column} count from 0. */
    static Refusal unsymmetric(
            String name, SolverOptions options, long row, long column, double value, double mirrored) {
        return new Refusal(
                name + " is not symmetric: entry (" + (row + 1) + ", " + (column + 1) + ") is " + value
                        + ", but entry (" + (column + 1) + ", " + (row + 1) + ") is " + mirrored,
                options.method.needsSymmetry()
                        ? "Use --method gmres or --method bicgstab."
                        : "--preconditioner " + Words.kebab(options.preconditioner)
                                + " needs symmetry: use auto, ilu or jacobi.");
    }

    private static String translate(String message) {
        return Pattern.compile("entry (\\d+), counting from 0,")
                .matcher(message)
                .replaceAll(match -> "entry " + (Long.parseLong(match.group(1)) + 1))
                .replaceAll("the method (?=minres|gmres|bicgstab|cg)", "--method ")
                .replaceAll("the preconditioner (?=jacobi|auto|ilu|amg)", "--preconditioner ")
                .replace("Raise the limit", "Raise --max-iterations")
                .replace("loosen the tolerance", "loosen --rtol")
                .replace("a longer restart", "a longer --restart")
                .replace("declare its null space", "declare its null space (--null-space constant)")
                .replace("should be declared", "should be declared (--null-space constant)");
    }
}
