package dev.conjugo.internal.minimize.stopping;

import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.search.LineFunction;

/**
 * Notices a run that creeps: every search succeeds with a tiny step, and ‖g‖ does not fall. In a narrow smooth valley the
 * slope changes evenly along such a step, and on a kink it changes all at once.
 */
final class Creep {
    /** The iterations without a halving of ‖g‖ between two looks, each of which costs several gradients. */
    private static final int PERIOD = 50;

    /** A step is tiny below this fraction of the longest. */
    private static final double TINY = 0x1p-14;

    /** The slope jumps if this share of its variation lies in one of four intervals. */
    private static final double JUMP = 0.99;

    /** The signs of a kink to be seen before giving up, since a run may cross a kink and go on to a smooth minimum. */
    private static final int SIGHTINGS = 3;

    /** A gradient below this fraction of the largest may jump by rounding alone. */
    private static final double NOISE = 0x1p-26;

    private double largestNorm;
    private double longest;
    private double lowestNorm = Double.POSITIVE_INFINITY;
    private long steps;
    private int sightings;

    /** Takes the step just made, and returns true once for each period that the run has crept. */
    boolean isDue(LineFunction line, Step step) {
        largestNorm = Math.max(largestNorm, line.origin().gradientNorm);
        longest = Math.max(longest, step.length());
        if (line.origin().gradientNorm < lowestNorm / 2) {
            lowestNorm = line.origin().gradientNorm;
            steps = 0;
            sightings = 0;
        }
        if (++steps < PERIOD || step.length() > TINY * longest) {
            return false;
        }
        steps = 0;
        return true;
    }

    /** Counts a sign of a kink, and returns whether there have been enough to give up. */
    boolean sightsKink(LineFunction line) {
        return line.origin().gradientNorm > NOISE * largestNorm && ++sightings >= SIGHTINGS;
    }

    /** Returns whether the slope changes all at once near the step just made. */
    static boolean slopeJumps(LineFunction line, Step step) {
        line.aim();
        double[] slopes = {
            slopeAt(line, -2 * step.t),
            step.slopeBefore,
            step.slopeAfter,
            slopeAt(line, step.t),
            slopeAt(line, 4 * step.t)
        };
        double variation = 0;
        double largest = 0;
        for (int k = 1; k < slopes.length; k++) {
            variation += Math.abs(slopes[k] - slopes[k - 1]);
            largest = Math.max(largest, Math.abs(slopes[k] - slopes[k - 1]));
        }
        return largest >= JUMP * variation && largest >= -step.slopeBefore / 2;
    }

    private static double slopeAt(LineFunction line, double t) {
        line.value(t);
        return line.slope();
    }
}
