package dev.conjugo.internal.minimize;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.minimize.MinimizeStatus;
import java.util.Locale;

/** The sentences that go with each status. */
final class DescentMessages {
    private DescentMessages() {}

    /** Returns what happened, in one sentence. */
    static String verdict(MinimizeStatus status, Point point, double tolerance, long iterations) {
        String after = " after " + iterations + (iterations == 1 ? " iteration" : " iterations");
        String norm = String.format(Locale.ROOT, "a gradient norm of %.3g", point.gradientNorm);
        String gap = String.format(Locale.ROOT, "%s, with %s against a tolerance of %.3g.", after, norm, tolerance);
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

    /** Returns what to try, or an empty string. */
    static String advice(MinimizeStatus status, Point point) {
        return switch (status) {
            case CONVERGED, RULE_MET, CANCELLED -> "";
            case ITERATION_LIMIT -> "Allow more, rescale the variables or try another method.";
            case EVALUATION_LIMIT -> "Allow more, or go on from this point.";
            case ROUNDING_LIMIT -> "Loosen the tolerance, rescale the variables, or take a large constant out of f.";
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
