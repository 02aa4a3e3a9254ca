package dev.conjugo.internal.minimize;

import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.search.LineFunction;

/** The step that each search tries first. */
final class FirstTrials {
    /** The first move, as a fraction of the largest variable. Shorter costs trials, and longer may leave the basin. */
    private static final double FIRST_MOVE = 0.2;

    private FirstTrials() {}

    /** Returns the first t to try. {@code scaled} says that t = 1 is the natural step along this direction. */
    static double choose(DescentOptions options, double scale, LineFunction line, Step last, boolean scaled) {
        double t = switch (options.firstTrial) {
            case AUTO -> scaled ? 1 : guess(options, scale, line, last);
            case FIXED -> options.initialStep;
            case LAST_STEP -> last.t;
            case LAST_DECREASE -> 2 * last.change / line.slope0();
        };
        return t > 0 && Double.isFinite(t) ? t : options.initialStep;
    }

    /**
     * Returns the geometric mean of two guesses at t whose errors differ: one assumes that f falls as much as in the
     * last step, and the other that the curvature is unchanged.
     */
    private static double guess(DescentOptions options, double scale, LineFunction line, Step last) {
        if (last.t == 0) {
            return (options.variableScale > 0 ? scale : FIRST_MOVE * scale) / line.length();
        }
        if (last.fromSaddle) {
            return FIRST_MOVE * last.length() / line.length();
        }
        double decrease = -last.change > line.noise() ? 2 * last.change : last.t * last.slopeBefore;
        double sameDecrease = decrease / line.slope0();
        double curvature = last.slopeGain() / last.directionNorm / last.length();
        double sameCurvature = -line.slope0() / line.length() / curvature / line.length();
        return curvature > 0 ? sameDecrease * Math.sqrt(sameCurvature / sameDecrease) : sameDecrease;
    }
}
