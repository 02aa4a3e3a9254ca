package dev.conjugo.internal.minimize;

import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.search.LineFunction;

/** The step that each search tries first. */
final class FirstTrials {
    private FirstTrials() {}

    /** Chooses along the ray, given the last step and whether the direction has a length of its own. */
    static double choose(Options options, LineFunction line, Step last, boolean scaled) {
        double t = switch (options.firstTrial) {
            case AUTO -> scaled ? 1 : guess(options, line, last);
            case FIXED -> options.initialStep;
            case LAST_STEP -> last.t;
            case LAST_DECREASE -> 2 * last.change / line.slope0();
        };
        return t > 0 && Double.isFinite(t) ? t : options.initialStep;
    }

    /** Takes the geometric mean of two guesses that err differently: the last decrease again, and the last curvature. */
    private static double guess(Options options, LineFunction line, Step last) {
        if (last.t == 0) {
            return options.variableScale / line.length();
        }
        double decrease = -last.change > line.noise() ? 2 * last.change : last.t * last.slopeBefore;
        double sameDecrease = decrease / line.slope0();
        double curvature = last.slopeGain() / last.directionNorm / last.length();
        double sameCurvature = -line.slope0() / line.length() / curvature / line.length();
        return curvature > 0 ? sameDecrease * Math.sqrt(sameCurvature / sameDecrease) : sameDecrease;
    }
}
