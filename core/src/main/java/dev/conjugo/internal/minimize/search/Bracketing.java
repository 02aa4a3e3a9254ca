package dev.conjugo.internal.minimize.search;

import dev.conjugo.minimize.Interpolation;
import dev.conjugo.minimize.LineSearch;

/**
 * The searches of Goldstein and Wolfe, as one loop. A trial is accepted, too short or too long. Steps grow until one is
 * too long, and from then on an acceptable step lies between the longest short one and the shortest long one.
 */
public final class Bracketing implements StepSizeRule {
    /** An extrapolation lengthens t by between these multiples of the last increase in t. */
    private static final double LEAST_GROWTH = 1.1;

    private static final double MOST_GROWTH = 100;

    /** The first extrapolation may add as little as this multiple, since a good guess falls only a little short. */
    private static final double FIRST_GROWTH = 0.1;

    /** An extrapolation adds this multiple when the interpolant has no minimum ahead. */
    private static final double BLIND_GROWTH = 4;

    /** The fraction of the bracket, at each end, that a trial keeps out of. */
    private static final double MARGIN = 0.01;

    /** The margin at t = 0 is smaller, because a first trial may have overshot by orders of magnitude. */
    private static final double FIRST_MARGIN = 0.001;

    /** A bracket that two trials have not cut to this fraction is halved. */
    private static final double SHRINKAGE = 0.66;

    /** The fraction of the bracket at which to try next when f is not finite at its far end. */
    private static final double RETREAT = 0.25;

    private enum Assessment {
        ACCEPTED,
        TOO_SHORT,
        TOO_LONG
    }

    private final Interpolation interpolation;
    private final double c1;
    private final double c2;
    private final boolean byValues;
    private final boolean strong;
    private final boolean approximate;
    private final Sample behind = new Sample();
    private final Sample low = new Sample();
    private final Sample high = new Sample();
    private final Sample start = new Sample();

    public Bracketing(LineSearch kind, Interpolation interpolation, double c1, double c2) {
        this.interpolation = interpolation;
        this.c1 = c1;
        this.c2 = c2;
        this.byValues = kind == LineSearch.GOLDSTEIN;
        this.strong = kind == LineSearch.STRONG_WOLFE || kind == LineSearch.SAFEGUARDED_WOLFE;
        this.approximate = kind == LineSearch.APPROXIMATE_WOLFE || kind == LineSearch.SAFEGUARDED_WOLFE;
    }

    @Override
    public double find(LineFunction line, double first) {
        start.set(0, line.value0(), line.slope0());
        low.set(start);
        double t = approximate ? first : StepSizeRule.visible(line, first);
        double width = Double.POSITIVE_INFINITY;
        double earlierWidth = width;
        // Growth needs no limit here: it is geometric, and the line function halts a run that goes too far.
        for (int inside = 0; inside < MAX_TRIALS; ) {
            t = Math.min(t, line.longest());
            double value = line.value(t);
            Assessment assessment = assess(line, t, value);
            if (assessment == Assessment.ACCEPTED || (assessment == Assessment.TOO_SHORT && t == line.longest())) {
                return t;
            }
            boolean sloped = line.hasFreeSlopes() || (assessment == Assessment.TOO_SHORT && !byValues);
            double slope = sloped ? line.slope() : Double.NaN;
            if (assessment == Assessment.TOO_SHORT) {
                behind.set(low);
                low.set(t, value, slope);
            } else {
                high.set(t, value, slope);
            }
            if (inside == 0 && assessment == Assessment.TOO_SHORT) {
                t = extrapolate(line);
                continue;
            }
            if (!line.resolves(low.t, high.t) || (!approximate && StepSizeRule.isInvisible(line, high.t))) {
                break;
            }
            inside++;
            boolean slow = high.t - low.t > SHRINKAGE * earlierWidth;
            earlierWidth = width;
            width = high.t - low.t;
            t = low.t + width * (slow ? 0.5 : interpolate(line));
        }
        return -low.t;
    }

    private Assessment assess(LineFunction line, double t, double value) {
        double change = value - start.value;
        boolean withinNoise = approximate && Math.abs(change) <= line.noise();
        if (!(change <= c1 * t * start.slope) && !(withinNoise && line.slope() <= (2 * c1 - 1) * start.slope)) {
            return Assessment.TOO_LONG;
        }
        if (byValues) {
            return change < c2 * t * start.slope ? Assessment.TOO_SHORT : Assessment.ACCEPTED;
        }
        double slope = line.slope();
        if (!Double.isFinite(slope) || (strong && slope > -c2 * start.slope)) {
            return Assessment.TOO_LONG;
        }
        if (slope >= c2 * start.slope) {
            return Assessment.ACCEPTED;
        }
        return value > low.value + line.noise() ? Assessment.TOO_LONG : Assessment.TOO_SHORT;
    }

    private double extrapolate(LineFunction line) {
        if (interpolation == Interpolation.BISECTION) {
            return 2 * low.t;
        }
        Sample near = behind.slope < 0 ? behind : start;
        double beyond = Interpolant.minimum(interpolation, near, low, line.noise()) - 1;
        double least = behind.t == 0 ? FIRST_GROWTH : LEAST_GROWTH;
        return low.t + (low.t - near.t) * (beyond > 0 ? Interpolant.clamp(beyond, least, MOST_GROWTH) : BLIND_GROWTH);
    }

    /** Returns the fraction of the bracket at which to try next. */
    private double interpolate(LineFunction line) {
        if (interpolation == Interpolation.BISECTION) {
            return 0.5;
        }
        if (high.value == Double.POSITIVE_INFINITY) {
            return RETREAT;
        }
        double u = low.slope < 0 ? Interpolant.minimum(interpolation, low, high, line.noise()) : Double.NaN;
        return u >= 0 && u <= 1 ? Interpolant.clamp(u, low.t == 0 ? FIRST_MARGIN : MARGIN, 1 - MARGIN) : 0.5;
    }
}
