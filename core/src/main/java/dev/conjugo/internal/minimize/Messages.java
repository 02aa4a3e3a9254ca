package dev.conjugo.internal.minimize;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.minimize.MinimizeStatus;
import java.util.Locale;

/** The sentence that goes with each status. */
final class Messages {
    private Messages() {}

    static String of(MinimizeStatus status, Point point, double tolerance, long iterations) {
        String after = " after " + iterations + (iterations == 1 ? " iteration" : " iterations");
        String norm = String.format(Locale.ROOT, "a gradient norm of %.3g", point.gradientNorm);
        String gap = String.format(Locale.ROOT, "%s, with %s against a tolerance of %.3g.", after, norm, tolerance);
        return switch (status) {
            case CONVERGED -> "Converged" + after + " to " + norm + ".";
            case RULE_MET -> "The stopping rule was met" + gap;
            case ITERATION_LIMIT ->
                "The iterations ran out" + gap + " Allow more, rescale the variables or try another method.";
            case EVALUATION_LIMIT -> "The evaluations ran out" + gap + " Allow more, or go on from this point.";
            case ROUNDING_LIMIT ->
                "Rounding hides any further progress" + gap
                        + " Loosen the tolerance, rescale the variables, or take a large constant out of f.";
            case LINE_SEARCH_FAILED ->
                "The line search found no acceptable step" + gap
                        + " The function may have a kink, a jump or the edge of its domain here;"
                        + " if it is smooth, test the gradient with GradientCheck.";
            case INCONSISTENT_GRADIENT ->
                "The function rises where its gradient says that it falls, so the gradient is probably wrong,"
                        + " perhaps in sign. Test it with GradientCheck.";
            case UNBOUNDED ->
                String.format(
                        Locale.ROOT,
                        "The function seems unbounded below: it fell to %.3g and was still falling. Check its sign.",
                        point.value);
            case DIVERGED -> "Newton's unit steps did not settle" + gap + " Use damped or modified Newton.";
            case SINGULAR_HESSIAN -> "The Hessian is singular" + gap + " Use damped or modified Newton.";
            case NON_FINITE ->
                point.isFinite()
                        ? "The Hessian is NaN or infinite" + gap + " Check it, or use L-BFGS."
                        : "The function or its gradient is NaN or infinite at the start. Start inside its domain.";
            case CANCELLED -> "Cancelled" + after + ".";
        };
    }
}
