package dev.conjugo.cli.solve;

import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.linear.Result;
import dev.conjugo.internal.linear.SolveMessages;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.UnsuitablePreconditionerException;
import dev.conjugo.internal.linear.stopping.Diagnosis;
import dev.conjugo.internal.linear.system.IndefiniteDiagonal;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.UnsymmetricMatrixException;
import java.util.Objects;

/** Words a solve's outcome in the command line's terms: options by name, and rows counted from 1 as in files. */
final class Advice {
    static final String NOT_SINGULAR =
            "--null-space constant was given, but the rows do not sum to zero within rounding";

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
        Diagnosis diagnosis = ((Result) result).diagnosis();
        String alternative = switch (diagnosis.alternative()) {
            case NONE -> "";
            case STRONGER_PRECONDITIONER -> " or try a stronger preconditioner";
            case GMRES -> " or try --method gmres";
            case LONGER_RESTART -> ", or GMRES needs a longer --restart";
        };
        return switch (diagnosis.cause()) {
            case NONE -> "";
            case SLOW_CONVERGENCE ->
                "Raise --max-iterations" + alternative
                        + ". If the matrix is singular, declare its null space (--null-space constant).";
            case STAGNATION ->
                "If that is small, rounding allows no better: loosen --rtol. If not, the matrix may be singular,"
                        + " and its null space should be declared (--null-space constant)" + alternative + ".";
            case NEGATIVE_DIAGONAL ->
                "The matrix is not positive definite: its whole diagonal is negative, so it may be negative"
                        + " definite. Negate the system (both A and b), or use --method minres.";
            case INDEFINITE_DIAGONAL -> {
                IndefiniteDiagonal entry = Objects.requireNonNull(diagnosis.entry());
                yield "The matrix is not positive definite: diagonal entry " + (entry.row() + 1) + " is "
                        + entry.value() + ". It is indefinite, so use --method minres.";
            }
            case NONPOSITIVE_CURVATURE ->
                "The matrix is not positive definite: use --method minres if it is indefinite, or declare its"
                        + " null space (--null-space constant) if it is singular.";
            case INDEFINITE_PRECONDITIONER ->
                "The preconditioner is not positive definite, which may be because the matrix is not: try"
                        + " --preconditioner jacobi, or --method minres or gmres.";
            case BREAKDOWN -> "The matrix may be singular. Try another preconditioner" + alternative + ".";
            case NON_FINITE ->
                "Check that the solution and the starting guess are within the range of a double in b's units.";
        };
    }

    /** Words the library's refusal of the matrix that messages call {@code name}. */
    static Refusal refused(String name, SolverOptions options, IllegalArgumentException e) {
        if (e instanceof UnsymmetricMatrixException entry) {
            long row = entry.row() + 1L;
            long column = entry.column() + 1L;
            return new Refusal(
                    name + " is not symmetric: entry (" + row + ", " + column + ") is " + entry.value()
                            + ", but entry (" + column + ", " + row + ") is " + entry.mirroredValue(),
                    options.method.needsSymmetry()
                            ? "Use --method gmres or --method bicgstab."
                            : "--preconditioner " + Words.kebab(options.preconditioner)
                                    + " needs symmetry: use auto, ilu or jacobi.");
        }
        if (e instanceof UnsuitablePreconditionerException unsuitable
                && unsuitable.unmet() == Requirement.POSITIVE_DIAGONAL) {
            return new Refusal(
                    "--preconditioner " + Words.kebab(unsuitable.kind()) + " needs a positive diagonal, which " + name
                            + " lacks",
                    "Use auto or jacobi, or negate the system if it is negative definite.");
        }
        return Refusal.of(e);
    }
}
