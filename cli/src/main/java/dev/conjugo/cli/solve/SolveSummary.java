package dev.conjugo.cli.solve;

import dev.conjugo.cli.text.Summary;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.linear.Result;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.simd.internal.kernel.WarmUp;
import java.util.List;

/** A solve's outcome for a person. */
final class SolveSummary {
    /** Right-hand sides listed one by one. The JSON has them all. */
    private static final int MOST_LISTED = 12;

    private SolveSummary() {}

    static String headline(SolveOutcome outcome) {
        int columns = outcome.results().size();
        if (columns == 1) {
            return Advice.verdict(outcome.worst());
        }
        long failed = outcome.results().stream().filter(r -> !r.converged()).count();
        return failed == 0
                ? "Converged for all " + columns + " right-hand sides, within "
                        + Words.count(outcome.iterations(), "iteration") + " and a true relative residual of "
                        + Words.scientific(outcome.relativeResidual()) + "."
                : "Did not converge for " + failed + " of the " + columns + " right-hand sides.";
    }

    /** Returns the facts, without the advice that follows a failure. */
    static Summary of(SolveOutcome outcome) {
        SolveResult last = outcome.last();
        Summary summary = new Summary(headline(outcome))
                .row(
                        "matrix",
                        outcome.name() + ": " + Words.count(outcome.rows(), "row") + ", "
                                + Words.count(outcome.nonzeros(), "entry"))
                .row("right-hand side", outcome.rightHandSide());
        if (outcome.options().nullSpace != null) {
            summary.row(
                    "null space",
                    nullSpace(outcome) + "; the part removed from b was " + Words.scientific(outcome.removedFraction())
                            + " of its norm");
        }
        double estimate = outcome.largest(SolveResult::errorEstimate);
        summary.row(
                "accuracy",
                "backward error " + Words.scientific(outcome.backwardError())
                        + (Double.isNaN(estimate)
                                ? ""
                                : "; relative error estimated at " + Words.scientific(estimate)));
        if (outcome.error().isPresent()) {
            summary.row(
                    "error", Words.scientific(outcome.error().getAsDouble()) + " at most, against the known solution");
        }
        listColumns(outcome.results(), summary);
        summary.row(
                        "method",
                        Words.kebab(last.method())
                                + (outcome.options().method() == last.method() ? "" : ": " + last.methodReason()))
                .row("preconditioner", preconditioner(outcome));
        if (last.factorNonzeros() > 0) {
            summary.row("factor", Words.count(last.factorNonzeros(), "entry"));
        }
        if (last.diagonalShift() > 0) {
            summary.row(
                    "diagonal shift",
                    Words.number(last.diagonalShift())
                            + " of the diagonal was added, so that the factorisation could finish");
        }
        if (!Double.isNaN(outcome.condition())) {
            summary.row(
                    "condition",
                    "about " + Words.number(outcome.condition())
                            + (last.preconditioner() == Preconditioning.NONE ? "" : ", after preconditioning"));
        }
        String unused =
                last.kernels().equals("scalar") || WarmUp.JVM.isOver() ? "" : " (scalar ones for a run this short)";
        summary.row(
                        "engine",
                        last.layout() + "; " + last.kernels() + " kernels" + unused + "; "
                                + Words.count(last.threads(), "thread")
                                + (outcome.ranks() > 1 ? " on the first of " + outcome.ranks() + " ranks" : ""))
                .row(
                        "time",
                        "load " + Words.seconds(outcome.loadSeconds()) + ", set-up "
                                + Words.seconds(outcome.setupSeconds()) + ", solve "
                                + Words.seconds(outcome.solveSeconds())
                                + (outcome.options().repeat > 1
                                        ? " (the fastest of " + outcome.options().repeat + ")"
                                        : ""));
        for (String note : outcome.notes()) {
            summary.row("note", note);
        }
        return summary;
    }

    private static String nullSpace(SolveOutcome outcome) {
        if (!outcome.options().isConstantNullSpace()) {
            return "from " + outcome.options().nullSpace;
        }
        return ((Result) outcome.last()).nullSpaceOnPieces()
                ? "a constant on each piece whose rows sum to zero"
                : "constant";
    }

    private static String preconditioner(SolveOutcome outcome) {
        SolveResult last = outcome.last();
        return Words.kebab(last.preconditioner())
                + (last.levels().isEmpty()
                        ? ""
                        : " on " + Words.count(last.levels().size(), "level"))
                + (outcome.options().preconditioner == last.preconditioner()
                                && !((Result) last).verdict().scaledUnknowns()
                        ? ""
                        : ": " + Advice.reason(last));
    }

    private static void listColumns(List<SolveResult> results, Summary summary) {
        for (int j = 0; results.size() > 1 && j < Math.min(results.size(), MOST_LISTED); j++) {
            SolveResult result = results.get(j);
            summary.row(
                    "column " + (j + 1),
                    Words.snake(result.status()) + ", "
                            + Words.count(result.iterations(), "iteration") + ", residual "
                            + Words.scientific(result.relativeResidual()));
        }
        if (results.size() > MOST_LISTED) {
            summary.row("...", "and " + (results.size() - MOST_LISTED) + " more, which --json lists");
        }
    }
}
