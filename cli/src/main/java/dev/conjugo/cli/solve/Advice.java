package dev.conjugo.cli.solve;

import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.linear.Result;
import dev.conjugo.internal.linear.SolveMessages;
import dev.conjugo.internal.linear.Vocabulary;
import dev.conjugo.internal.linear.precondition.FactorTooLargeException;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.UnsuitablePreconditionerException;
import dev.conjugo.internal.linear.system.DependentNullVectorException;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.UnsymmetricMatrixException;

/** Words a solve's outcome in the command line's terms: options by name, and rows counted from 1 as in files. */
final class Advice {

    private static final Vocabulary OPTIONS = new Vocabulary(
            "--method ",
            "--preconditioner ",
            "--max-iterations",
            "--restart",
            "--rtol",
            "--no-equilibration",
            "--null-space constant",
            "a --null-space file",
            1);

    private Advice() {}

    /** Returns what happened, in one sentence. */
    static String verdict(SolveResult result) {
        return SolveMessages.opening(result.status()) + " after " + Words.count(result.iterations(), "iteration")
                + ", with a true relative residual of " + Words.scientific(result.relativeResidual()) + ".";
    }

    /** Returns why the preconditioner was used. */
    static String reason(SolveResult result) {
        return ((Result) result).limitedByHeap()
                ? "the automatic choice did not fit the heap of " + Words.bytes((double) Heap.limit())
                        + ", which -Xmx in JAVA_OPTS raises"
                : result.preconditionerReason();
    }

    /** Returns why a solve failed and what to try, or an empty string if it did not. */
    static String remedy(SolveResult result) {
        return SolveMessages.advice((Result) result, OPTIONS);
    }

    /** Words the library's refusal of the matrix that messages call {@code name}. */
    static Refusal refused(String name, SolverOptions options, IllegalArgumentException e) {
        if (e instanceof UnsymmetricMatrixException entry) {

            long row = entry.row() + 1L;
            long column = entry.column() + 1L;
            return new Refusal(
                    name + " is not symmetric: entry (" + row + ", " + column + ") is " + entry.value()
                            + ", but entry (" + column + ", " + row + ") is " + entry.mirroredValue(),
                    entry.isTriangular()
                            ? "Only one triangle is stored. If that is half of a symmetric matrix, add --mirror."
                            : options.method().needsSymmetry()
                                    ? "Use --method auto, or --method gmres or --method bicgstab"
                                            + (options.preconditionerNeedsSymmetry()
                                                    ? ", with --preconditioner auto."
                                                    : ".")
                                    : "--preconditioner " + Words.kebab(options.preconditioner)
                                            + " needs symmetry: use auto, ilu, ilut, lu or jacobi.");
        }
        if (e instanceof UnsuitablePreconditionerException unsuitable
                && unsuitable.unmet() == Requirement.POSITIVE_DIAGONAL) {
            return new Refusal(
                    "--preconditioner " + Words.kebab(unsuitable.kind()) + " needs a positive diagonal, which " + name
                            + " lacks",
                    "Use auto or jacobi"
                            + (options.method() == Method.AUTO
                                    ? "."
                                    : ", or --method auto, which will negate the system if its diagonal is negative."));
        }
        if (e instanceof FactorTooLargeException large) {
            return new Refusal(
                    "the Cholesky factor of " + name + " has " + Words.count(large.nonzeros(), "entry")
                            + ", and a solve with it needs about " + Words.bytes(large.bytes()) + ", which the heap of "
                            + Words.bytes((double) Heap.limit()) + " does not have free",
                    "Set JAVA_OPTS=" + Heap.flag(Math.max(large.bytes(), (double) Heap.limit()))
                            + ", or use --preconditioner auto.");
        }
        if (e instanceof DependentNullVectorException dependent) {
            return new Refusal("column " + (dependent.index() + 1) + " of --null-space " + options.nullSpace
                    + " is zero, or a combination of those before it");
        }
        return Refusal.of(e);
    }
}
