package dev.conjugo.internal.minimize;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.minimize.MinimizeStatus;
import java.util.Locale;

/** The sentences that go with a run's status. */
final class DescentMessages {
    private final DescentOptions options;
    private final MinimizeStatus status;
    private final Point point;

    /** The entries of g that the objective should have written and did not. */
    private final int[] missing;

    DescentMessages(DescentOptions options, MinimizeStatus status, Point point, int[] missing) {
        this.options = options;
        this.status = status;
        this.point = point;
        this.missing = missing;
    }

    /** Returns what happened, in one sentence. The tolerance is NaN under the default rule. */
    String verdict(double tolerance, long iterations) {
        if (missing.length > 0) {
            String others = missing.length > 1 ? " and " + (missing.length - 1) + " more" : "";
            String part = missing.length == point.g.length ? "" : "entry " + missing[0] + others + " of ";
            return "The objective never writes " + part + "its gradient, although f has a slope there.";
        }
        String after = " after " + iterations + (iterations == 1 ? " iteration" : " iterations");
        String norm = String.format(Locale.ROOT, "a gradient norm of %.3g", point.gradientNorm);
        String against =
                Double.isNaN(tolerance) ? "" : String.format(Locale.ROOT, " against a tolerance of %.3g", tolerance);
        String gap = after + ", with " + norm + against + ".";
        return switch (status) {
            case CONVERGED -> "Converged" + after + " to " + norm + ".";
            case RULE_MET -> "The stopping rule was met" + gap;
            case ITERATION_LIMIT -> "The iterations ran out" + gap;
            case EVALUATION_LIMIT -> "The evaluations ran out" + gap;
            case ROUNDING_LIMIT -> "Rounding hides any further progress" + gap;
            case LINE_SEARCH_FAILED -> "The line search found no acceptable step" + gap;
            case INCONSISTENT_GRADIENT ->
                "The function rises where its gradient says that it falls, so the gradient is probably wrong,"
                        + " perhaps in sign.";
            case UNBOUNDED ->
                String.format(
                        Locale.ROOT,
                        "The function seems unbounded below: it fell to %.3g and was still falling.",
                        point.value);
            case DIVERGED -> "Newton's unit steps did not settle" + gap;
            case SINGULAR_HESSIAN -> "The Hessian is singular" + gap;
            case NON_FINITE ->
                point.isFinite()
                        ? "The Hessian is NaN or infinite" + gap
                        : "The function or its gradient is NaN or infinite at the start.";
            case CANCELLED -> "Cancelled" + after + ".";
        };
    }

    /** Returns what to try and what else to know, or an empty string. {@code rose} says that f ended above its start. */
    String advice(boolean rose, boolean levelsOff, boolean hasGradient) {
        String text = remedy();
        if (rose) {
            text += " The value is above that at the start, so this may be a maximum or a saddle.";
        }
        if (levelsOff) {
            text += " The value only levels off as x grows, so there may be no minimum.";
        }
        if (!hasGradient) {
            text += " The gradient is an estimate, by central differences.";
        }
        if (options.hasHessian() && !options.usesHessian()) {
            text += " The Hessian was ignored: " + options.method + " uses none, and only the Newton methods do.";
        }
        return text.strip();
    }

    private String remedy() {
        if (missing.length > 0) {
            return "Set the entries of the array that is passed in, or use prepareWithoutGradient.";
        }
        return switch (status) {
            case CONVERGED, RULE_MET, CANCELLED -> "";
            case ITERATION_LIMIT -> "Allow more, rescale the variables or try another method.";
            case EVALUATION_LIMIT -> "Allow more, or go on from this point.";
            case ROUNDING_LIMIT ->
                (options.hasTolerance() ? "Loosen the tolerance" : "Compute f more accurately")
                        + ", rescale the variables, or take a large constant out of f.";
            case LINE_SEARCH_FAILED ->
                "The function may have a kink, a jump or the edge of its domain here;"
                        + " if it is smooth, test the gradient with GradientCheck.";
            case INCONSISTENT_GRADIENT -> "Test it with GradientCheck.";
            case UNBOUNDED -> "Check its sign.";
            case DIVERGED, SINGULAR_HESSIAN -> "Use damped or modified Newton.";
            case NON_FINITE -> point.isFinite() ? "Check it, or use L-BFGS." : "Start inside its domain.";
        };
    }
}
