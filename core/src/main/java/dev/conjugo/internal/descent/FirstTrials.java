package dev.conjugo.internal.descent;

import dev.conjugo.internal.direction.Step;
import dev.conjugo.internal.search.Ray;

/** The step that each search tries first. */
final class FirstTrials {
    private FirstTrials() {}

    /** Chooses along the ray, given the last step and whether the direction has a length of its own. */
    static double choose(Options options, Ray ray, Step last, boolean scaled) {
        double t = switch (options.firstTrial) {
            case AUTO -> scaled ? 1 : guess(options, ray, last);
            case FIXED -> options.initialStep;
            case LAST_STEP -> last.t;
            case LAST_DECREASE -> 2 * last.change / ray.slope0();
        };
        return t > 0 && Double.isFinite(t) ? t : options.initialStep;
    }

    /** Takes the geometric mean of two guesses that err differently: the last decrease again, and the last curvature. */
    private static double guess(Options options, Ray ray, Step last) {
        if (last.t == 0) {
            return options.variableScale / ray.length();
        }
        double decrease = -last.change > ray.noise() ? 2 * last.change : last.t * last.slopeBefore;
        double sameDecrease = decrease / ray.slope0();
        double curvature = last.slopeGain() / last.directionNorm / last.length();
        double sameCurvature = -ray.slope0() / ray.length() / curvature / ray.length();
        return curvature > 0 ? sameDecrease * Math.sqrt(sameCurvature / sameDecrease) : sameDecrease;
    }
}
